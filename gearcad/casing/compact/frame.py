"""A compact joint's housing and carrier as the rating sees them: their loads, their twist and their tilt."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...elements.bearings import seat_for
from ...geometry.solve import Array
from ...mechanics.fatigue import creep_share
from ...model.quantities import ARC_MINUTES
from ...model.rating import Rating, figures, safe_figure
from ...rating.bearings import bearing_compliance
from ...rating.checks import Check
from ...rating.duty import Duty
from ...rating.loads import NEWTON_METRE, CasingLoads
from ..joint.component import JointStack
from ..joint.profiles import Pockets
from .carriers import Plates
from .ribs import crush_area
from .sections import Cover, Cup, Seat, Tube
from .strength import HOUSING_WALL, OUTPUT_COVER, PartLoad, infill_in, part_checks

_NOTE = (
    "The covers, the housing and the carrier are rated as they are printed, for an axial_load that is steady."
    " Their strength and stiffness are those with the face on a stiff, flat plate: a rear or a side mounting is softer,"
    " and what it adds to the housing's loads is not rated."
)


@dataclass(frozen=True, eq=False)
class CompactFrame:
    carrier: Plates
    stack: JointStack
    floor_pockets: Pockets | None  # in the ring

    @cached_property
    def _net_area(self) -> float:
        """Inside the outline, without the holes of the housing's screws."""
        outline = self.stack.outline
        return outline.area - len(outline.cover_centres) * math.pi / 4 * outline.screw.clearance_hole**2

    @cached_property
    def cover(self) -> Cover:
        carrier, stack, outline = self.carrier, self.stack, self.stack.outline
        (profile,), bearing = carrier.profiles(stack), carrier.bearing
        diameter, shoulder = seat_for(bearing, carrier.spec.shop).diameter, stack.top - carrier.seat_top
        height = stack.top - profile.bottom
        screws = {*np.round(outline.mounting.centres, 3), *np.round(outline.cover_centres, 3)}
        return Cover(
            material=carrier.spec.housing,
            infill=infill_in(carrier.spec),
            seat=Seat(diameter, bearing.outer_shoulder, shoulder, carrier.cavity, height, profile.pockets),
            rim=Tube.round(carrier.register, self._net_area),
            rim_height=stack.top - stack.cover_foot,
            outside=outline.rim.outside,
            spans=min(outline.mounting.holes.count, profile.pockets.ribs) if profile.pockets else len(screws),
            bearing_depth=stack.top - carrier.middles[1],
            hole_area=outline.mounting.holes.diameter * outline.mounting.tapping.depth,
        )

    @cached_property
    def cup(self) -> Cup:
        carrier, stack, envelope = self.carrier, self.stack, self.stack.envelope
        shoulder, seat, cavity = carrier.rear_slabs(stack.back)
        height = envelope.teeth_bottom - stack.back
        return Cup(
            material=carrier.spec.housing,
            seat=Seat(seat.bore, shoulder.bore, shoulder.top - stack.back, cavity.bore, height, self.floor_pockets),
            wall=Tube.round(envelope.ring, self._net_area),
            thinnest=Tube.round(envelope.ring, math.pi / 4 * stack.outline.rim.outside**2),
            bearing_depth=envelope.ring_top - carrier.middles[0],
            # The torque enters evenly along the teeth, which then count with a third of their length.
            twisted_length=envelope.ring_top - envelope.height + envelope.height / 3,
        )

    def checks(self, loads: CasingLoads, on_motor: Array | float, duty: Duty) -> list[Check]:
        """The motor's side force counts as one more on the rear bearing."""
        cover, cup, material = self.cover, self.cup, self.carrier.spec.housing
        rear, front = self.carrier.bearing_forces(loads, duty)
        on_back = rear.from_gears + on_motor
        on_cover = [
            PartLoad(cover.under_thrust, steady=duty.axial_load),
            PartLoad(cover.under_radial, *front),
            PartLoad(cover.under_moment.times(cup.bearing_depth), on_back, rear.from_outside),
            PartLoad(cover.under_torque, from_outside=loads.housing_torques),
        ]
        on_cup = [
            PartLoad(cup.under_thrust, steady=duty.axial_load),
            PartLoad(cup.under_radial, on_back, rear.from_outside),
            PartLoad(cup.under_torque, from_outside=loads.housing_torques),
        ]
        return part_checks(OUTPUT_COVER, on_cover, material, duty) + part_checks(HOUSING_WALL, on_cup, material, duty)

    @cached_property
    def torsional_compliance(self) -> float:
        """The stages count the pins and their sockets. The flange takes all of the pins' moments, at worst."""
        carrier, pins = self.carrier, self.stack.envelope.pins
        of_plate = carrier.front_plate.bending / pins.count / (pins.circle_diameter / 2) ** 2
        return self.cover.twist + self.cup.twist + of_plate + carrier.output_end.twist(pins.circle_diameter)

    @property
    def _spread(self) -> float:
        rear, front = self.carrier.middles
        return front - rear

    @property
    def tilt_of_prints(self) -> float:
        """In radians for each N·mm. The bearings take a moment as two radial forces, and one sways the pins."""
        carrier = self.carrier
        sway = carrier.sway_factor**2 * (carrier.front_plate.sway + carrier.rear_plate.sway)
        across = sway / self.stack.envelope.pins.count + self.cover.sway + self.cup.sway
        across += self.cover.tilt * self.cup.bearing_depth**2
        return across / self._spread**2 + carrier.output_end.tilt

    @property
    def tilting_compliance(self) -> float:
        of_bearings = bearing_compliance(self.carrier.bearing) + bearing_compliance(self.carrier.rear_bearing)
        return self.tilt_of_prints + of_bearings / self._spread**2

    def described(self, rating: Rating, duty: Duty) -> Rating:
        """Squeezed ribs have yielded, so they hold their yield strength at first, and less as they creep."""
        carrier = self.carrier
        area = crush_area(carrier.rear_bearing, self.cup.seat.diameter)
        held = area * carrier.spec.housing.yield_strength * creep_share(duty.life)
        found = figures("N·m/arcmin", tilting_stiffness=1 / (self.tilting_compliance * NEWTON_METRE * ARC_MINUTES))
        found |= figures("N", axial_load_without_float=held)
        cautions = list(rating.cautions)
        if duty.axial_load > held:
            cautions.append(
                f"An axial_load of {duty.axial_load:g} N is over the {safe_figure(held):g} N that the crush ribs hold"
                f" for long. If it pushes the output in, the output gains up to {carrier.spec.size(carrier.rib_height)}"
                " of end float. Lay shim rings behind the rear bearing in the place of the ribs."
            )
        return replace(rating, figures={**rating.figures, **found}, cautions=tuple(cautions)).noting(_NOTE)
