"""Output holes that are opened with a drill after printing.

A printed hole comes out small, by an amount that differs between printers. A drilled one has its size, so its gap need
only take up the errors of place.
"""

from ....elements.shop import PLACE_SHARE, shop_of
from ....model.keys import Subject, flag
from ....model.processes import FDM
from ....model.worksheet import Worksheet
from ....standards.sizes import ceil_to, floor_to
from ..onestage.coupling import output_clearance

DRILLED = flag(
    "drill_output_holes",
    "you open them with a drill, for less play; true in a compact joint of fdm",
    None,
    subject=Subject.MAKING,
)
_DRILL_STEP = 0.1  # between the sizes of metric drills


def take_drilling(sheet: Worksheet, is_compact: bool) -> bool:
    """Resin is too brittle to drill, and holds its sizes."""
    if not is_compact:
        sheet.unused([DRILLED.name], "only a compact joint has its output holes drilled")
        return False
    return bool(sheet.take(DRILLED.name, shop_of(sheet).process == FDM))


def take_output_clearance(sheet: Worksheet, is_drilled: bool) -> float:
    """A drilled hole and its pin may each lie off their place. Under a given eccentricity, it takes the next drill."""
    if not is_drilled:
        return float(sheet.take("output_clearance", output_clearance(sheet)))
    gap = 2 * PLACE_SHARE * shop_of(sheet).clearance
    if eccentricity := sheet.given.get("eccentricity"):
        gap = drill_for(2 * (eccentricity + gap)) / 2 - eccentricity
    return float(sheet.take("output_clearance", round(gap, 9)))


def drill_for(hole: float) -> float:
    return ceil_to(hole, _DRILL_STEP)


def eccentricity_for_drill(most: float, gap: float) -> float:
    """The greatest that gives the hole a drill's size. Every stock pin has such a size too."""
    return round(floor_to(2 * (most + gap), _DRILL_STEP) / 2 - gap, 9)
