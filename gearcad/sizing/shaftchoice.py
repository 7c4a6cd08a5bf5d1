"""Gives a printed gearbox a shaft of steel, where a printed one would set its rating."""

from collections.abc import Callable

from ..casing.compact.keys import CASING, COMPACT
from ..model.drive import Drive
from ..model.materials import PROCESS_KEYS, SHAFT, USUAL_STEEL, is_printed
from ..model.rating import shown_limit
from ..model.worksheet import Fix, OutOfReach, Refusal, Table, Worksheet
from ..rating.shafts import INPUT_SHAFT, SHAFT_END

_OF_SHAFT = {element.name for element in (INPUT_SHAFT, SHAFT_END)}
_WORTH_TURNING = 1.1  # the least gain in torque, or in torque for each gram, that pays for a part from a lathe
# They follow from the shaft's material, and are no sizes to keep.
_OF_PRINTED_SHAFT = (SHAFT, PROCESS_KEYS[SHAFT], "clamp_screw")


def _is_open_to_steel(drive: Drive) -> bool:
    """A sun that is cut on the shaft is a gear, and stays of the gears' material."""
    sheet = drive.sheet
    if not drive.cased or not is_printed(sheet, SHAFT) or SHAFT in sheet or PROCESS_KEYS[SHAFT] in sheet:
        return False
    if sheet.resolved.get(CASING) == COMPACT:  # it has steel through its shaft already
        return False
    return not any(part.data for part in drive.parts.values() if part.material == SHAFT)


def _sets_rating(drive: Drive) -> bool:
    """The rated torque, or a peak torque that the user asks for."""
    limits = drive.rating.limits
    if not limits or not drive.rating.rated:
        return False
    of_peak = min(limits, key=lambda limit: limit.peak)
    return limits[0].element in _OF_SHAFT or ("peak_torque" in drive.sheet and of_peak.element in _OF_SHAFT)


def _gain(steel: Drive, printed: Drive) -> float:
    """In the rated or the peak torque. A joint that is sized anew may be lighter instead."""
    gain = max(steel.rating.rated / printed.rating.rated, steel.rating.peak / printed.rating.peak)
    return max(gain, printed.masses.total / steel.masses.total)


def with_steel_shaft_instead(refusal: OutOfReach, asked: Worksheet, with_keys: Callable[[Fix], Drive]) -> Drive | None:
    """For a print that does not carry its load within its limits. A shaft of steel may leave it room to."""
    if not {*asked.stated_loads} < {*refusal.keys}:
        return None
    if not asked.stated_loads or not is_printed(asked) or SHAFT in asked or PROCESS_KEYS[SHAFT] in asked:
        return None
    if "motor" in asked and "encoder" in asked.keys:  # it may be compact, and then has steel in its shaft already
        return None
    try:
        steel = with_keys({SHAFT: USUAL_STEEL})
    except Refusal:
        return None
    if any(part.data for part in steel.parts.values() if part.material == SHAFT):
        return None
    steel.sheet.count_as_chosen([SHAFT])
    return steel


def with_shaft_by_load(drive: Drive, with_keys: Callable[[Fix], Drive]) -> Drive:
    """`with_keys` makes the same design with more keys, or raises Refusal. A size that is given keeps all others."""
    if not _is_open_to_steel(drive) or not _sets_rating(drive):
        return drive
    sheet = drive.sheet
    kept = {} if sheet.is_sized else sheet.design()
    kept = {name: value for name, value in kept.items() if name not in _OF_PRINTED_SHAFT or name in sheet}
    try:
        steel = with_keys(kept | {SHAFT: USUAL_STEEL})
    except Refusal:
        return drive
    if not steel.rating.limits or _gain(steel, drive) < _WORTH_TURNING:
        return drive
    steel.sheet.chosen += [name for name in sheet.chosen if name in steel.sheet and name not in steel.sheet.chosen]
    rows = [
        (it.sheet[SHAFT], shown_limit(it.rating.rated), shown_limit(it.rating.peak), f"{it.masses.total:.0f} g")
        for it in (steel, drive)
    ]
    title = "Why the shaft is of steel (give shaft_material to print it)"
    steel.sheet.tables.insert(0, Table(title, (SHAFT, "rated", "peak", "mass"), rows))
    return steel
