"""Rows of pins as springs on an orbiting layer. Vectors are seen from that layer's cam, which points along +X."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...elements.holes import HoleCircle
from ...geometry.curves import TAU
from ...geometry.solve import Array
from ...mechanics.contact import seat_pressure, sinking
from ...mechanics.springs import Springs
from ...rating.strength import DOWEL, Contact
from ...standards.materials import Material
from .gearing import PinGearing

# A pin that pushes on its hole lifts the rim ahead of it by this many (D/r)·cos⁴ψ/(π·E·t), at distance r and angle ψ
# from its push. The form and the figure are fitted to finite elements of four discs.
_BULGE, _NEAREST_BULGE = 4.0, 0.5  # the second is the least r, over D


class Layer(NamedTuple):
    """An orbiting plate, and the places of its moves among all the freedoms."""

    part: str
    middle: float  # along the axis
    thickness: float
    lead: float  # of its cam, round the shaft
    depth: float  # from its roots in to its bore
    x: int
    y: int
    turn: int  # the way that the load turns the output


@dataclass(frozen=True, eq=False)
class PinRow:
    """Arrays are by pose and pin."""

    name: str
    layer: Layer
    contact: Contact
    diameter: float  # of a pin
    centres: Array  # of the pins, about the axis of the member that holds them
    points: Array  # of contact, about the main axis
    normals: Array  # along which the layer is pushed
    levers: Array  # of those, about the layer's centre
    output_levers: Array  # about the main axis; 0 where the other member stands still
    gaps: Array
    compliance: Array
    curvature: Array
    sliding: Array  # in mm for each radian of the input
    drift: Array | float = 0.0  # by which each gap narrows for 1 N·mm at the output
    in_holes: bool = False  # its pins run in the layer's holes, and not on its flank

    @property
    def drives(self) -> bool:
        """Whether its pins turn with the output."""
        return bool(self.output_levers.any())

    def springs(self, freedoms: int) -> Springs:
        closing, layer = np.zeros((*self.normals.shape, freedoms)), self.layer
        closing[..., layer.x], closing[..., layer.y] = -self.normals.real, -self.normals.imag
        closing[..., -1] = -self.output_levers
        closing[..., layer.turn] += self.levers
        return Springs(closing, self.gaps, 1 / self.compliance, self.drift * np.ones(self.gaps.shape))

    def pressures(self, forces: Array) -> Array:
        """By pose, torque and pin. Where a pin nearly fills a hollow, it bears as in a seat."""
        hertz = self.contact.pressure(forces, self.curvature[:, None])
        return np.maximum(hertz, seat_pressure(forces, self.diameter, self.contact.length))

    def resultant(self, forces: Array) -> Array:
        """On the layer, by pose and torque, as seen from the first cam."""
        return (forces * self.normals[:, None]).sum(axis=-1) * np.exp(1j * self.layer.lead)

    def rubbed(self, forces: Array) -> Array:
        """Force times sliding, by torque."""
        return (forces * self.sliding[:, None]).sum(axis=-1).mean(axis=0)


def _ring_compliance(
    gearing: PinGearing, layer: Layer, contact: Contact, curvature: Array, rim: float, seat: float
) -> Array:
    """Each member sinks against its far edge, which is held. A dowel is squeezed too, and sinks in its pocket.

    `seat` is the modulus there.
    """
    radius, modulus, thickness = gearing.mesh.pin_radius, contact.first.modulus, layer.thickness
    strip = contact.strip(curvature, radius)
    lobed, wheel = (layer.depth, rim) if gearing.inside else (rim, layer.depth)
    # Deeper than a pitch, the flank takes the neighbours down with it, and that shifts no load.
    flank = sinking(modulus, thickness, min(lobed, math.pi * gearing.mesh.module), strip)
    if gearing.integral:
        return flank + sinking(modulus, thickness, wheel + radius, strip)
    squeezed = flank + sinking(DOWEL.modulus, thickness, radius, strip)
    if gearing.seat_length:  # its stage adds what the seats at its ends give
        return squeezed
    return squeezed + sinking(seat, thickness, wheel + radius, radius)


def ring_row(
    name: str,
    gearing: PinGearing,
    layer: Layer,
    material: Material,
    rim: float,
    turns: Array,
    spin: float,
    output: bool = False,
    wheel: Material | None = None,
) -> PinRow:
    """`turns` are the pin wheel's against the cam, and `spin` is how fast the layer turns against the outer member.

    `rim` is the outer member's depth behind its teeth. `wheel` is the material round the dowels, if it is another.
    """
    mesh, cut = gearing.mesh, gearing.cut
    contact = Contact(material, material if gearing.integral else DOWEL, layer.thickness)
    centres = gearing.centres * np.exp(1j * turns)[:, None]
    # Every contact normal passes through the pitch point, where the two centrodes touch.
    to_pitch_point = mesh.eccentricity * mesh.pins - centres
    normals = to_pitch_point / np.abs(to_pitch_point)
    radial = np.abs((normals * centres.conj()).real) / mesh.radius
    _, _, speed, turn = cut.flank.period[0].frame(np.angle(centres) / TAU % 1)
    curvature = 1 / mesh.pin_radius + mesh.side * turn / speed
    return PinRow(
        name=name,
        layer=layer,
        contact=contact,
        diameter=2 * mesh.pin_radius,
        centres=centres,
        points=centres + mesh.side * mesh.pin_radius * normals + (0 if gearing.inside else mesh.eccentricity),
        normals=normals,
        levers=mesh.eccentricity * mesh.ratio * normals.imag,
        output_levers=mesh.eccentricity * mesh.pins * normals.imag * output,
        gaps=cut.pin_radius - mesh.pin_radius + abs(cut.radius - mesh.radius) * radial + gearing.play,
        compliance=_ring_compliance(gearing, layer, contact, curvature, rim, (wheel or material).modulus),
        curvature=curvature,
        sliding=np.abs(np.abs(to_pitch_point) - mesh.side * mesh.pin_radius) * abs(spin) * gearing.sliding_share,
    )


class OutputPin(NamedTuple):
    diameter: float
    gap: float
    compliance: float  # as a beam, at its layer
    sliding: float
    material: Material = DOWEL  # of what touches the hole


def output_row(holes: HoleCircle, pin: OutputPin, layer: Layer, material: Material, turns: Array) -> PinRow:
    """Each pin pushes against the cam's direction. `turns` are the flange's against the cam."""
    contact = Contact(material, pin.material, layer.thickness)
    centres = holes.centres() * np.exp(1j * turns)[:, None]
    each = np.ones(centres.shape)
    curvature = (2 / pin.diameter - 2 / holes.diameter) * each
    strip = contact.strip(curvature, pin.diameter / 2)
    in_layer = sinking(material.modulus, layer.thickness, math.pi * holes.circle_diameter / holes.count / 2, strip)
    in_pin = sinking(pin.material.modulus, layer.thickness, pin.diameter / 2, strip)
    return PinRow(
        name="output_pin",
        in_holes=True,
        layer=layer,
        contact=contact,
        diameter=pin.diameter,
        centres=centres,
        points=centres - pin.diameter / 2,
        normals=-each + 0j,
        levers=centres.imag,
        output_levers=centres.imag,
        gaps=pin.gap * each,
        compliance=pin.compliance + in_layer + in_pin,
        curvature=curvature,
        sliding=pin.sliding * each,
    )


def bulging(ring: PinRow, output: PinRow, hole: float, share: float) -> Array:
    """The drift of the ring's gaps, where the output pins of this layer carry that share of the torque."""
    levers = np.maximum(-output.levers, 0)
    forces = share * levers / (levers**2).sum(axis=1, keepdims=True)
    apart = ring.points[..., None] - output.points[:, None]
    distance = np.abs(apart)
    ahead = np.maximum(-apart.real / distance, 0) ** 2
    lifts = _BULGE * hole / np.maximum(distance, _NEAREST_BULGE * hole) * ahead**2
    return (lifts @ forces[..., None])[..., 0] / (math.pi * ring.contact.first.modulus * ring.layer.thickness)


def seat_compliance(layer: Layer, bore: float, material: Material) -> float:
    """Of a layer round its bearing, which it holds all round."""
    return float(sinking(material.modulus, layer.thickness, layer.depth, bore / 2)) / 2
