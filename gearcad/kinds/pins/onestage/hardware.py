"""Fits the shared casing and eccentric shaft to a one-stage drive."""

from dataclasses import replace

from ....casing.overhung.casing import casing_round
from ....casing.overhung.core import Core, Studs
from ....casing.overhung.eccentric import eccentric_gearbox
from ....casing.overhung.gearbox import OverhungGearbox
from ....elements.crank import crank_of
from ....elements.dowels import dowel_part, length_tolerance
from ....elements.holes import Rim, loose_ring
from ....elements.kit import OUTPUT, STILL, Kit, NoRoom, fitted, standing
from ....elements.sheets import gear_thickness
from ....elements.shop import Shop, shops_of
from ....elements.sleeves import SLEEVE_PLAY
from ....geometry.contours import circle
from ....model.fits import FitRole
from ....model.materials import SPACERS
from ....model.parts import BRASS, Trait, plate
from ....model.worksheet import Worksheet
from ....standards.sizes import ceil_to, floor_to, stock_above
from ..gearing import PinGearing
from .layout import Layout, Teeth

_LIFT_SHARE, _GREATEST_LIFT = 0.25, 0.5  # the output pins end this far off the input cover, within the first gap
_LEAST_FLANGE_WALL = 0.4  # outside the output pins
_SPACER_BORE_PLAY = 0.5  # at most, on the diameter, round the orbiting bearings
_LEAST_SPACER_WALL = 0.05  # between a spacer's bore and its holes: it carries no load


def fit_gearbox(sheet: Worksheet, teeth: Teeth, layout: Layout) -> OverhungGearbox:
    """Raises NoRoom."""
    shops, gearing, layers = shops_of(sheet), teeth.gearing, layout.layers
    shop = shops.housing
    holes, pin = layout.coupling.holes, layout.coupling.dowel
    gearing.check_room_for_casing()
    if holes.count < 3:
        raise NoRoom("the output flange needs 3 or more output pins")
    crank = crank_of(sheet, layout.coupling.bore, gearing.mesh.eccentricity, teeth.leads, layers)

    pin_foot = layers.bottom.gap(min(_LIFT_SHARE * layers.gap, _GREATEST_LIFT)).top
    engagement = max(shop.dowel_engagement * pin, shop.least_dowel_engagement)
    output_pin = pin_foot.up("output_pin", stock_above("dowel_length", layers.top.z - pin_foot.z + engagement))
    pin_holes = replace(holes, diameter=pin + shop.tight_fit)
    # The flange and the spacers turn inside the ring's pins or teeth.
    free = floor_to(2 * (gearing.clear - shop.running_gap(layout.rim.outside)))
    flange = min(ceil_to(holes.circle_diameter + 2 * pin), free)
    if flange < holes.circle_diameter + pin + 2 * _LEAST_FLANGE_WALL:
        raise NoRoom("the output pins lie too near the ring")
    spare = length_tolerance(pin, output_pin.length).over + 2 * shop.seat_tolerance + shop.end_play
    lip = round(layers.gap + layers.thickness / 3, 2) * bool(layout.ring_spacers)
    core = Core(
        bottom=layers.bottom,
        ring_top=layout.ring_top,
        top=layers.top.z,
        rim=layout.rim,
        flange=flange,
        studs=Studs(pin_holes, shop.pressed("N7", FitRole.DOWEL), output_pin.top.z - layers.top.z, spare, dowels=True),
        shaft=crank.journal,
        collar=crank.collar,
        pins=gearing.loose_pins,
        pieced=bool(layout.ring_spacers),
        lip=lip,
        skirt=lip and layers.height - lip - layers.thickness / 3,
    )
    advice = f"Each output_pin stands out by {sheet.size(layers.top.z - pin_foot.z)}."
    dowel = dowel_part("output_pin", pin, output_pin.length).but(traits=Trait.MESHES | Trait.FLOATS, fitting=advice)
    places = standing(holes.centres(), pin_foot.z)
    kit = (
        fitted(dowel, OUTPUT, *places)
        + _disc_spacers(shops.spacers, gearing, layout, free, gear_thickness(sheet, layers.thickness).over)
        + _housing_spacers(shop, gearing, layout)
    )
    if sleeve := layout.coupling.sleeve:
        kit += fitted(
            sleeve.part(floor_to(layers.top.z - pin_foot.z - SLEEVE_PLAY, 0.1), shops.spacers), OUTPUT, *places
        )
    return eccentric_gearbox(sheet, casing_round(sheet, core), crank, kit)


def _disc_spacers(shop: Shop, gearing: PinGearing, layout: Layout, outside: float, thicker: float) -> Kit:
    """They go over the output pins, and hold the layers in their places. Each layer may be `thicker`."""
    output, layers = layout.coupling, layout.layers
    thickness = round(layers.gap - shop.end_play - shop.clearance - thicker, 3)
    if thickness < shop.thinnest_shim:
        return Kit()
    holes = replace(output.holes, diameter=output.pin_diameter + shop.pattern_fit)
    play = min((output.holes.inner - output.bore / 2) / 2, _SPACER_BORE_PLAY)
    bore = output.bore + 2 * gearing.mesh.eccentricity + play
    if holes.inner - bore / 2 < _LEAST_SPACER_WALL:
        raise NoRoom("the output pins lie too near the bore for the spacers")
    slack = (layers.gap - thickness) / 2
    spacers = [gap.bottom.gap(slack).top.up("disc_spacer", thickness, shop.shim_length) for gap in layers.gaps]
    part = (
        plate("disc_spacer", Rim(outside, holes).region(circle(bore)), thickness, BRASS)
        .but(material=SPACERS, traits=Trait.FLOATS)
        .holding(shop.shim_length)
    )
    return fitted(part, OUTPUT, *(spacer.place for spacer in spacers))


def _housing_spacers(shop: Shop, gearing: PinGearing, layout: Layout) -> Kit:
    if not (spacers := layout.ring_spacers):
        return Kit()
    part = loose_ring(shop, "housing_spacer", layout.rim, 2 * gearing.rim, spacers[0].length)
    return fitted(part, STILL, *(spacer.place for spacer in spacers)).made_of("housing_material")
