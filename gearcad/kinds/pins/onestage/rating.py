"""The rating of a one-stage drive: layers between the ring's pins and the output's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....geometry.solve import Array, Forces
from ....mechanics.beams import (
    HeldPin,
    area_moment,
    cantilever_compliance,
    ligament_stress,
    lug_stress,
    round_stress,
    socket,
)
from ....mechanics.contact import seat_pressure
from ....model.rating import Rating
from ....rating.bearings import SPOKES
from ....rating.checks import HINGE, Check, Element, bending_checks, pressure_checks, seat_checks
from ....rating.springs import UNEVEN, Equilibrium, crank_angles
from ....rating.stage import Response
from ....rating.strength import DOWEL, pin_material
from ..forces import Layer, OutputPin, PinRow, bulging, output_row, ring_row
from ..rating import WORN, PinStage, Ring
from .coupling import Coupling
from .layout import Layout, Teeth

OUTPUT_PINS = Element("output pins", "a larger output_pin_diameter, or thinner discs for a shorter overhang")
OUTPUT_HOLES = Element("output holes", "a harder material, more or thicker output pins, or more thickness")
SOCKETS = Element("output pin seats", "a stronger housing_material, or more or thicker output pins")
WEBS = Element("webs", "a stronger material, more thickness, or thinner output pins and a smaller bearing")
_FEWEST_OUTPUT_PINS = 3  # that drive at every angle


def web_stress(
    output: Coupling,
    thickness: float,
    outer_wall: float,
    on_ring_pin: Forces,
    on_output_pin: Forces,
    on_bearing: Forces,
) -> Array:
    """At the edge of an output hole, with the greatest force of each kind at once.

    Its own pin pulls at the walls beside it. A ring pin bends the outer wall, or the bearing's load passes between the
    holes.
    """
    hole, webs = output.holes.diameter, output.holes.count + output.spacer_holes.count
    pulled = lug_stress(on_output_pin, hole, outer_wall + output.holes.inner - output.bore / 2, thickness)
    bent = ligament_stress(on_ring_pin, hole, outer_wall, thickness)
    passed_on = lug_stress(2 * on_bearing / webs, hole, output.web, thickness)
    return np.maximum(pulled + passed_on, bent + pulled / 2)


def web_hinge_stress(
    output: Coupling,
    thickness: float,
    outer_wall: float,
    on_ring_pin: Forces,
    on_output_pin: Forces,
    on_bearing: Forces,
) -> Array:
    """The same on the net sections and without a notch. Where it reaches the yield strength, a web gives way."""
    hole, webs = output.holes.diameter, output.holes.count + output.spacer_holes.count
    pulled = on_output_pin / ((outer_wall + output.holes.inner - output.bore / 2) * thickness)
    bent = ligament_stress(on_ring_pin, hole, outer_wall, thickness) / HINGE
    passed_on = 2 * on_bearing / webs / (output.web * thickness)
    return np.maximum(pulled + passed_on, bent + pulled / 2)


@dataclass(frozen=True, eq=False)
class CoupledStage(PinStage):
    """Its output pins are held at one end."""

    teeth: Teeth
    layout: Layout
    socket_depth: float  # of each output pin

    @property
    def _coupled(self) -> bool:
        return self.layout.coupling.holes.count >= _FEWEST_OUTPUT_PINS

    @cached_property
    def angles(self) -> Array:
        mesh = self.teeth.gearing.mesh
        # The flange turns back against the crank, and so do the pins where they orbit.
        against_crank = 1 + 1 / mesh.ratio
        ring_rate = mesh.pins * (1 if self.teeth.gearing.inside else against_crank)
        return crank_angles(ring_rate, self.layout.coupling.holes.count * against_crank, mesh.ratio)

    @cached_property
    def layers(self) -> Sequence[Layer]:
        """Without output pins, they all turn as the output does."""
        plates, depth = self.layout.layers.plates, self.teeth.gearing.root - self.bore / 2
        own = 3 if self._coupled else 2
        return [
            Layer(
                it.name, it.middle, it.length, lead, depth, own * k, own * k + 1, own * k + 2 if self._coupled else -1
            )
            for k, (it, lead) in enumerate(zip(plates, self.teeth.leads, strict=True))
        ]

    @property
    def pushes(self) -> list[float]:
        return self.teeth.leads

    def _ring_row(self, layer: Layer) -> PinRow:
        gearing, ratio = self.teeth.gearing, self.teeth.gearing.mesh.ratio
        turns = -(self.angles + layer.lead) * (1 if gearing.inside else 1 + 1 / ratio)
        depth = self.layout.rim.outside / 2 - gearing.rim
        return ring_row(
            self.teeth.pin, gearing, layer, self.material, depth, turns, 1 / ratio, wheel=self.wheel_material
        )

    @cached_property
    def rings(self) -> Sequence[Ring]:
        rows, hole = list(map(self._ring_row, self.layers)), self.layout.coupling.holes.diameter
        stiffness = np.array([1 / row.compliance.mean() for row in self._output_rows])
        for k, output in enumerate(self._output_rows):
            rows[k] = replace(rows[k], drift=bulging(rows[k], output, hole, stiffness[k] / stiffness.sum()))
        return [Ring(self.teeth.gearing, self.layout.rim, row) for row in rows]

    def beam(self, layer: Layer) -> HeldPin:
        """An output pin under this layer."""
        pin, overhang = self.layout.coupling.dowel, self.layout.layers.top.z - layer.middle
        rigidity = DOWEL.modulus * area_moment(pin)
        in_socket, at_mouth = socket(overhang, self.socket_depth, rigidity, self.manufacture.housing.modulus)
        return HeldPin(
            cantilever_compliance(overhang, pin, DOWEL.modulus, DOWEL.poisson) + in_socket, overhang, at_mouth, 0.0
        )

    def pin_loads(self, layer: Layer, force: Array, state: Equilibrium) -> tuple[Array, Array]:
        """The greatest moment in an output pin, and the load at its socket's mouth."""
        beam = self.beam(layer)
        return force * beam.moment, force * beam.at_mouth

    def output_pin(self, layer: Layer) -> OutputPin:
        """A sleeve rolls in its hole, and slides on its pin."""
        mesh, output = self.teeth.gearing.mesh, self.layout.coupling
        sliding = mesh.eccentricity * (1 + 1 / mesh.ratio) * output.dowel / output.pin_diameter
        rubs = self.material if output.sleeve and not output.sleeve.bought else DOWEL
        return OutputPin(output.pin_diameter, output.gap(mesh.eccentricity), self.beam(layer).compliance, sliding, rubs)

    @cached_property
    def _output_rows(self) -> list[PinRow]:
        flange = self.teeth.output_turn - self.angles * (1 + 1 / self.teeth.gearing.mesh.ratio)
        holes = self.layout.coupling.holes
        layers = self.layers if self._coupled else ()
        return [output_row(holes, self.output_pin(it), it, self.material, flange - it.lead) for it in layers]

    @property
    def rows(self) -> Sequence[PinRow]:
        return [*super().rows, *self._output_rows]

    def _pin_checks(self, row: PinRow, forces: Array, state: Equilibrium) -> list[Check]:
        strength, holes, force = self.strength, self.layout.coupling.holes, UNEVEN * forces.max(axis=(0, 2))
        (moment, mouth), output = self.pin_loads(row.layer, force, state), self.layout.coupling
        bending = round_stress(moment, 0.0, output.dowel, output.pin_bore)
        at_mouth = seat_pressure(mouth, output.dowel, 1.0)
        pressure = row.pressures(UNEVEN * forces).max(axis=(0, 2))
        area = holes.count * math.pi * holes.diameter / 2 * row.layer.thickness
        wear = self.wear_checks(OUTPUT_HOLES, row.rubbed(forces), area, WORN * self.teeth.gearing.mesh.eccentricity)
        return [
            *bending_checks(OUTPUT_PINS, bending, replace(strength, material=pin_material(output.spacer))),
            *seat_checks(SOCKETS, at_mouth, replace(strength, material=self.manufacture.housing)),
            *pressure_checks(OUTPUT_HOLES, pressure, row.contact, strength, UNEVEN),
            *(wear if not output.sleeve or not output.sleeve.bought else []),
        ]

    def web_stress(self, on_ring_pin: Array, on_output_pin: Array, on_bearing: Array) -> Array:
        return web_stress(
            self.layout.coupling, self.layout.layers.thickness, self.outer_wall, on_ring_pin, on_output_pin, on_bearing
        )

    @cached_property
    def outer_wall(self) -> float:
        """Under the roots; or where a hole lies partly in a lobe, the least that it has."""
        gearing, holes = self.teeth.gearing, self.layout.coupling.holes
        return max(gearing.root - holes.outer, self.layout.thinnest_web)

    def own_checks(self, state: Equilibrium) -> list[Check]:
        checks, count = [], len(self.layers)
        for k, row in enumerate(self._output_rows):
            on_ring_pin, on_output_pin = (state.contacts[at].max(axis=(0, 2)) for at in (k, count + k))
            on_bearing = np.abs(state.supports[k] @ SPOKES).max(axis=0)
            stress = self.web_stress(UNEVEN * on_ring_pin, UNEVEN * on_output_pin, on_bearing)
            webs = self.layout.coupling, self.layout.layers.thickness, self.outer_wall
            at_hinge = web_hinge_stress(*webs, on_ring_pin, on_output_pin, on_bearing)
            checks += bending_checks(WEBS, stress, self.strength, notch=1.0, at_hinge=at_hinge)
            checks += self._pin_checks(row, state.contacts[count + k], state)
        return checks

    def described(self, rating: Rating, response: Response) -> Rating:
        if not self._coupled:
            rating = rating.noting("Without 3 or more output pins, what takes off the torque is not rated.")
        return super().described(rating, response)
