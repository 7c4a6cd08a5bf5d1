"""The rating that pin drives share: their layers on the crank's bearings, between rows of pins."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...casing.gearbox import Gearbox
from ...casing.keys import reducer_duty
from ...elements.holes import Rim
from ...elements.shop import Shop
from ...geometry.solve import Array
from ...mechanics.springs import Springs
from ...model.materials import MATERIAL_KEYS
from ...model.rating import ForceView, Rating, figures
from ...model.views import Plot
from ...model.worksheet import Table, Worksheet
from ...rating.bearings import SPOKES, LoadedBearing, bearing_compliance, ring_springs
from ...rating.checks import Check
from ...rating.duty import DUTY_KEYS, FRICTION, GREASED, Duty
from ...rating.loads import Reactions, resultant_of
from ...rating.losses import GEARS_IN_GREASE, Drag
from ...rating.shafts import CrankSupport, InputShaft
from ...rating.springs import POSES, UNEVEN_NOTE, Equilibrium, SpringStage, contact_figures, contact_margin
from ...rating.stage import WORKING, Response
from ...rating.strength import Strength
from ...standards.bearings import Bearing, radial_play
from ...standards.materials import Material
from .forces import Layer, PinRow, seat_compliance
from .gearing import PinGearing
from .strength import FLANKS, flank_checks, pin_checks, rim_checks, rubbing_area

LOAD_KEYS = (
    *DUTY_KEYS,
    *MATERIAL_KEYS,
    FRICTION.but(help="of the pins as they slide; 0.09, as in grease, if left out"),
)
WORN = 0.1  # of the eccentricity: as much of a tooth's height as VDI 2736 lets a gear lose
_AGAINST_PIN = np.arange(0, 361, 2.5)  # the crank's angles in the plot, of which the table has every sixth


class Ring(NamedTuple):
    """A row of ring pins, with what holds them."""

    gearing: PinGearing
    rim: Rim
    row: PinRow


@dataclass(frozen=True, eq=False)
class PinStage(SpringStage):
    shop: Shop
    friction: float
    bearing: Bearing | None  # on each cam
    bore: float  # of each layer
    shaft: InputShaft | None  # None without a casing, where the cams count as rigid

    @property
    @abstractmethod
    def angles(self) -> Array:
        """Of the input, in each pose."""

    @property
    @abstractmethod
    def layers(self) -> Sequence[Layer]: ...

    @property
    @abstractmethod
    def rings(self) -> Sequence[Ring]: ...

    @property
    @abstractmethod
    def pushes(self) -> list[float]:
        """The way in which each layer pushes on the shaft, as an angle from the first one's."""

    @abstractmethod
    def own_checks(self, state: Equilibrium) -> list[Check]: ...

    @property
    def rows(self) -> Sequence[PinRow]:
        """The rings' come first."""
        return [ring.row for ring in self.rings]

    @property
    def crank_heights(self) -> Sequence[float]:
        """Of the bearings on the cams."""
        return [layer.middle for layer in self.layers]

    @property
    def freedoms(self) -> int:
        return 1 + max(max(layer.y + 1, layer.turn + 1) for layer in self.layers)

    @property
    def strength(self) -> Strength:
        """Each tooth, pin and hole is loaded once in a turn of the input."""
        return Strength(self.material, self.duty, self.duty.ratio)

    @property
    def wheel_material(self) -> Material:
        return self.material

    @cached_property
    def contacts(self) -> list[Springs]:
        return [row.springs(self.freedoms) for row in self.rows]

    def bearing_shares(self) -> Array:
        """How far each bearing moves with each layer."""
        return np.eye(len(self.layers))

    @cached_property
    def supports(self) -> list[Springs]:
        added = [CrankSupport()] * len(self.layers)
        if self.shaft:
            added = self.shaft.crank_supports(self.crank_heights, self.pushes)
        own, play = (bearing_compliance(self.bearing), radial_play(self.bearing)) if self.bearing else (0.0, 0.0)
        supports = []
        for layer, shares, shaft in zip(self.layers, self.bearing_shares(), added, strict=True):
            along, across = np.zeros((2, POSES, self.freedoms))
            along[:, [it.x for it in self.layers]] = across[:, [it.y for it in self.layers]] = shares
            compliance = own + shaft.compliance + seat_compliance(layer, self.bore or layer.depth, self.material)
            supports.append(ring_springs(along, across, compliance, play + shaft.play))
        return supports

    @property
    def yield_torque(self) -> float:
        gearing, _, row = self.rings[0]
        mesh, force = gearing.mesh, row.contact.yield_force(2 / gearing.mesh.pin_radius)
        return force * mesh.eccentricity * mesh.ratio * mesh.pins / 4 * len(self.layers)

    @property
    def bare_size(self) -> tuple[float, float]:
        return self.rings[0].rim.outside, sum(layer.thickness for layer in self.layers)

    @property
    def drag(self) -> Drag:
        """A layer rolls round its ring, and turns as slowly as the output of one stage does."""
        mesh = self.rings[0].gearing.mesh
        return Drag(self.duty.ratio / mesh.ratio, 2 * mesh.radius, GEARS_IN_GREASE * len(self.layers))

    def ring_pin_checks(self, gearing: PinGearing, row: PinRow, forces: Array, wheel: Strength) -> list[Check]:
        return pin_checks(gearing, row, forces, wheel)

    def gear_checks(self, state: Equilibrium) -> list[Check]:
        checks, strength = self.own_checks(state), self.strength
        wheel = replace(strength, material=self.wheel_material)
        for (gearing, rim, row), forces in zip(self.rings, state.contacts, strict=False):
            checks += flank_checks(row, forces, strength)
            layers = sum(ring.gearing is gearing for ring in self.rings)
            checks += self.ring_pin_checks(gearing, row, forces, wheel)
            checks += rim_checks(gearing, rim, row, forces, wheel, layers)
            if self.material.plastic:
                area = rubbing_area(gearing, row.layer.thickness)
                checks += self.wear_checks(FLANKS, row.rubbed(forces), area, WORN * gearing.mesh.eccentricity)
        return checks

    def crank_bearings(self, state: Equilibrium) -> list[LoadedBearing]:
        if not self.bearing:
            return []
        # The inner ring turns with the input, and the outer one slowly back.
        turns = self.duty.ratio * (1 + 1 / self.rings[0].gearing.mesh.ratio)
        loads = (np.abs(forces @ SPOKES) for forces in state.supports)
        name, bearing = "eccentric_bearing", self.bearing
        raceway = self.manufacture.raceway
        return [LoadedBearing(name, "bearing", bearing, turns, radial, raceway=raceway) for radial in loads]

    def reactions(self, state: Equilibrium) -> Reactions:
        on_cams = [
            forces @ SPOKES * np.exp(1j * layer.lead) for forces, layer in zip(state.supports, self.layers, strict=True)
        ]
        on_output = [0 * on_cams[0]]  # a drive may have no output pins
        heights = [0.0]
        for row, forces in zip(self.rows, state.contacts, strict=True):
            if row.drives:
                on_output.append(-row.resultant(forces))
                heights.append(row.layer.middle)
        return Reactions(
            resultant_of(on_cams, self.crank_heights), resultant_of(on_output, heights), self.crank_heights
        )

    def sliding_loss(self, state: Equilibrium) -> Array:
        rubbed = [row.rubbed(forces) for row, forces in zip(self.rows, state.contacts, strict=True)]
        return self.friction * np.sum(rubbed, axis=0)

    def hardest(self, state: Equilibrium) -> dict[str, tuple[PinRow, Array]]:
        """Of the rows of each name, the one with the greatest force; and its working forces by pose and pin."""
        rows = sorted(zip(self.rows, state.contacts, strict=True), key=lambda it: round(it[1][:, WORKING].max(), 3))
        strongest = {row.name: (row, forces[:, WORKING]) for row, forces in rows}
        return {row.name: strongest[row.name] for row in self.rows}

    def _force_view(self, state: Equilibrium) -> ForceView:
        first, forces = next(iter(self.hardest(state).values()))
        pose, layer = int(forces.max(axis=1).argmax()), first.layer
        on_layer = [(row, it) for row, it in zip(self.rows, state.contacts, strict=True) if row.layer == layer]
        points = np.concatenate([row.points[pose] for row, _ in on_layer])
        pushes = np.concatenate([row.normals[pose] * it[pose, WORKING] for row, it in on_layer])
        turn, pressed = np.exp(1j * (self.angles[pose] + layer.lead)), np.abs(pushes) > 0
        return ForceView(layer.part, float(self.angles[pose]), turn * points[pressed], turn * pushes[pressed])

    def described(self, rating: Rating, response: Response) -> Rating:
        state: Equilibrium = response.solution
        found, margins, tables, curves = dict(rating.figures), [], [], {}
        for name, (row, forces) in self.hardest(state).items():
            same = [(it, f[:, WORKING:]) for it, f in zip(self.rows, state.contacts, strict=True) if it.name == name]
            pressures = np.array([it.pressures(f) for it, f in same])
            found |= contact_figures(name, forces, pressures)
            margins.append(contact_margin(name, pressures, row.contact))
            tables.append(_pin_table(row, forces, self.angles))
            curves[name.replace("_", " ")] = _over_a_cycle(row, forces)
        if not self.bearing:
            loads = np.abs([forces[:, WORKING] @ SPOKES for forces in state.supports])
            found |= figures("N", eccentric_bearing_load=loads.max())
            rating = rating.noting("The bore is no stock bearing's seat, so no eccentric bearing is rated.")
        rows = np.round(np.array([_AGAINST_PIN, *curves.values()]).T[:-1:6], 1).tolist()
        title, against = "Force on one pin over a cycle, N", "crank against the pin, deg"
        tables.append(Table(title, [against, *curves], rows, detail=True))
        return replace(
            rating.noting(UNEVEN_NOTE),
            figures=found,
            margins=tuple(margins),
            tables=tuple(tables),
            plots=(Plot(title, against, _AGAINST_PIN, curves),),
            forces=self._force_view(state),
        )


def _pin_table(row: PinRow, forces: Array, angles: Array) -> Table:
    pose = int(forces.max(axis=1).argmax())
    pressures = row.pressures(forces[:, None])[pose, 0]
    rows = [[int(k) + 1, *np.round([forces[pose, k], pressures[k]], 1).tolist()] for k in np.flatnonzero(forces[pose])]
    where = f"of {row.layer.part}, with the input turned by {math.degrees(angles[pose]):.1f}°, where the force peaks"
    columns = ["pin, from +X", "force, N", "contact stress, MPa"]
    return Table(f"Each loaded {row.name.replace('_', ' ')} {where}", columns, rows, detail=True)


def _over_a_cycle(row: PinRow, forces: Array) -> Array:
    """Every pin goes through the same, earlier or later, so all pins in all poses give points of one curve."""
    return np.interp(_AGAINST_PIN, -np.degrees(np.angle(row.centres)).ravel(), forces.ravel(), period=360)


def take_friction(sheet: Worksheet) -> float:
    return float(sheet.take("friction", GREASED))


def pin_duty(sheet: Worksheet, ratio: float, gearbox: Gearbox | None) -> Duty:
    take_friction(sheet)
    return reducer_duty(sheet, ratio, gearbox)
