"""A set for a high ratio in a joint. The sun is cut on the input shaft, and the fixed ring is part of the housing."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

from .....casing.compact.standing import StandingInput
from .....casing.joint.ballpair import BallPair
from .....casing.joint.carrier import longest_span
from .....casing.joint.inputbearings import FlangeBeforePinion, FlangeOnShaft, pinion_in
from .....casing.joint.joint import AssembledJoint, GearParts, Joint, assembled
from .....casing.joint.outputring import OutputRing
from .....casing.joint.outputside import OutputSide
from .....casing.joint.overhungflange import end_float_for
from .....casing.joint.profiles import RingTeeth
from .....casing.joint.specification import Envelope, Specification
from .....elements.dowels import sliding_pin
from .....elements.fittest import fit_tests
from .....elements.holes import HoleCircle
from .....elements.kit import Kit
from .....elements.turning import Step
from .....geometry.solve import Array
from .....mechanics.beams import HeldPin
from .....model.materials import HOUSING
from .....model.parts import Meeting, Part
from .....model.proof import GearboxProof
from .....model.worksheet import Worksheet
from .....proofs.gearbox import prove_gearbox
from .....rating.checks import Check
from .....rating.duty import Duty, duty_of
from .....rating.stage import Stage
from .....standards.bearings import Bearing
from .....standards.screws import Screw
from .....standards.sizes import ceil_to
from ...plane import as_toothed, toothing
from ..arrangements import COMPOUND, TWO_STAGE, WOLFROM
from ..errors import mesh_errors, place_of_pins
from ..joint import GREASE_FILL, RING_RIM, carrier_screws, pin_in, shaft_float_of, under_planet, washers_in
from ..suns import SunParts, overhung_sun, standing_sun, sun_between_bearings
from .drive import HighRatioSet
from .interior import Interior, Surroundings, TwoRings, interior_of
from .planets import with_own_data
from .rating import Holding, RowStage
from .teeth import GearSet, gear_set, record

_LENGTHS_OF_STAGES, _LENGTHS_OF_CAGE = 7, 2  # toleranced ones, between the floor and the flange
_CLOSING = (
    "Hold the planets and their washers on their pins with stiff grease, and turn the output until the teeth mesh."
)
_PRINTED_WASHER = 1.6  # on a pin's free end, which a print's wide tolerances may draw back


@dataclass(frozen=True, eq=False)
class Housed(ABC):
    """The gears of one arrangement, as they lie in a joint."""

    spec: Specification
    interior: Interior

    output_side: ClassVar[type[OutputSide]]

    @classmethod
    def surroundings(cls, spec: Specification) -> Surroundings:
        return Surroundings(washers_in(spec), spec.shop, spec.housing, HOUSING)

    @classmethod
    def of(cls, sheet: Worksheet, spec: Specification, teeth: GearSet) -> Self:
        """Raises Refusal."""
        return cls(spec, interior_of(sheet, teeth, cls.surroundings(spec)))

    @property
    def screw_options(self) -> Sequence[Screw | None]:
        """For a carrier that is the casing's."""
        return [None]

    def envelope(self, shaft_bearing: Bearing, screw: Screw | None) -> Envelope:
        """As yet without the widest bore beside the ring's teeth, which depends on how that ring is made."""
        interior, ring = self.interior, self.interior.teeth.at("ring").central
        return Envelope(
            ring=2 * ring.root_radius + 2 * RING_RIM * ring.wheel.module,
            ring_ends=0.0,
            clear=ring.tip_diameter,
            height=interior.height,
            overlap=0.0,
            pins=HoleCircle(),
            screw=None,
            screw_count=0,
            shaft_bearing=shaft_bearing,
            shaft_collar=shaft_bearing.inner_shoulder,
            shaft_float=shaft_float_of(self.spec) + end_float_for(self.spec, 0),
            beyond_ring=round(interior.height - interior.ring_heights[1], 9),
        )

    @property
    def has_stock_pins(self) -> bool:
        """Whether dowels are sold that are long enough for the casing's carrier, if that holds the planets."""
        return True

    @property
    def mass(self) -> float:
        """In g, of all that the casing does not count, but for the input shaft."""
        interior, sun = self.interior, self.interior.sun
        of_gears = sum(planets.volume for planets in interior.planets) + math.pi * sun.gear.wheel.radius**2 * sun.face
        of_steel = sum(planets.steel_mass for planets in interior.planets)
        return of_gears * self.spec.material.density / 1000 + of_steel + interior.carriers_mass

    def holdings(self, joint: Joint | None) -> list[Holding]:
        """Without a joint they are estimates, with rings that count as solid."""
        holdings = [it._replace(ring_material=self.spec.names.ring_material) for it in self.interior.holdings]
        if not joint:
            return holdings
        teeth, rim = self.interior.teeth, joint.stack.outline.rim
        to_holes = rim.bolts.inner if rim.bolts.diameter else rim.outside / 2
        in_sun = joint.shaft.bearing.bore if joint.shaft.sleeve else joint.shaft.bore
        rims = {
            "sun": teeth.at("sun").central.root_radius - in_sun / 2,
            "ring": to_holes - teeth.at("ring").central.root_radius,
        }
        return [holding._replace(rims=rims) for holding in holdings]

    def stages(self, duty: Duty, joint: Joint | None) -> list[RowStage]:
        return self.interior.stages(duty, self.spec.manufacture, self.holdings(joint))

    def sun(self, sheet: Worksheet, joint: Joint) -> SunParts:
        if isinstance(joint.input_side, StandingInput):
            return standing_sun(sheet, joint, self.interior.sun)
        return SunParts(sun_between_bearings(sheet, joint, self.interior.sun))

    @abstractmethod
    def output_kit(self, sheet: Worksheet) -> Kit:
        """What joins the gears to the flange."""

    def on_flange(self, flange: Part) -> Part:
        return flange

    def widest_washer(self, joint: Joint) -> float:
        return math.inf

    def gear_parts(self, sheet: Worksheet, joint: Joint) -> GearParts:
        interior, (first, *_) = self.interior, self.interior.teeth.rows
        at_ring, sun = interior.teeth.at("ring"), self.sun(sheet, joint)

        def on_drawing(ring: Part, bottom: float, top: float) -> Part:
            ring = ring.but(teeth=toothing(at_ring.central.wheel, top - bottom, bottom))
            return with_own_data(as_toothed(ring, sheet, at_ring.central), at_ring, first)

        def as_sun(part: Part) -> Part:
            return with_own_data(part, first.meshes[0], first) if part.teeth else part

        inside = sun.others.changed(as_sun) + interior.carriers + self.output_kit(sheet)
        for planets in interior.planets:
            inside += planets.kit(interior.around.washers, self.widest_washer(joint))
        in_ring = math.pi * at_ring.central.wheel.radius**2 * sum(planets.length for planets in interior.planets)
        grease = GREASE_FILL * max(in_ring - sum(planets.volume for planets in interior.planets), in_ring / 3)
        teeth, stands = RingTeeth(at_ring.outline, on_drawing), isinstance(joint.input_side, StandingInput)
        return GearParts(as_sun(sun.shaft), teeth, inside, grease, stands_on_motor=stands, on_flange=self.on_flange)


@dataclass(frozen=True, eq=False)
class HousedStages(Housed):
    """The pins of the second stage stand out of the flange."""

    output_side = FlangeBeforePinion

    @classmethod
    def surroundings(cls, spec: Specification) -> Surroundings:
        """All of its parts float as one stack, so its four washers share the room for that."""
        around = super().surroundings(spec)
        thickness = _PRINTED_WASHER if spec.shops.printer else around.washers.thickness
        room = thickness + ceil_to(end_float_for(spec, _LENGTHS_OF_STAGES) / 4, 0.01)
        return around._replace(washers=around.washers._replace(thickness=thickness, room=room))

    def envelope(self, shaft_bearing: Bearing, screw: Screw | None) -> Envelope:
        pins, sun = self.interior.output_pins, self.interior.sun
        assert pins
        collar = Step(pins.carrier_diameter, pins.thinnest_carrier)
        envelope = super().envelope(shaft_bearing, screw)
        return envelope._replace(collar=collar, pinion=pinion_in(shaft_bearing, sun.bottom + sun.face))

    def sun(self, sheet: Worksheet, joint: Joint) -> SunParts:
        return SunParts(overhung_sun(sheet, joint, self.interior.sun))

    def output_kit(self, sheet: Worksheet) -> Kit:
        assert self.interior.output_pins
        return self.interior.output_pins.kit

    def on_flange(self, flange: Part) -> Part:
        assert self.interior.output_pins
        return self.interior.output_pins.cut(flange).but(meeting=Meeting("ring", _CLOSING))


@dataclass(frozen=True, eq=False)
class HousedSteps(Housed):
    """The casing's own carrier holds the pins at both ends. The large steps turn in the front cover."""

    output_side = BallPair

    @classmethod
    def surroundings(cls, spec: Specification) -> Surroundings:
        return super().surroundings(spec)._replace(has_rear_half=True)

    @property
    def has_stock_pins(self) -> bool:
        return longest_span(self.spec, self.interior.planets[0].pins.diameter) >= self.interior.height

    @property
    def screw_options(self) -> Sequence[Screw | None]:
        (planets,) = self.interior.planets
        sun = self.interior.sun.gear.tip_diameter
        return carrier_screws(self.spec, planets.pins, planets.row.tips, sun)[:1] or [None]

    def envelope(self, shaft_bearing: Bearing, screw: Screw | None) -> Envelope:
        (planets,) = self.interior.planets
        pins = planets.pins
        envelope = super().envelope(shaft_bearing, screw)._replace(swept=pins.circle_diameter + planets.row.tips)
        return envelope._replace(pins=pins, screw=screw, screw_count=pins.count if screw else 0)

    def holdings(self, joint: Joint | None) -> list[Holding]:
        def pin(height: float) -> HeldPin:
            if not joint:
                return pin_in(self.spec, self.interior.planets[0].journal.pin, self.interior.height, height)
            return under_planet(joint.carrier.held_pin(height), joint.carrier.swayed_pin, joint.carrier.sway_factor)

        return [holding._replace(pin=pin) for holding in super().holdings(joint)]

    def widest_washer(self, joint: Joint) -> float:
        return joint.stack.envelope.pins.circle_diameter - joint.output.mouth

    def output_kit(self, sheet: Worksheet) -> Kit:
        return Kit()


@dataclass(frozen=True, eq=False)
class HousedRings(Housed):
    """The output ring is screwed to the flange."""

    interior: TwoRings

    output_side = FlangeOnShaft

    @classmethod
    def surroundings(cls, spec: Specification) -> Surroundings:
        return super().surroundings(spec)._replace(end_float=end_float_for(spec, _LENGTHS_OF_CAGE))

    @cached_property
    def _ring(self) -> OutputRing:
        return OutputRing(self.spec, 2 * self.interior.teeth.at("output_ring").central.root_radius)

    def envelope(self, shaft_bearing: Bearing, screw: Screw | None) -> Envelope:
        return self._ring.around(super().envelope(shaft_bearing, screw))

    @property
    def mass(self) -> float:
        interior = self.interior
        bore = 2 * interior.teeth.at("output_ring").central.wheel.radius
        return super().mass + self._ring.mass(bore, interior.height - interior.output_ring_bottom)

    def holdings(self, joint: Joint | None) -> list[Holding]:
        (holding,) = super().holdings(joint)
        rim = self._ring.outside / 2 - self.interior.teeth.at("output_ring").central.root_radius

        def checks(stage: RowStage, torques: Array) -> list[Check]:
            return [*holding.checks(stage, torques), *self._ring.checks(torques, stage.duty)]

        return [holding._replace(rims={**holding.rims, "output_ring": rim}, checks=checks)]

    def output_kit(self, sheet: Worksheet) -> Kit:
        interior, mesh = self.interior, self.interior.teeth.at("output_ring")
        bottom, top = interior.output_ring_bottom, interior.height

        def on_drawing(ring: Part) -> Part:
            ring = ring.but(teeth=toothing(mesh.central.wheel, round(top - bottom, 9)))
            return with_own_data(as_toothed(ring, sheet, mesh.central), mesh, interior.teeth.rows[0])

        return self._ring.kit("output_ring", mesh.outline, bottom, top, on_drawing)

    def on_flange(self, flange: Part) -> Part:
        return self._ring.on_flange(flange)


HOUSED: Mapping[str, type[Housed]] = {TWO_STAGE: HousedStages, COMPOUND: HousedSteps, WOLFROM: HousedRings}


@dataclass(frozen=True, eq=False)
class HighRatioJoint(HighRatioSet):
    gearbox: AssembledJoint
    housed: Housed

    @classmethod
    def of(cls, sheet: Worksheet, joint: Joint, least_sun: float) -> Self:
        teeth = gear_set(sheet, least_sun)
        record(sheet, teeth)
        housed = HOUSED[teeth.counts.arrangement].of(sheet, joint.spec, teeth)
        gearbox = assembled(sheet, joint, housed.gear_parts(sheet, joint))
        return cls(sheet, gearbox, duty_of(sheet, teeth.counts.ratio, HOUSING), housed.interior, housed)

    @property
    def kit(self) -> Kit:
        return self.gearbox.kit

    @property
    def stages(self) -> Sequence[Stage]:
        return self.housed.stages(self.duty, self.gearbox)

    def make_parts(self) -> list[Part]:
        journal = self.interior.planets[-1].journal
        as_ordered = sliding_pin if journal.ball_bearing else journal.as_ordered
        parts = [as_ordered(part) if part.name == "output_pin" else part for part in super().make_parts()]
        return [*parts, *fit_tests(self.sheet, journal.pin, parts)]

    def prove_gearbox(self) -> GearboxProof:
        """The pins of every carrier are taken to be as far out of place as those of the worst."""
        place, errors = place_of_pins(self.sheet, self.parts.values()), []
        for planets in self.interior.planets:
            for mesh in planets.row.meshes:
                parts = self.parts[mesh.pair.central], self.parts[planets.row.name]
                errors.append(mesh_errors(self.sheet, mesh.gearing, parts, place, planets.journal))
        return prove_gearbox(self, self.gearbox.assembly_plan, errors)
