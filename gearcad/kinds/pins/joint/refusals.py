"""What a request that no joint meets is told: how near it comes, and which keys would do."""

import math
from typing import NoReturn

from ....model.keys import Role
from ....model.rating import safe_figure, shown_limit
from ....model.worksheet import Fix, Refusal, Worksheet
from .circles import Tilting
from .plan import Plan
from .request import SIZE_KEYS
from .sizer import AnyDrive, Sized, Sizer

LIMITS = ("max_diameter", "max_length", "outside_diameter")
_LOOSER = (1.0, 1.03, 1.1)  # times the size that was found: a search within it may take another way


def _limits(sheet: Worksheet) -> list[str]:
    return [name for name in LIMITS if name in sheet]


def _stated(sheet: Worksheet, names: list[str]) -> str:
    return " and ".join(map(sheet.stated, names))


def _unlimited(sizer: Sizer[AnyDrive], *more: str) -> Sizer[AnyDrive]:
    return sizer.afresh(*LIMITS, *more, max_diameter=math.inf, max_length=math.inf)


def _size(sheet: Worksheet, plan: Plan) -> str:
    return f"{sheet.size(plan.section.diameter)} across and {sheet.size(plan.section.length)} long"


def _wider(sheet: Worksheet, plan: Plan) -> list[Fix]:
    section = plan.section
    sizes = dict(zip(LIMITS, (section.diameter, section.length, section.housing.outside), strict=True))
    over = [name for name in _limits(sheet) if sizes[name] > sheet[name]]
    return [{name: sheet.whole_size(share * sizes[name]) for name in over} for share in _LOOSER]


def _refuse(sheet: Worksheet, problem: str, keys: list[str], *fixes: Fix) -> NoReturn:
    """The search has tried other sizes already, so advice need not."""
    raise Refusal(problem, keys, map(sheet.in_own_units, fixes))


def refuse_room(sizer: Sizer[AnyDrive], tilting: Tilting) -> NoReturn:
    """No joint was found at all."""
    sheet, obstacle = sizer.sheet, sizer.judge.obstacle
    limits, circle = _limits(sheet), [name for name in SIZE_KEYS if name in sheet][-1:]
    if limits and (plan := _unlimited(sizer).smallest(tilting)):
        problem = f"No joint fits {_stated(sheet, limits)}: {obstacle}. The smallest is {_size(sheet, plan)}."
        _refuse(sheet, problem, limits, *_wider(sheet, plan))
    if circle and (plan := _unlimited(sizer, *SIZE_KEYS).smallest(tilting)):
        other = dict.fromkeys(SIZE_KEYS) | {SIZE_KEYS[0]: plan.sizes()[SIZE_KEYS[0]]}
        problem = f"No joint fits round {_stated(sheet, circle)}: {obstacle}."
        _refuse(sheet, problem, circle, *(other | wider for wider in _wider(sheet, plan)))
    sizes = [name for name in sheet.given if sheet.keys[name].role is Role.SIZE]
    wishes = [name for name in ("ratio", "pins", "motor", "hollow_bore", "outline", "tilting_moment") if name in sheet]
    named = sizes or [name for name in wishes if name != "pins" or "ratio" not in sheet]
    problem = f"No joint can be made with {', '.join(map(sheet.stated, named))}: {obstacle}."
    _refuse(sheet, problem, named, *({name: None} for name in named), dict.fromkeys(sizes))


def refuse_torque(sizer: Sizer[AnyDrive], tilting: Tilting, strongest: Sized[AnyDrive] | None) -> NoReturn:
    sheet, torque, obstacle = sizer.sheet, sizer.sheet["torque"], sizer.judge.obstacle
    limits = _limits(sheet)
    carrying = _unlimited(sizer).lightest(torque, tilting) if limits else None
    if not (strongest or carrying):
        refuse_room(sizer, tilting)
    problem, fixes = f"No joint carries {sheet.stated('torque')}", []
    if limits:
        problem += f" within {_stated(sheet, limits)}."
    elif strongest and strongest.rated:  # the full rating names the cause below, and the estimates might name another
        facts = [name for name in ("motor", "process", "material") if name in sheet]
        problem += f" with {_stated(sheet, facts)}." if facts else "."
    else:
        problem += f": {obstacle}."
    if strongest and strongest.rated:
        weakest = strongest.drive.rating.limits[0].element
        problem += f" The strongest carries {shown_limit(strongest.rated)}, set by the {weakest}."
        problem += "" if limits else f" It is {_size(sheet, strongest.found.plan)}."
        fixes.append({"torque": safe_figure(strongest.rated)})
    if carrying:
        problem += f" One that carries it is {_size(sheet, carrying.found.plan)}."
        fixes[:0] = _wider(sheet, carrying.found.plan)
    _refuse(sheet, problem, ["torque", *limits], *fixes)
