"""Warns of a gearbox that was sized up to its motor's shaft, where a little more torque costs a great deal of size."""

from collections.abc import Callable

from ..errors import DesignError
from ..model.drive import Drive
from ..model.rating import safe_figure
from ..model.worksheet import Fix

_EASED = 0.9  # of the torque: about what a larger gearbox's better efficiency can add at that shaft
_MUCH_HEAVIER = 2.0  # elsewhere a tenth more torque takes about a tenth more mass
_PICKED_SIZES = ("pin_circle_diameter", "module")


def _mass(drive: Drive) -> float:
    return float(drive.masses.dimensions["gearbox_mass"].value)


def _across(drive: Drive) -> str:
    return drive.sheet.size(float(drive.sheet.dimensions["gearbox_diameter"].value))


def warn_if_oversized(drive: Drive, with_keys: Callable[[Fix], Drive]) -> None:
    sheet = drive.sheet
    if not ("torque" in sheet and sheet.resolved.get("gearbox") and any(it in sheet.chosen for it in _PICKED_SIZES)):
        return
    from .gearbox.loads import MOTOR_JOINT, SHAFT_END  # a lone gear starts faster without that module

    at_input = (limit for limit in drive.rating.limits if limit.element in (MOTOR_JOINT.name, SHAFT_END.name))
    if not (limit := next(at_input, None)) or sheet["torque"] < _EASED * limit.rated:
        return
    eased = safe_figure(_EASED * sheet["torque"])
    try:
        smaller = with_keys({"torque": eased})
    except DesignError:
        return
    if (times := _mass(drive) / _mass(smaller)) >= _MUCH_HEAVIER:
        sheet.warn(
            f"{sheet.stated('torque')} is at the limit of the {limit.element}, which a larger gearbox hardly raises. "
            f"So it is {_across(drive)} across, and {times:.0f} times as heavy as the one of {_across(smaller)} "
            f"for {sheet.stated('torque', eased)}. Ask for that, or take {limit.helps}."
        )
