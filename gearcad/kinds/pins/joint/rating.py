"""A pin drive as a stage in a joint: output pins that are held at both ends, and a ring of the housing's material."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....casing.joint.carrier import Carrier
from ....geometry.solve import Array
from ....mechanics.beams import HeldPin
from ....model.rating import Rating
from ....rating.springs import Equilibrium
from ....rating.stage import Play, Response
from ....standards.materials import Material
from ..forces import Layer
from ..onestage.rating import CoupledStage
from ..spread import rigid_plays

_NOTE = (
    "The output pins alone are counted on to keep the carrier's halves in line, and not the friction under its screws."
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

    def described(self, rating: Rating, response: Response) -> Rating:
        counts_on_posts = self.carrier.sway_factor < 1
        return super().described(rating if counts_on_posts else rating.noting(_NOTE), response)
