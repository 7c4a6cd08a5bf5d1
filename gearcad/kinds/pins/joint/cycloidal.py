"""Cycloidal discs in a joint, whose housing holds the ring's pins."""

from ....casing.compact.keys import ARRANGEMENT, COMPACT
from ....casing.joint.rings import CupRing, PlateRing
from ....casing.joint.specification import GearNames
from ....casing.preloaded.ring import OpenRing
from ....elements.shop import shops_of, take_pin_clearance
from ....model.materials import is_printed
from ....model.worksheet import Worksheet
from ..gearing import DISCS
from ..mesh import DISC
from .family import PinFamily
from .request import Variant, request_of

_NAMES = GearNames("pin_wheel", "eccentric_shaft", "discs")


def cycloidal_family(sheet: Worksheet) -> PinFamily:
    take_pin_clearance(sheet)
    discs, style = DISCS[: sheet["discs"]], sheet.given.get("pin_style")
    is_compact = sheet.resolved.get(ARRANGEMENT) == COMPACT
    if is_compact and is_printed(sheet):
        integral = (style == "integral",) if style else (True, False)
        has_bolts = sheet.given.get("carrier_screw", sheet.resolved.get("carrier_screw")) != "none"
        variant = Variant(DISC, _NAMES, discs, CupRing, integral, is_compact=True, has_bolts=has_bolts)
        return PinFamily(request_of(sheet, variant))
    if style == "integral":
        problem = f"Only a compact print can have {sheet.stated('pin_style')}: the pins of any other are steel dowels."
        sheet.refuse(problem, ["pin_style", "layout"], {"pin_style": None})
    if is_compact:
        return PinFamily(request_of(sheet, Variant(DISC, _NAMES, discs, OpenRing, has_posts=True)))
    shops = shops_of(sheet)
    # Whoever has the discs cut from plate has the ring's teeth cut so too, unless the housing is printed.
    is_cut_through = shops.housing.cuts_flat or (shops.gears.cuts_flat and not shops.housing.printed)
    ring = PlateRing if is_cut_through else CupRing
    return PinFamily(request_of(sheet, Variant(DISC, _NAMES, discs, ring)))
