"""Picks a joint's size: the lightest for a torque, the strongest within limits, or one that suits its motor."""

import math
from collections.abc import Callable

from ....elements.motors import Outrunner
from ....model.rating import shown_torque
from ....model.worksheet import Table, Worksheet
from .circles import Tilting
from .plan import Plan
from .refusals import LIMITS, refuse_room, refuse_torque
from .request import SIZE_KEYS, Request
from .sizer import AnyDrive, Sized, Sizer

_RESERVE = 0.5  # of the torque: the tilting moment for which room is left, where none is stated
_WITHOUT_RESERVE = 2.0  # the most that a joint gains without that room
_OVER_MOTOR, _OVER_OUTRUNNER, _OVER_SMALLEST = 1.5, 1.3, 1.2  # diameters that suit
_FLATTEST = 3.0  # a diameter over its length: a flatter housing would dish


def _tilting(request: Request) -> Tilting:
    return Tilting(share=_RESERVE) if request.moment is None else Tilting(fixed=request.moment)


def _has_circle(sheet: Worksheet) -> bool:
    return any(name in sheet for name in SIZE_KEYS)


def _strongest(sizer: Sizer[AnyDrive]) -> Sized[AnyDrive] | None:
    """On a pin circle that is given, too much load is a warning as in any other drive."""
    found = sizer.strongest(_tilting(sizer.request))
    return found or (sizer.afresh().strongest(Tilting()) if _has_circle(sizer.sheet) and sizer.request.moment else None)


def _for_torque(sizer: Sizer[AnyDrive], torque: float) -> tuple[Sized[AnyDrive], str]:
    sheet, tilting, aim = sizer.sheet, _tilting(sizer.request), f"the lightest that carries {shown_torque(torque)}"
    if found := sizer.lightest(torque, tilting):
        reserve = f", with room for a tilting moment of about {shown_torque(tilting.share * torque)}" * bool(
            tilting.share
        )
        return found, aim + reserve
    # As a request without a torque would get it, so that the torque which that one shows can be asked for.
    again = sizer.afresh()
    strongest = _strongest(again)
    if strongest and strongest.rated >= torque:
        found = again.lightest(torque, tilting)
        return (found, aim) if found else (strongest, "the strongest that fits")
    within_reach = not strongest or _WITHOUT_RESERVE * strongest.rated >= torque
    if tilting.share and within_reach and (found := sizer.lightest(torque, Tilting())):
        return found, aim
    if strongest and _has_circle(sheet):
        return strongest, "the strongest that fits"
    refuse_torque(sizer, tilting, strongest)


def _suitable_diameter(sizer: Sizer[AnyDrive]) -> tuple[float, str]:
    request, motor = sizer.request, sizer.request.setting.motor
    if motor and request.setting.square and sizer.afresh(max_diameter=motor.body).smallest(_tilting(request)):
        return motor.body, "that suits the motor"
    if not (smallest := sizer.smallest(_tilting(request))):
        refuse_room(sizer, _tilting(request))
    least = smallest.section.diameter
    if math.isfinite(request.max_length):
        return max(_FLATTEST * request.max_length, least), "that suits the length"
    over = 1.0 if request.setting.square else _OVER_OUTRUNNER if isinstance(motor, Outrunner) else _OVER_MOTOR
    body = over * motor.body if motor else 0.0
    return math.ceil(max(body, _OVER_SMALLEST * least)), "that suits the motor" if motor else "near the smallest"


def _without_torque(sizer: Sizer[AnyDrive]) -> tuple[Sized[AnyDrive], str]:
    aim = "the strongest that fits"
    if not (_has_circle(sizer.sheet) or math.isfinite(sizer.request.widest)):
        diameter, reason = _suitable_diameter(sizer)
        sizer, aim = (
            sizer.afresh(max_diameter=diameter),
            f"the strongest in {sizer.sheet.size(diameter)}, a size {reason}",
        )
    if not (found := _strongest(sizer)):
        refuse_room(sizer, _tilting(sizer.request))
    return found, aim


def sized(sheet: Worksheet, request: Request, make: Callable[[Worksheet, Plan], AnyDrive]) -> AnyDrive:
    sizer, torque = Sizer(sheet, request, make), request.duty.torque
    chosen, aim = _for_torque(sizer, torque) if torque else _without_torque(sizer)
    bounds = [sheet.stated(name) for name in (*SIZE_KEYS[:1], *LIMITS) if name in sheet]
    rows = [("aim", aim), *[("within", ", ".join(bounds))] * bool(bounds)]
    if obstacle := chosen.found.obstacle:
        lightest = aim.startswith("the lightest")
        rows += [("bounded by", f"{'on a smaller pin circle' if lightest else 'under more torque'}, {obstacle}")]
    chosen.drive.sheet.tables.insert(0, Table("How its size was picked", (), rows))
    return chosen.drive
