"""Threads in a part, tapped or as inserts, and screws with sunk heads that reach just deep enough into them."""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ..geometry.bodies import drilled, tube
from ..geometry.solve import Array
from ..model.fits import NO_FIT
from ..model.parts import BRASS, Callout, Part, Stock, Threading, Trait
from ..standards.materials import STEEL, Material
from ..standards.screws import Insert, Screw, inserts, screws
from ..standards.sizes import ceil_to, listed_lengths
from .holes import HoleCircle
from .kit import Kit, NoRoom, fitted, hanging, standing
from .screws import CAP_SCREW, HEAD_PLAY, HEAD_SUNK, long_lengths, screw_part, tap_callout
from .shop import Shop
from .stack import DOWN, UP
from .turning import HAIR

INSERT = "insert"
FIRST_TURN = 0.5  # in mm: a screw's tip, the hole's chamfer and the tolerances of what it clamps hold nothing
_TAP_LEAD = 2.5  # in pitches: a bottoming tap cuts no full thread in most of it, and the screw needs room
_LEAST_GRIP = 0.8  # in diameters, under a sunk head


def least_engagement(screw: Screw, material: Material | None) -> float:
    """In a made part of this material, or else in a bought one."""
    if material and material.plastic:
        return math.inf
    rule = Shop.thread_engagement if material and material.family != STEEL else Shop.steel_engagement
    return max(rule.values.values()) * screw.diameter


def insert_callout(insert: Insert, circle: float) -> Callout:
    thread = Threading(insert.thread, screws()[insert.thread].diameter, insert.length, insert.length, inserted=True)
    return Callout(insert.hole, NO_FIT, circle, thread=thread)


class Tapping(NamedTuple):
    screw: Screw
    insert: Insert | None
    reach: float  # of a screw into it
    depth: float  # of its hole
    more_wall: float = 0.0  # that its insert needs round it, over the usual wall
    is_through: bool = False

    @property
    def width(self) -> float:
        """Outside this diameter, the usual wall is enough."""
        return self.insert.outside + 2 * self.more_wall if self.insert else self.screw.diameter

    def with_makers_wall(self, usual_wall: float) -> "Tapping":
        if not (insert := self.insert):
            return self
        return self._replace(more_wall=max(round(insert.wall - usual_wall - (insert.outside - insert.hole) / 2, 9), 0))

    def cut(self, part: Part, centres: Array, face: float, way: int, place: float = 0.0) -> Part:
        """With the holes, which run this way from that height in the part."""
        on = 2 * float(np.abs(centres[0]))
        if self.insert:
            fit = insert_callout(self.insert, on)
        elif self.is_through:
            fit = tap_callout(self.screw, on, self.reach)
        else:
            fit = tap_callout(self.screw, on, min(self.reach, self.depth), self.depth)
        bottom, top = sorted((face - way * HAIR, face + way * self.depth))
        fit = fit._replace(place=place, heights=(bottom, top))
        return part.but(body=drilled(part.body, fit.diameter, centres, bottom, top)).noted(callouts=[fit.at(centres)])

    def inserts(self, turns_with: str, centres: Array, face: float, way: int) -> Kit:
        """In those holes, where `face` is their height in the assembly."""
        if not self.insert:
            return Kit()
        return fitted(insert_part(self.insert), turns_with, *(standing if way == UP else hanging)(centres, face))


class ThreadCircle(NamedTuple):
    """For the user's own screws."""

    tapping: Tapping
    holes: HoleCircle
    phase: float = 0.0

    @property
    def centres(self) -> Array:
        return self.holes.centres(self.phase)

    def described(self, size: Callable[[float], str]) -> str:
        """`size` gives a length in the design's units."""
        holes, depth = self.holes, size(self.tapping.reach)
        threads = f"{holes.count} × {self.tapping.screw.name}"
        return f"{threads} on a circle of {size(holes.circle_diameter)}, {depth} deep"


@cache
def insert_part(insert: Insert) -> Part:
    """At the size of its hole, into which it melts."""
    name = f"insert_{insert.thread}x{insert.length:g}".lower().replace(".", "_")
    body = tube(insert.hole, screws()[insert.thread].tap_drill, insert.length)
    order = f"Brass insert {insert.thread}, Ø{insert.outside:g} × {insert.length:g} mm"
    order += f", heat-set, for a Ø{insert.hole:g} mm hole"
    fitting = "Melt each in, flush with the mouth of its hole; in resin or a machined plastic, glue them."
    stock = Stock(INSERT, insert.thread)
    return Part(name, body, BRASS, bought=True, order=order, stock=stock, traits=Trait.INSERT, fitting=fitting)


def _runout(screw: Screw, shop: Shop) -> float:
    pitch = screw.diameter - screw.tap_drill
    return max(shop.thread_runout, ceil_to(_TAP_LEAD * pitch, 0.5))


@cache
def tapping(screw: Screw, material: Material, shop: Shop, deepest: float = math.inf) -> Tapping:
    """Plastic gets the longest insert that fits. Where none is listed it is tapped, and the proof warns."""
    if material.plastic and (listed := inserts(screw.name)):
        insert = next((it for it in listed if it.length + shop.thread_runout <= deepest), listed[-1])
        return Tapping(screw, insert, insert.length, insert.length + shop.thread_runout)
    least = shop.thread_engagement * screw.diameter if material.plastic else least_engagement(screw, material)
    reach = ceil_to(least + FIRST_TURN, 0.5)
    return Tapping(screw, None, reach, reach + _runout(screw, shop))


def through_flange(threads: Tapping, flange: float, shop: Shop) -> Tapping:
    """Deep enough for the shortest stock screw that comes through a flange which cannot be counterbored."""
    least = flange + (least_engagement(threads.screw, None) + FIRST_TURN if threads.insert else threads.reach)
    lengths = listed_lengths(CAP_SCREW, threads.screw.name)
    reach = next((length for length in lengths if length >= least), lengths[-1]) - flange
    return threads._replace(reach=reach, depth=max(threads.depth, reach + threads.depth - threads.reach))


def takes_thread(screw: Screw, material: Material) -> bool:
    return not material.plastic or bool(inserts(screw.name))


def counterbore(screw: Screw, shop: Shop) -> float:
    return screw.head_diameter + HEAD_PLAY + shop.press_fit


class SunkScrew(NamedTuple):
    """Its head lies in one part. It goes `past` that one, through others and into its thread."""

    screw: Screw
    past: float
    extra_long: bool = False  # whether it may be longer than the standard lists
    least_grip: float = _LEAST_GRIP  # in diameters
    sunk_by: float = HEAD_SUNK

    @property
    def _lengths(self) -> list[float]:
        return listed_lengths(CAP_SCREW, self.screw.name) + long_lengths(self.screw) * self.extra_long

    @property
    def _head_room(self) -> float:
        return self.screw.head_height + self.sunk_by

    @lru_cache(maxsize=4096)  # noqa: B019, since a tuple holds nothing that could leak
    def least_part(self, shop: Shop) -> float:
        """The thinnest part that takes its head. Raises NoRoom."""
        least = self.past + max(self.least_grip * self.screw.diameter, shop.joint_wall)
        for length in self._lengths:
            if length >= least:
                return length - self.past + self._head_room
        raise NoRoom(f"no stock {self.screw.name} screw is {least:.3g} mm long")

    def grip(self, thickness: float) -> float:
        """What is left under its head, in a part that is thick enough."""
        most = self.past + thickness - self._head_room + 1e-9
        return round(max(length for length in self._lengths if length <= most) - self.past, 9)

    def cut(self, part: Part, shop: Shop, centres: Array, face: float, thickness: float, way: int) -> Part:
        """It enters the part at this height, and runs this way."""
        under_head = face + way * (thickness - self.grip(thickness))
        wide, narrow = sorted((face - way * HAIR, under_head)), sorted((under_head, face + way * (thickness + HAIR)))
        body = drilled(part.body, counterbore(self.screw, shop), centres, *wide)
        return part.but(body=drilled(body, self.screw.clearance_hole, centres, *narrow))

    def kit(self, name: str, turns_with: str, centres: Array, face: float, thickness: float, way: int) -> Kit:
        """`face` is that height in the assembly."""
        grip = self.grip(thickness)
        places = (standing if way == DOWN else hanging)(centres, face + way * (thickness - grip))
        return fitted(screw_part(name, self.screw, round(grip + self.past, 6)), turns_with, *places)
