"""The kinds of design, and the one way to make a drive from keys."""

import difflib
from collections.abc import Callable, Hashable, Mapping
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from ..errors import DesignError
from ..machining.plan import check_making
from ..model.advice import Adviser, Attempt, as_error, remembering
from ..model.cutting import check_cutting
from ..model.drive import Drive
from ..model.keys import FILE_KEYS, toml_value
from ..model.words import plain_name
from ..model.worksheet import Effort, Fix, OutOfReach, Refusal, Worksheet, tidied
from ..sizing.bearingchoice import with_bearings_by_load
from ..sizing.shaftchoice import with_shaft_by_load, with_steel_shaft_instead


class Kind(NamedTuple):
    module: str  # imported on first use
    class_name: str  # of the drive there, and of the design in the public API
    summary: str


KINDS = {
    "cycloidal": Kind("pins.cycloidal", "Cycloidal", "cycloidal discs in a fixed pin wheel"),
    "hypocycloidal": Kind("pins.cycloidal", "Hypocycloidal", "pin wheels that orbit in a fixed hypocycloid ring"),
    "chain-cycloidal": Kind(
        "pins.chaincycloidal", "ChainCycloidal", "a cycloidal drive with a roller chain as its pin wheel"
    ),
    "two-stage": Kind(
        "pins.twostage.twostage", "TwoStage", "two joined discs, with pins or chains, for ratios in the hundreds"
    ),
    "sprocket": Kind("sprockets.sprocket", "Sprocket", "an ISO 606 or ANSI B29.1 sprocket for roller chain"),
    "pulley": Kind("pulleys.pulley", "Pulley", "a timing pulley, or a pair with its belt: GT, HTD, MXL, XL, L or T"),
    "nutating": Kind(
        "spheres.nutating.nutating", "Nutating", "a wobbling satellite with rollers between two face gears"
    ),
    "spherical-cycloid": Kind("spheres.cycloid", "SphericalCycloid", "a gear with a cycloid flank on a sphere"),
    "spur": Kind(
        "gears.spur", "Spur", "an external or internal spur gear or pair, with involute, cycloid or clock teeth"
    ),
    "helical": Kind("gears.spur", "Helical", "a helical or herringbone gear or pair, external or internal"),
    "rack": Kind("gears.rack", "Rack", "a straight or helical rack, alone or with its pinion"),
    "bevel": Kind("gears.bevel", "Bevel", "a pair of straight, spiral or herringbone bevel gears, at any shaft angle"),
    "crown": Kind("gears.crown.drive", "Crown", "a crown gear and its spur pinion, at right angles"),
    "worm": Kind("gears.worm.drive", "Worm", "a worm and its throated wheel"),
    "planetary": Kind("gears.planetary.planetary", "Planetary", "a sun, planets and a fixed ring, bare or as a joint"),
    "curve": Kind("curves.curve", "Curve", "bare involutes and cycloids, plane or on a sphere"),
}
# Those that gearcad chooses among. The slowest to size stand at both ends, where two processes begin.
REDUCERS = ("two-stage", "cycloidal", "planetary", "hypocycloidal", "chain-cycloidal", "nutating")


def kind_named(spelling: object) -> str | None:
    name = plain_name(spelling).replace("_", "-")
    return name if name in KINDS else None


def no_such_kind(spelling: object) -> str:
    near = difflib.get_close_matches(str(spelling).lower(), KINDS, 1)
    hint = f"Did you mean {near[0]}? " if near else ""
    return f"There is no kind {toml_value(spelling)}. {hint}The kinds are {', '.join(KINDS)}."


def drive_class(kind: str) -> type[Drive]:
    entry = KINDS[kind]
    return getattr(import_module(f"{__name__}.{entry.module}"), entry.class_name)


def _attempt(
    kind: str, keys: Mapping[str, Any], effort: Effort = Effort.ADVICE, searches: dict[Hashable, Any] | None = None
) -> Drive:
    """`searches` holds those of earlier attempts at the same request, and gets those of this one."""
    kind_class = drive_class(kind)
    sheet = Worksheet(kind, kind_class.keys, tidied(keys))
    sheet.effort, sheet.searches = effort, {} if searches is None else searches
    try:
        drive = kind_class.work_out(sheet)
    finally:
        if searches is None:
            sheet.searches.clear()  # they are large, and the drive keeps its sheet
    drive.sheet.settle(key.name for key in FILE_KEYS if key.name in sheet.keys)
    check_cutting(drive)
    check_making(drive)
    return drive


def _sound(kind: str, attempt: Attempt, keys: Mapping[str, Any]) -> Drive:
    try:
        return attempt(keys)
    except Refusal as refusal:
        if drive := Adviser(attempt, drive_class(kind).keys, keys, refusal).chosen_again():
            return drive
        raise


def _with_its_bearings(kind: str, attempt: Attempt, keys: Mapping[str, Any]) -> Drive:
    drive = _sound(kind, attempt, keys)
    sheet = drive.sheet
    if sheet.resolved.get("layout") == "joint":  # its sizing has chosen them
        return drive
    # Sizes that gearcad had to pick a second time stand among the given ones, and must stay for each bearing.
    chosen_again = {name: sheet.design()[name] for name in sheet.chosen if name in sheet}

    def with_bearings(bearings: Fix) -> Drive:
        tried = _attempt(kind, tidied(keys) | chosen_again | bearings)
        tried.sheet.chosen += [*chosen_again, *bearings]
        return tried

    return with_bearings_by_load(drive, with_bearings)


def _finished(kind: str, attempt: Attempt, keys: Mapping[str, Any]) -> Drive:
    """With the bearings and the shaft that its loads need, and then with the part that is fitted last."""
    kind_class, asked = drive_class(kind), tidied(keys)
    with_bearings = partial(_with_its_bearings, kind, attempt)
    try:
        drawn = with_shaft_by_load(with_bearings(keys), lambda more: with_bearings(asked | more))
    except OutOfReach as refusal:
        sheet = Worksheet(kind, kind_class.keys, asked)
        steel = with_steel_shaft_instead(refusal, sheet, lambda more: _attempt(kind, asked | more, Effort.CAUSE))
        if not steel:
            raise
        drawn = steel
    return kind_class.fit_last(drawn, Worksheet(kind, kind_class.keys, asked))


def tried_drive(kind: str, keys: Mapping[str, Any]) -> Drive | None:
    """None where these keys make no design. It takes no time for advice."""
    try:
        return _attempt(kind, keys)
    except Refusal:
        return None


def _with_advice(kind: str, keys: Mapping[str, Any], refusal: Refusal, searches: dict[Hashable, Any]) -> DesignError:
    """Hints that sizing has searched for need no further ones, so each of them is only tried."""
    effort = Effort.CAUSE if isinstance(refusal, OutOfReach) else Effort.ADVICE
    attempt = remembering(partial(_attempt, kind, effort=effort, searches=searches))
    return Adviser(attempt, drive_class(kind).keys, keys, refusal).error(partial(_finished, kind, attempt))


def make_drive(kind: str, keys: Mapping[str, Any], with_advice: bool = True) -> Drive:
    """Raises DesignError: `with_advice`, with values that were tried and work; without, far sooner."""
    searches: dict[Hashable, Any] = {}
    effort = Effort.ADVICE if with_advice else Effort.CAUSE
    finish = partial(_finished, kind, partial(_attempt, kind, effort=effort, searches=searches))
    try:
        return _compared(finish(keys), keys, finish)
    except Refusal as refusal:
        error = _with_advice(kind, keys, refusal, searches) if with_advice else as_error(refusal, str(refusal))
        raise error from None
    finally:
        searches.clear()


def joint_or_refusal(kind: str, keys: Mapping[str, Any]) -> Drive:
    """The joint that `make_drive` gives. Raises Refusal, with its cause alone, which takes far less time."""
    asked, attempt = tidied(keys), partial(_attempt, kind, effort=Effort.CAUSE)
    drive = _attempt(kind, keys, Effort.FIRST_SEARCH)
    drive = with_shaft_by_load(drive, lambda more: _sound(kind, attempt, asked | more))
    return _compared(drive, keys, partial(_finished, kind, attempt))


def _compared(drive: Drive, keys: Mapping[str, Any], finish: Callable[[Mapping[str, Any]], Drive]) -> Drive:
    if drive.sheet.is_sized and "material" in drive.sheet:
        from ..sizing.softmetal import compare_with_hardened  # only a joint needs sizing, which is slow to import

        compare_with_hardened(drive, lambda others: finish(tidied(keys) | others))
    return drive
