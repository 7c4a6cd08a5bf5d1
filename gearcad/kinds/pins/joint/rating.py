"""A pin drive as a stage in a joint: output pins that are held at both ends, and a ring of the housing's material."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....casing.joint.carrier import Carrier
from ....geometry.solve import Array
from ....mechanics.beams import HeldPin
from ....model.rating import Rating
from ....rating.checks import Check, bending_checks, seat_checks
from ....rating.springs import UNEVEN, Equilibrium
from ....rating.stage import Play, Response
from ....rating.strength import DOWEL, Strength
from ....standards.materials import Material
from ..forces import Layer, PinRow
from ..gearing import PinGearing
from ..onestage.rating import CoupledStage
from ..rollers import AXLES, RollerGearing, Span
from ..spread import rigid_plays
from ..strength import SEATS, land_checks

_NOTE = (
    "The output pins alone are counted on to keep the carrier's halves in line, and not the friction under its screws."
)
_WARM_NOTE = (
    "The housing and the discs expand differently. The backlash, the lost motion and the bearings' fits are those at"
    " the temperature at which the parts were measured. In a housing that expands more, a warm drive has more play."
)
_ROLLERS_NOTE = (
    "Each roller is taken to roll on the discs, and to slide on its pin with the given friction."
    " Its wear on that pin is not rated."
)


@dataclass(frozen=True, eq=False)
class CarriedStage(CoupledStage):
    carrier: Carrier
    output_face: float  # its height

    @property
    def wheel_material(self) -> Material:
        return self.carrier.spec.ring

    @cached_property
    def _beams(self) -> dict[Layer, HeldPin]:
        return {layer: self.carrier.held_pin(layer.middle) for layer in self.layers}

    def beam(self, layer: Layer) -> HeldPin:
        return self._beams[layer]

    @cached_property
    def _rear_share(self) -> float:
        """Of the torque, that reaches the flange by way of the carrier's rear half."""
        return float(np.mean([1 - beam.far_share for beam in self._beams.values()]))

    @property
    def output_compliance(self) -> float:
        pins = self.carrier.envelope.pins
        return self._rear_share**2 * self.carrier.swayed_pin.compliance / pins.count / (pins.circle_diameter / 2) ** 2

    def _sway(self, state: Equilibrium) -> Array:
        """On each pin: its share of all the forces on the rear half that no bearing there takes."""
        assert self.shaft
        reactions, pins = self.reactions(state), self.carrier.envelope.pins
        from_shaft, _ = self.shaft.bearing_forces(reactions)
        from_discs = sum(
            (1 - self.beam(row.layer).far_share) * row.resultant(forces)
            for row, forces in zip(self.rows, state.contacts, strict=True)
            if row.drives
        )
        on_bearing, tilting = self.carrier.on_rear_bearing(reactions, state.loads.moments, self.duty, self.output_face)
        radial = np.abs(from_shaft - from_discs - on_bearing).max(axis=0) + tilting
        tangential = self._rear_share * state.loads.torques / (pins.circle_diameter / 2)
        return (self.carrier.sway_factor * radial + tangential) / pins.count

    def pin_loads(self, layer: Layer, force: Array, state: Equilibrium) -> tuple[Array, Array]:
        moment, at_mouth = super().pin_loads(layer, force, state)
        sway, swayed = self._sway(state), self.carrier.swayed_pin
        return moment + sway * swayed.moment, at_mouth + sway * swayed.at_mouth

    @property
    def plays(self) -> list[Play]:
        at_ring, in_holes = rigid_plays(self)
        return [Play("the clearance at the ring's pins", at_ring), Play("that in the output holes", in_holes)]

    def growth_of_pins(self, rating: Rating) -> float:
        """In mm on the radius: how far the output pins move against the discs' holes, once all is equally warm."""
        carrier, rise = self.manufacture.housing, rating.figures.get("temperature_rise")
        if self.manufacture.has_plastic or not rise:
            return 0.0
        radius = self.layout.coupling.holes.circle_diameter / 2
        return abs(carrier.expansion - self.material.expansion) * float(rise.value) * radius

    @property
    def gap_in_holes(self) -> float:
        return self.layout.coupling.gap(self.teeth.gearing.mesh.eccentricity)

    def _with_expansion(self, rating: Rating) -> Rating:
        if not (growth := self.growth_of_pins(rating)):
            return rating
        rating = rating.noting(_WARM_NOTE)
        if growth <= self.gap_in_holes:
            return rating
        rise = float(rating.figures["temperature_rise"].value)
        caution = (
            f"The carrier and the discs expand differently. The output pins bind in their holes once the drive is"
            f" {rise * self.gap_in_holes / growth:.0f} K warmer than it was measured, and this load warms it by"
            f" {rise:.0f} K. Take a housing_material of the discs' sort, give more output_clearance, or keep it cooler."
        )
        return replace(rating, cautions=(*rating.cautions, caution))

    def described(self, rating: Rating, response: Response) -> Rating:
        rating = self._with_expansion(rating)
        counts_on_posts = self.carrier.sway_factor < 1
        return super().described(rating if counts_on_posts else rating.noting(_NOTE), response)


@dataclass(frozen=True, eq=False)
class RollerStage(CarriedStage):
    """Its ring pins carry rollers, and are held at their ends."""

    @property
    def _gearing(self) -> RollerGearing:
        assert isinstance(self.teeth.gearing, RollerGearing)
        return self.teeth.gearing

    def _span(self, layer: Layer) -> Span:
        return Span(self.layout.layers.height, layer.middle, layer.thickness)

    def _ring_row(self, layer: Layer) -> PinRow:
        row = super()._ring_row(layer)
        as_beam = self._gearing.compliance(self._span(layer), self.wheel_material.modulus)
        return replace(row, compliance=row.compliance + as_beam)

    def ring_pin_checks(self, gearing: PinGearing, row: PinRow, forces: Array, wheel: Strength) -> list[Check]:
        rollers, span, force = self._gearing, self._span(row.layer), UNEVEN * forces.max(axis=(0, 2))
        return [
            *bending_checks(AXLES, rollers.bending(force, span), replace(wheel, material=DOWEL)),
            *seat_checks(SEATS, rollers.pressure_on_seat(force, span), wheel),
            *land_checks(rollers.axles, rollers.wall, rollers.on_seat(force, span), rollers.seat_length, wheel),
        ]

    def described(self, rating: Rating, response: Response) -> Rating:
        return super().described(rating.noting(_ROLLERS_NOTE), response)
