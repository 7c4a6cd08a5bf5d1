"""The first two steps of a one-stage drive: its teeth, and the plates that carry them."""

import math
from dataclasses import dataclass

from ....elements.crank import gap_for
from ....elements.holes import Rim, bolt_walls, bolted_rim, record_walls
from ....elements.shop import clearance_of, shop_of
from ....elements.stack import Face, Layers, Member, layers_on
from ....geometry.curves import TAU
from ....geometry.solve import Array
from ....model.worksheet import Worksheet
from ....standards.sizes import rounded
from ..chaingearing import ChainGearing
from ..gearing import PinGearing
from ..motion import Pose, orbit
from .coupling import Coupling, coupling, output_clearance

_GAP_SHARE = 1 / 8  # of a layer's thickness
_LEAST_GAP = 0.25  # beside the clearance: room for the thinnest spacer and its play


@dataclass(frozen=True)
class Teeth:
    gearing: PinGearing
    fixed: str  # the part that stands still
    orbiting: tuple[str, ...]  # the part in each layer, from the input side
    pin: str = "ring_pin"
    output_turn: float = 0.0  # of the output pins, before the input has turned

    @property
    def leads(self) -> list[float]:
        """Of each layer round the crank. Layers that are one part go round together; others are spread evenly."""
        distinct = list(dict.fromkeys(self.orbiting))
        return [TAU * distinct.index(name) / len(distinct) for name in self.orbiting]

    @property
    def phases(self) -> list[float]:
        """By which each layer's output holes are turned against its teeth."""
        return [self.output_turn + lead / self.gearing.mesh.ratio for lead in self.leads]

    def record(self, sheet: Worksheet) -> None:
        sheet.record("", ratio=self.gearing.mesh.ratio, direction="output turns against the input")
        self.gearing.record(sheet)

    def poses(self, angles: Array) -> list[Pose]:
        mesh = self.gearing.mesh
        return [orbit(angles + lead, mesh.eccentricity, mesh.ratio) for lead in self.leads]


@dataclass(frozen=True)
class Layout:
    coupling: Coupling
    layers: Layers  # the orbiting plates
    ring: tuple[Member, ...]  # the fixed part: one piece, or a plate for each strand of a chain
    ring_spacers: tuple[Member, ...]  # round such plates
    rim: Rim
    ring_notes: tuple[str, ...]
    thinnest_web: float  # in an orbiting plate

    @property
    def ring_top(self) -> Face:
        return (self.ring_spacers or self.ring)[-1].top


def lay_out(sheet: Worksheet, teeth: Teeth) -> Layout:
    gearing, mesh = teeth.gearing, teeth.gearing.mesh
    teeth.record(sheet)
    swing = 2 * (mesh.eccentricity + output_clearance(sheet))
    room = gearing.room
    output = coupling(sheet, f"the {teeth.orbiting[0].replace('_', ' ')}", room, gearing.root, swing, teeth.phases)
    layers = _layers(sheet, teeth, output.bore)
    rim = bolted_rim(sheet, teeth.fixed, gearing.rim, gearing.usual_bolts)

    record_layers(sheet, teeth, output, layers)
    walls = output.walls(room, gearing.root, teeth.phases)
    record_walls(sheet, walls | bolt_walls(teeth.fixed, rim.bolts, gearing.rim, rim.outside / 2))

    held = shop_of(sheet).seat_faces
    if not isinstance(gearing, ChainGearing):
        return Layout(
            output, layers, (layers.bottom.up(teeth.fixed, layers.height, held),), (), rim, (), min(walls.values())
        )
    strands = [teeth.fixed] * len(teeth.orbiting)
    ring = layers_on(layers.bottom, strands, layers.thickness, layers.gap, spacer="housing_spacer", held=held)
    cuts = gearing.record_cuts(sheet, teeth.fixed, rim.bolts)
    return Layout(output, layers, ring.plates, ring.gaps, rim, (cuts,), min(walls.values()))


def record_layers(sheet: Worksheet, teeth: Teeth, output: Coupling, layers: Layers) -> None:
    sheet.record(stack_height=layers.height)
    if output.holes.count:
        sheet.record(output_hole_diameter=output.holes.diameter)
        if len(set(teeth.orbiting)) > 1:
            sheet.record("deg", output_hole_turn_per_disc=math.degrees(teeth.phases[1] - teeth.phases[0]))


def _layers(sheet: Worksheet, teeth: Teeth, bore: float) -> Layers:
    thickness = teeth.gearing.layer_thickness(sheet, len(teeth.orbiting))
    if isinstance(teeth.gearing, ChainGearing):
        gap = teeth.gearing.links.gap(thickness)
    else:
        usual = max(rounded(_GAP_SHARE * thickness, 1), rounded(_LEAST_GAP + clearance_of(sheet), 1, up=True))
        gap = sheet.take("disc_gap", gap_for(sheet, bore, thickness, usual))
    return layers_on(Face(0.0), teeth.orbiting, thickness, gap)
