"""Cycloidal discs in a joint, whose housing holds the ring's pins."""

from contextlib import suppress
from functools import partial

from ....casing.choice import arrangements_of
from ....casing.compact.keys import ARRANGEMENT, COMPACT
from ....casing.joint.rings import CupRing, PlateRing
from ....casing.joint.specification import GearNames
from ....casing.preloaded.ring import OpenRing
from ....elements.shop import shops_of, take_pin_clearance
from ....model.drive import Drive
from ....model.materials import is_printed
from ....model.worksheet import Fix, NoSize, Refusal, Worksheet
from ....proofs.mesh import MOST_FITTED
from ....sizing.arrangements import choosing, in_best_arrangement, is_met
from ....sizing.lostmotion import FINER_CLEARANCES, within_lost_motion
from ....standards.sizes import ceil_to
from ..gearing import DISCS
from ..mesh import DISC
from .drilling import DRILLED
from .drive import PinJoint
from .family import PinFamily
from .layout import BEARING_PLAY, REDUCED
from .request import Variant, request_of

_WIDER_CLEARANCES = (0.012, 0.015, 0.02)
_OVER_GROWTH, _GAP_STEP = 1.1, 0.005  # the joint that is sized anew may be a little larger or warmer
_WIDER_DRILL = 1.25  # times the gap in drilled holes
_WIDENINGS = 4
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


def _with_less_play(sheet: Worksheet) -> list[Fix]:
    """The cheapest first. A sleeve's own play is more than the finest clearances, so it goes last."""
    if is_printed(sheet):
        return []  # only its user knows what a printer holds
    finer: list[Fix] = [{"clearance": clearance} for clearance in FINER_CLEARANCES]
    if COMPACT not in arrangements_of(sheet):
        return finer
    tight = [keys | {BEARING_PLAY.name: REDUCED} for keys in finer[1:]]
    return [*finer[:2], *(more for keys in tight for more in (keys, keys | {"output_sleeves": False}))]


def _binds(drive: Drive) -> bool:
    """Whether too many that are made to its drawings would."""
    return float(drive.dimensions["binding_share"].value) > MOST_FITTED


def _for_wider_drill(gap: float) -> Fix:
    return {"output_clearance": ceil_to(_WIDER_DRILL * gap, _GAP_STEP)}


def _drill_that_meets(sheet: Worksheet) -> Fix:
    """A wider gap in drilled holes goes with other eccentricities. One may just carry a load that was refused."""
    if not is_printed(sheet) or "output_clearance" in sheet or COMPACT not in arrangements_of(sheet):
        return {}
    with suppress(Refusal):
        request = cycloidal_family(choosing(sheet, {ARRANGEMENT: COMPACT})).request
        wider = _for_wider_drill(request.output_clearance)
        if request.is_drilled and is_met(choosing(sheet.trial(wider), {ARRANGEMENT: COMPACT}), cycloidal_family):
            return wider
    return {}


def _wider_gaps(drive: Drive, asked: Worksheet) -> Fix:
    """The errors of a large joint are greater, and a warm carrier grows. So it may need more than the usual gaps."""
    assert isinstance(drive, PinJoint)
    sheet = drive.sheet
    if not sheet.is_sized:
        return {}
    if sheet.resolved.get(DRILLED.name) and "output_clearance" not in asked and _binds(drive):
        return _for_wider_drill(sheet["output_clearance"])
    if "clearance" in asked or is_printed(asked):
        return {}
    wider = next((it for it in _WIDER_CLEARANCES if it > sheet["clearance"]), None)
    if wider and _binds(drive):
        return {"clearance": wider}
    growth = drive.stage.growth_of_pins(drive.rating)
    if "output_clearance" in asked or growth <= drive.stage.gap_in_holes:
        return {}
    return {"output_clearance": ceil_to(_OVER_GROWTH * growth, _GAP_STEP)}


def _sized(sheet: Worksheet) -> Drive:
    size = partial(in_best_arrangement, family_of=cycloidal_family, plainer={"carrier_screw": "none"})
    chosen = Fix()
    try:
        drive = size(sheet.trial())
    except NoSize:
        if not (chosen := _drill_that_meets(sheet)):
            raise
        drive = size(sheet.trial(chosen))
        drive.sheet.count_as_chosen(list(chosen))
    with suppress(Refusal):
        for _ in range(_WIDENINGS):
            if not (wider := _wider_gaps(drive, sheet)):
                break
            chosen |= wider
            drive = size(sheet.trial(chosen))
            drive.sheet.count_as_chosen(list(chosen))
    return drive


def cycloidal_joint(sheet: Worksheet) -> Drive:
    return within_lost_motion(sheet, _sized, _with_less_play(sheet))
