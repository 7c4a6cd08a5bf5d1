"""A planetary set as a stage: both meshes, and the planets' pins and bearings."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....geometry.solve import Array
from ....mechanics.beams import HeldPin, round_stress
from ....model.materials import SHAFT, Manufacture
from ....model.quantities import ARC_MINUTES
from ....model.rating import Figures, Rating, figures
from ....rating.bearings import LoadedBearing, bearing_friction
from ....rating.checks import Check, Element, bending_checks, seat_checks, wear_check
from ....rating.duty import GREASED, Duty
from ....rating.life import LONGEST_LIFE
from ....rating.limits import at_torques
from ....rating.loads import NEWTON_METRE, LoadCases, Reactions, Resultant
from ....rating.losses import Drag
from ....rating.stage import Play, Response, Stage
from ....rating.strength import DOWEL, GREASED_WEAR, Strength
from ..planerating import plane_pair
from ..rating import LoadedPair
from .journals import Journal
from .teeth import PlanetarySet

_UNEVEN = 0.25  # times √(planets − 1), over an even share: a first design's figure where the sun cannot float
_PLAIN_PRESSURE = 10.0  # MPa: a cautious figure for a metal bore that turns on a hard pin in grease
_METAL_WEAR = 3e-7  # Archard's coefficient. Well-greased metal on a hard pin is usually put between 1e-7 and 1e-6
_MPA_OF_VICKERS, _TABOR = 9.81, 3.0  # the second is a hardness over the yield strength, where none is listed
_WORN = 0.1  # of the module, as for the flanks: a planet that has moved more loses its backlash
_MESH_STIFFNESS = 14 / 210  # N/mm² for each MPa of modulus: ISO 6336's 14 N/(mm·µm) for one pair of steel teeth
_TRIAL_SHARES = np.geomspace(1e-4, 1e2, 25)  # of the torque at which the teeth yield
_PLANETS_IN_GREASE = 1.0  # Palmgren's f0 of rollers in a cage, which stand as far apart
_PINS = Element("planet pins", "a larger planet_pin_diameter, more planets, or a narrower face")
_SOCKETS = Element("pins' sockets", "a larger planet_pin_diameter, or a stronger material round them")
_BORES = Element("planets' bores", "steel planets with a planet_bearing, a larger planet_pin_diameter, or a wider face")


class Rims(NamedTuple):
    """The wall under each gear's roots."""

    sun: float
    planet: float
    ring: float


class Support(NamedTuple):
    """What holds the gears."""

    rims: Rims
    ring_material: str  # the key that names it
    pin: HeldPin  # what 1 N from its planet does to one
    middle: float = 0.0  # the height of the planets' middle in a casing


class Meshes(NamedTuple):
    inner: LoadedPair  # the sun and a planet
    outer: LoadedPair  # a planet and the ring

    @property
    def checks(self) -> list[Check]:
        """As `LoadCurves.as_torques` gives them."""
        return [*self.inner.curves.as_torques(), *self.outer.curves.as_torques()]


def uneven_share(planets: int) -> float:
    """K_γ: the load of the planet that takes the most, over an even share."""
    return 1 + _UNEVEN * math.sqrt(planets - 1)


def loaded_meshes(
    manufacture: Manufacture, duty: Duty, teeth: PlanetarySet, face: float, rims: Rims, ring_material: str
) -> Meshes:
    """Seen from the carrier, the ring turns as fast as the output does."""
    counts = teeth.counts
    planets = counts.planets
    share = counts.ring / (counts.sun + counts.ring) * uneven_share(planets) / planets
    radius = teeth.ring.wheel.radius
    inner = plane_pair(teeth.inner, face, (rims.sun, rims.planet))._replace(radius=radius, share=share)
    outer = plane_pair(teeth.outer, face, (rims.planet, rims.ring))._replace(radius=radius, share=share)
    sun = inner.members[0]._replace(material_key=SHAFT, turns=planets * counts.ring / counts.sun, meshes=planets)
    ring = outer.members[1]._replace(material_key=ring_material, turns=planets, meshes=planets)
    on_sun, in_ring = (
        planet._replace(material_key="material", turns=counts.planet_turns, meshes=2, idler=True)
        for planet in (inner.members[1], outer.members[0])
    )
    return Meshes(
        LoadedPair(manufacture, duty, inner._replace(members=(sun, on_sun))),
        LoadedPair(manufacture, duty, outer._replace(members=(in_ring, ring))),
    )


@dataclass(frozen=True, eq=False)
class PlanetaryStage(Stage):
    teeth: PlanetarySet
    face: float
    journal: Journal
    support: Support

    @cached_property
    def meshes(self) -> Meshes:
        support = self.support
        return loaded_meshes(self.manufacture, self.duty, self.teeth, self.face, support.rims, support.ring_material)

    @cached_property
    def _tooth_checks(self) -> list[Check]:
        return self.meshes.checks

    @property
    def trial_torques(self) -> Array:
        return _TRIAL_SHARES * NEWTON_METRE * min(check.allowed for check in self._tooth_checks if check.at_once)

    @property
    def drag(self) -> Drag:
        """The planets roll between the sun and the ring as a bearing's rollers do."""
        return Drag(self.duty.ratio, 2 * self.teeth.distance, _PLANETS_IN_GREASE)

    @property
    def plays(self) -> list[Play]:
        return [Play("the backlash of the teeth", ARC_MINUTES * self.teeth.backlash)]

    @property
    def _thrust_share(self) -> float:
        """Of a mesh's tangential force, that acts along the axis."""
        helix = self.teeth.rack.helix
        return 0.0 if helix.herringbone else math.tan(abs(helix.angle))

    def _on_pin(self, torques: Array) -> Array:
        """Of the planet that takes the most."""
        planets = self.teeth.counts.planets
        return torques / self.teeth.distance * uneven_share(planets) / planets

    def _on_journal(self, torques: Array) -> Array:
        """The thrusts of a planet's meshes cancel, but tilt it. That loads its ends as a greater force would."""
        lever = self._thrust_share * self.teeth.planet.wheel.radius
        if balls := self.journal.ball_bearing:  # each takes half, and they take the tilt as a couple
            return self._on_pin(torques) * math.hypot(0.5, lever / (self.face - balls.width))
        width = self.journal.bearing.width if self.journal.bearing else self.face
        return self._on_pin(torques) * math.hypot(1, 3 * lever / width)

    def _sun_thrust(self, torques: Array) -> Array:
        return torques / self.duty.ratio / self.teeth.sun.wheel.radius * self._thrust_share

    @cached_property
    def _loss_share(self) -> float:
        """Over the output's work. The meshes roll all but the sun's share of it."""
        counts, journal = self.teeth.counts, self.journal
        in_meshes = sum(mesh.loss_share for mesh in self.meshes) * counts.ring / (counts.sun + counts.ring)
        friction = bearing_friction(journal.bearing) if journal.bearing else GREASED
        return in_meshes + friction * journal.pin / 2 / self.teeth.distance * counts.planet_turns

    def _pin_checks(self, torques: Array) -> list[Check]:
        force, held, pin = self._on_pin(torques), self.support.pin, self.journal.pin
        of_pin = Strength(DOWEL, self.duty, loadings=1.0, pitches=0.0)  # the load turns with the carrier
        checks = bending_checks(_PINS, round_stress(force * held.moment, 0.0, pin), of_pin)
        of_socket = replace(of_pin, material=self.manufacture.housing)
        return checks + seat_checks(_SOCKETS, force * held.at_mouth / pin, of_socket)

    def _bore_wear(self, torques: Array) -> Array:
        """In mm for each turn of the output, by Archard's law. The load goes round the bore, which spreads it."""
        material = self.manufacture.gears
        if material.plastic:
            factor = GREASED_WEAR * material.wear / 1000
        else:
            factor = _METAL_WEAR / (_MPA_OF_VICKERS * material.hardness or _TABOR * material.yield_strength)
        return factor * self._on_journal(torques) / self.face * self.teeth.counts.planet_turns

    def _plain_bore_checks(self, torques: Array) -> list[Check]:
        material = self.manufacture.gears
        pressure = self._on_journal(torques) / self.journal.pin / self.face
        worn = wear_check(_BORES, self._bore_wear(torques), _WORN * self.teeth.rack.module, self.duty)
        if not material.plastic:
            return [worn._replace(helps=""), Check(_BORES, "seizing", pressure, _PLAIN_PRESSURE)]
        return [worn, *seat_checks(_BORES, pressure, Strength(material, self.duty, self.teeth.counts.planet_turns))]

    def _plain_bore_figures(self, working: Array) -> Figures:
        """Those that a cup of needles would have. `working` is the torque, as an array of one."""
        material = self.manufacture.gears
        most = (material.yield_strength if material.plastic else _PLAIN_PRESSURE) * self.journal.pin * self.face
        per_hour = 60 * self.duty.speed * float(self._bore_wear(working)[0])
        life = min(_WORN * self.teeth.rack.module / per_hour, LONGEST_LIFE) if per_hour else LONGEST_LIFE
        loads = figures("N", planet_bearing_load=self._on_journal(working)[0], planet_bearing_static_rating=most)
        return loads | figures("h", planet_bearing_life=life)

    def _reactions(self, torques: Array) -> Reactions:
        """The planet that takes more than its share pushes the sun aside, and the carrier along."""
        middle, planets = self.support.middle, self.teeth.counts.planets
        surplus = (1 - 1 / uneven_share(planets)) * self._on_pin(torques)[None]
        on_sun = surplus / 2 / math.cos(self.teeth.inner.meshing.working_angle)
        on_shaft = Resultant(on_sun, middle * on_sun, self._sun_thrust(torques))
        return Reactions(on_shaft, Resultant(surplus, middle * surplus), (middle,))

    def _twist(self, torques: Array) -> Array:
        """By the backlash and the planets' play, and the give of the pins and of one pair of teeth in each mesh."""
        teeth = self.teeth
        gears, ring = self.manufacture.gears, self.manufacture.materials[self.support.ring_material]
        softness = 0.5 / self.manufacture.shaft.modulus + 1 / gears.modulus + 0.5 / ring.modulus
        in_meshes = softness / (1000 * _MESH_STIFFNESS * self.face)  # in mm/N
        at_pin = in_meshes / 4 + self.support.pin.compliance
        play = teeth.backlash + self.journal.play / teeth.distance
        return (play / 2 + torques * at_pin / teeth.counts.planets / teeth.distance**2)[None]

    def without_teeth(self, loads: LoadCases) -> Response:
        """With the checks of all else, which take far less time."""
        torques = loads.torques
        checks, bearings = self._pin_checks(torques), []
        if bearing := self.journal.bearing:
            name, turns = "planet_bearing", self.teeth.counts.planet_turns
            radial, count = self._on_journal(torques)[None], self.teeth.counts.planets
            if self.journal.ball_bearing:
                count *= 2
            bearings.append(LoadedBearing(name, name, bearing, turns, radial, count=count))
        else:
            checks += self._plain_bore_checks(torques)
        loss = self._loss_share * torques / self.duty.ratio
        return Response(checks, bearings, self._reactions(torques), loss, self._twist(torques), torques)

    def under(self, loads: LoadCases, near: Response | None = None) -> Response:
        response = self.without_teeth(loads)
        of_teeth = at_torques(self._tooth_checks, loads.torques / NEWTON_METRE, self.duty.speed)
        return response._replace(checks=of_teeth + response.checks)

    def described(self, rating: Rating, response: Response) -> Rating:
        inner, outer = self.meshes
        working = response.solution[-1:]
        torque = float(working[0]) / NEWTON_METRE
        found = inner.figures(torque) | outer.member_figures(1, torque)
        found |= figures("MPa", ring_contact_stress=outer.contact_stress(torque))
        found |= figures("N", tangential_force=inner.force(torque), planet_pin_force=self._on_pin(working)[0])
        if not self.journal.bearing:
            found |= self._plain_bore_figures(working)
        if self.teeth.rack.helix.angle:
            found |= figures("N", axial_force=self._sun_thrust(working)[0])
        share = uneven_share(self.teeth.counts.planets)
        uneven = f"One planet is taken to carry {share:.3g} times its share, and its teeth to bend both ways."
        left_out = "Scuffing is not rated, and the carrier's plates are rated only in a compact joint."
        rating = rating.noting(inner.method_note, uneven, left_out)
        return replace(rating, figures={**rating.figures, **found}, cautions=(*inner.cautions, *rating.cautions))
