"""Finds the widest clearance, and the plainest bearings, with which a joint has no more than a given lost motion."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from ..elements.zones import zones_of
from ..machining.finishes import PLAIN_METHODS, finishes
from ..model.drive import Drive
from ..model.parts import Trait
from ..model.worksheet import Fix, NoSize, Refusal, Table, Worksheet
from ..proofs.mesh import MOST_FITTED
from ..standards.sizes import rounded

LOST_MOTION = "lost_motion"
FINER_CLEARANCES = (0.015, 0.01, 0.007, 0.005, 0.004, 0.003)  # in mm. No drawing holds less than the last


def _of(drive: Drive) -> float:
    return float(drive.rating.figures[LOST_MOTION].value)


def _minutes(drive: Drive) -> str:
    return f"{rounded(_of(drive), 3, up=True):g} arcmin"


def _record_methods(drive: Drive) -> None:
    sheet, rows = drive.sheet, []
    for part in drive.parts.values():
        if not (part.bought or part.same_as or part.has(Trait.AID)):
            methods = [it.name for it in finishes(sheet, zones_of(sheet, part)) if it not in PLAIN_METHODS]
            rows.append((part.name, ", ".join(methods) or "plain turning and milling"))
    sheet.tables.append(Table(f"What each part needs for {sheet.stated(LOST_MOTION)}", (), rows))


def _warn_of_fitting(drive: Drive) -> None:
    share = drive.dimensions.get("binding_share")
    if share and share.value > MOST_FITTED and "measured_across_pins" in drive.sheet.keys:
        drive.sheet.warn(
            f"Only fitted discs reach {drive.sheet.stated(LOST_MOTION)}. Make all else first, measure it, and build"
            " the discs with --keep-sizes and the measured keys. Their holes and flanks may still need lapping."
        )


def _may_reach(like: Drive | None, finer: Fix, most: float) -> bool:
    """`like` has the same keys but for its clearance. At best, all of its lost motion falls with that."""
    if not like:
        return True
    share = finer.get("clearance", math.inf) / like.sheet["clearance"]
    return share < 1 and share * _of(like) <= most


def _first_within(sheet: Worksheet, size: Callable[[Worksheet], Drive], finer: Sequence[Fix], most: float) -> Drive:
    """Or else the one with the least lost motion."""
    best = size(sheet.trial())
    by_other_keys = {frozenset[str](): best}
    for keys in finer:
        others = frozenset(keys) - {"clearance"}
        if _of(best) <= most:
            break
        if keys is finer[-1] or _may_reach(by_other_keys.get(others), keys, most):
            with suppress(Refusal):
                tighter = by_other_keys[others] = size(sheet.trial(keys))
                tighter.sheet.count_as_chosen(list(keys))
                best = min(best, tighter, key=_of)
    return best


def within_lost_motion(sheet: Worksheet, size: Callable[[Worksheet], Drive], finer: Iterable[Fix]) -> Drive:
    """`finer` are the keys that lessen it, the cheapest first. Those that the user gives stay. Raises Refusal."""
    if LOST_MOTION not in sheet:
        return size(sheet)
    most = sheet.take(LOST_MOTION, None)
    left_open = ({name: value for name, value in keys.items() if name not in sheet} for keys in finer)
    distinct = {tuple(keys.items()): keys for keys in left_open if keys}
    drive = _first_within(sheet, size, list(distinct.values()), most)
    if _of(drive) <= most:
        _record_methods(drive)
        _warn_of_fitting(drive)
        return drive
    problem = f"The lost motion is {_minutes(drive)}, which is over {sheet.stated(LOST_MOTION)}."
    if not drive.sheet.is_sized:
        drive.sheet.warn(problem)
        return drive
    fixed = [name for name in ("clearance", "output_clearance") if name in sheet]
    cause = " and ".join(map(sheet.stated, fixed)) or sheet.stated("process")
    problem = f"No joint for this load has {sheet.stated(LOST_MOTION)}. With {cause}, the least is {_minutes(drive)}."
    fixes: list[Fix] = [*([dict.fromkeys(fixed)] if fixed else []), {LOST_MOTION: rounded(_of(drive), up=True)}]
    raise NoSize(f"{problem} A larger joint has less.", [LOST_MOTION, *fixed], fixes)
