"""A planetary set in a joint. The sun is cut on the input shaft, and the ring is the middle of the housing."""

import math
from dataclasses import dataclass
from typing import Self

from ....casing.compact.standing import StandingInput
from ....casing.joint.carrier import least_socket, thickest_pin
from ....casing.joint.joint import AssembledJoint, GearParts, Joint, assembled
from ....casing.joint.profiles import RingTeeth
from ....casing.joint.specification import Specification
from ....elements.dowels import sliding_pin
from ....elements.fittest import fit_tests
from ....elements.kit import OUTPUT, Kit, fitted, hanging, level, standing
from ....elements.shaftseats import shaft_play
from ....elements.shop import clearance_of
from ....elements.stack import end_float
from ....elements.turning import Step, lathe
from ....elements.zones import zones_of
from ....geometry.bodies import Placed, Union, cylinder
from ....geometry.contours import Region
from ....mechanics.beams import HeldPin, area_moment, held_pin, swayed_pin
from ....model.fits import FitRole
from ....model.materials import SHAFT, SPACERS
from ....model.parts import BRASS, ORANGE, Part, Trait
from ....model.proof import GearboxProof
from ....model.worksheet import Worksheet
from ....proofs.gearbox import prove_gearbox
from ....proofs.mesh import MeshErrors
from ....rating.duty import Duty, duty_of
from ....rating.strength import DOWEL
from ....standards.sizes import ceil_to, floor_to
from ..accuracy import tooth_errors
from ..gearing import Gear, Gearing
from ..plane import as_toothed, chamfer_of, gear_part, not_flat, toothing
from ..planeteeth import face_width
from .base import PlanetaryDrive
from .journals import Journal, journal_of
from .rating import PlanetaryStage, Rims, Support
from .suns import UNDER_ROOTS, SunParts, standing_sun
from .teeth import PlanetarySet, teeth_of

_WASHER = 1.2  # its thickness: the sun beside it then clears the carrier, wherever its shaft floats
_THIN_WASHER = 0.8  # the same, where a screw cores the sun and the motor holds it
_BESIDE_CUP = 0.5  # from a washer's boss to the cup, and to the planet's bore
_WASHER_BORE = 0.3  # over its pin
_GREASE_FILL = 0.25  # of the room between the gears, as it is churned
_SCREWS_IN = "Its teeth are helical: let it turn as it goes in."


def _washer(spec: Specification) -> float:
    return _THIN_WASHER if spec.core else _WASHER


def room_beside(spec: Specification) -> float:
    """From a planet to each half of the carrier."""
    shop = max(spec.shops, key=lambda shop: shop.seat_tolerance)
    return _washer(spec) + ceil_to(shop.end_play + shop.shim_tolerance + 2 * shop.seat_tolerance, 0.05)


def _under_planet(held: HeldPin, swayed: HeldPin, sway_factor: float) -> HeldPin:
    """Part of a planet's force goes into the rear half, which passes it on to the flange through the pin again."""
    rear = (1 - held.far_share) * sway_factor
    compliance = held.compliance + rear**2 * swayed.compliance
    return HeldPin(compliance, held.moment + rear * swayed.moment, held.at_mouth + rear * swayed.at_mouth, 1.0)


def pin_in(spec: Specification, pin: float, height: float) -> HeldPin:
    """A planet's pin, before its carrier is known."""
    beam = height, least_socket(spec, pin), DOWEL.modulus * area_moment(pin), spec.housing.modulus
    return _under_planet(held_pin(height / 2, *beam), swayed_pin(*beam), 1.0)


def _support(joint: Joint, teeth: PlanetarySet, journal: Journal) -> Support:
    carrier, rim, middle = joint.carrier, joint.stack.outline.rim, joint.stack.envelope.height / 2
    to_holes = rim.bolts.inner if rim.bolts.diameter else rim.outside / 2
    in_sun = joint.shaft.bearing.bore if joint.shaft.sleeve else joint.shaft.bore
    rims = Rims(
        sun=teeth.sun.root_radius - in_sun / 2,
        planet=teeth.planet.root_radius - journal.bore / 2,
        ring=to_holes - teeth.ring.root_radius,
    )
    pin = _under_planet(carrier.held_pin(middle), carrier.swayed_pin, carrier.sway_factor)
    return Support(rims, joint.spec.names.ring_material, pin, middle)


def stage_in(joint: Joint, duty: Duty, teeth: PlanetarySet, face: float, journal: Journal) -> PlanetaryStage:
    return PlanetaryStage(duty, joint.spec.manufacture, teeth, face, journal, _support(joint, teeth, journal))


def _sun(sheet: Worksheet, joint: Joint, teeth: PlanetarySet, face: float, chamfer: float) -> Part:
    """A collar on each side of its teeth reaches to a shaft bearing."""
    shop, seats, start = joint.spec.shops.shaft, joint.carrier.shaft_seats, joint.shaft_start
    play = shaft_play(shop, end_float(seats.lower.top, seats.upper.bottom)) + shop.seat_tolerance
    low, high = seats.lower.top.z + play - start, seats.upper.bottom.z - play - start
    bottom = room_beside(joint.spec) - start
    collar = min(joint.shaft.bearing.inner_shoulder, floor_to(2 * teeth.sun.root_radius - UNDER_ROOTS, 0.1))
    part = gear_part(sheet, teeth.sun, Region(teeth.sun.outline), face, chamfer=chamfer, level=-room_beside(joint.spec))
    body = Union(Union(joint.shaft_blank, (cylinder(collar, low, high),)), (Placed(part.body, level(bottom)),))
    part = not_flat(part).but(body=body, colour=ORANGE, material=SHAFT, traits=Trait.MESHES)
    part = part.but(teeth=toothing(teeth.sun.wheel, face, bottom))
    part = part.holding(shop.seat_faces, low, high, bottom, bottom + face)
    return part.printed_on("right", support="under its teeth")


def _washers(joint: Joint, teeth: PlanetarySet, journal: Journal, face: float) -> Kit:
    """They keep the planets' teeth off the carrier. A boss on each reaches in to a narrow cup."""
    spec, envelope, cup = joint.spec, joint.stack.envelope, journal.bearing
    widest = min(2 * teeth.planet.root_radius - UNDER_ROOTS, envelope.pins.circle_diameter - joint.carrier.mouth)
    outside = floor_to(min(max(2 * journal.pin, journal.bore + 2 * spec.wall), widest), 0.1)
    reach = max(floor_to((face - cup.width) / 2 - _BESIDE_CUP, 0.1), 0.0) if cup else 0.0
    if balls := journal.ball_bearing:  # it touches the inner ring alone
        outside, reach = floor_to(min(balls.outer_shoulder - 2 * _BESIDE_CUP, widest), 0.1), 0.0
    steps = [Step(outside, _washer(spec)), Step(journal.bore - 2 * _BESIDE_CUP, reach)]
    bore = Step(journal.pin + _WASHER_BORE + spec.shops.spacers.press_fit, _washer(spec) + reach)
    fitting = "Its boss goes into the planet." if reach else ""
    washer = Part("planet_washer", lathe(steps, [bore]), BRASS, material=SPACERS, traits=Trait.FLOATS, fitting=fitting)
    washer = washer.holding(spec.shops.spacers.shim_length).printed_on("left")
    gap, centres = (room_beside(spec) - _washer(spec)) / 2, envelope.pins.centres()
    return fitted(washer, OUTPUT, *standing(centres, gap), *hanging(centres, envelope.height - gap))


def _grease(teeth: PlanetarySet, height: float) -> float:
    sun, planet, ring = (math.pi * gear.wheel.radius**2 for gear in teeth.gears)
    return _GREASE_FILL * (ring - sun - teeth.counts.planets * planet) * height


@dataclass(frozen=True, eq=False)
class PlanetaryJoint(PlanetaryDrive):
    gearbox: AssembledJoint

    @classmethod
    def of(cls, sheet: Worksheet, joint: Joint, least_sun: float) -> Self:
        teeth, height = teeth_of(sheet, least_sun, evenly=True), joint.stack.envelope.height
        face, duty = face_width(sheet, teeth.rack), duty_of(sheet, teeth.counts.ratio, "housing_material")
        chamfer = chamfer_of(sheet, teeth.gears[:2], face)
        journal = journal_of(sheet, teeth.planet, face, thickest_pin(joint.spec, height))

        def on_drawing(ring: Part, bottom: float, top: float) -> Part:
            return as_toothed(ring.but(teeth=toothing(teeth.ring.wheel, top - bottom, bottom)), sheet, teeth.ring)

        ring_teeth = RingTeeth(teeth.opening, on_drawing, teeth.ring.wheel.twist)
        if stands := isinstance(joint.input_side, StandingInput):
            sun = standing_sun(sheet, joint, teeth.sun, room_beside(joint.spec) + face, chamfer)
        else:
            sun = SunParts(_sun(sheet, joint, teeth, face, chamfer))
        inside = sun.others + _washers(joint, teeth, journal, face)
        gears = GearParts(sun.shaft, ring_teeth, inside, _grease(teeth, height), stands_on_motor=stands)
        gearbox = assembled(sheet, joint, gears)
        return cls(sheet, gearbox, duty, teeth, face, chamfer, journal)

    @property
    def kit(self) -> Kit:
        return self.gearbox.kit

    @property
    def bottom(self) -> float:
        return room_beside(self.gearbox.spec)

    @property
    def pins(self) -> tuple[str, ...]:
        return ("output_pin",)

    @property
    def support(self) -> Support:
        return _support(self.gearbox, self.teeth, self.journal)

    def make_parts(self) -> list[Part]:
        parts = super().make_parts()
        if self.teeth.rack.helix.angle:
            screwed_in = ("planet", self.gearbox.assembly_plan.inner_base)
            parts = [it.but(fitting=f"{it.fitting} {_SCREWS_IN}") if it.name in screwed_in else it for it in parts]
        if self.journal.ball_bearing:
            parts = [sliding_pin(it) if it.name in self.pins else it for it in parts]
        return [*parts, *fit_tests(self.sheet, self.journal.pin, parts)]

    def _tooth_errors(self, gear: Gear) -> list[float]:
        """Of one flank, which has half of what the play between both may lose."""
        part = self.parts[gear.name]
        if part.accuracy:
            return [error / 2 for error in tooth_errors(part.accuracy, self.teeth.rack.normal_angle)]
        return [zones_of(self.sheet, part).flank.width / 2]

    def _mesh_errors(self, mesh: Gearing) -> MeshErrors:
        """Along the flanks' normal. A planet's pin may be out of place in any direction."""
        flange = self.parts["output_flange"]
        sockets = next(it for it in flange.callouts if it.fit.serves_as(FitRole.DOWEL))
        position = zones_of(self.sheet, flange).position(sockets)
        place = position.width / 2 if position else self.gearbox.spec.shop.place_tolerance
        of_teeth = [error for gear in mesh.gears for error in self._tooth_errors(gear)]
        lean = math.sin(mesh.meshing.working_angle)
        return MeshErrors(clearance_of(self.sheet), of_teeth, [place], self.journal.play / 2, lean)

    def prove_gearbox(self) -> GearboxProof:
        meshes = [self._mesh_errors(mesh) for mesh in (self.teeth.inner, self.teeth.outer)]
        return prove_gearbox(self, self.gearbox.assembly_plan, meshes)
