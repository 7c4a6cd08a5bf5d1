"""The fourth proof, along the axis: end float and running clearance with every length at its worst.

What screws clamp is one body. End float is the room left in a loop of bodies, each of which bears on the next.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..model.parts import Trait
from .faces import Face, Facing
from .glue import glued
from .holding import shortest_ways
from .survey import Survey

_LONGEST_LOOP = 4.0  # in mm of gaps: no tolerances take that much
_SAME_HEIGHT = 1e-5


class Room(NamedTuple):
    size: float
    parts: tuple[str, ...]


class Floats:
    def __init__(self, survey: Survey) -> None:
        self._survey, self._pieces = survey, survey.pieces
        self._clamped = [*_clamped(survey), *_set_on_motor(survey), *glued(survey)]
        self._bodies = list(survey.wholes)
        for lower, upper, _, _ in self._clamped:
            old, new = self._bodies[lower.piece], self._bodies[upper.piece]
            self._bodies = [new if body == old else body for body in self._bodies]
        # These lie wherever their threads put them, and the fifth proof looks at how deep that is.
        clamping = {face.piece for facing in self._clamped for face in facing[:2]}
        ends = set(survey.having(Trait.INSERT | Trait.SCREW | Trait.PLUG)) - clamping
        ends |= set(survey.having(Trait.SEALS))  # each stays where it is pressed, and rubber gives way
        loose = [it for it in survey.facings if it not in self._clamped and not ends & {it.lower.piece, it.upper.piece}]
        loose = [it for it in loose if survey.wholes[it.lower.piece] != survey.wholes[it.upper.piece]]
        self._stops, self._running = [it for it in loose if it.stops], [it for it in loose if not it.stops]
        self._running = [
            it._replace(lower=_carried(survey, it.lower), upper=_carried(survey, it.upper)) for it in self._running
        ]
        self._growths: dict[tuple[Face, Face], float] = {}

    def _own_growth(self, start: Face, end: Face) -> float:
        if start.piece != end.piece:  # of one chain, or one motor
            return 0.0
        piece = self._pieces[start.piece]
        tolerance = piece.part.tolerance_between(start.height, end.height)
        return tolerance.over if (end.height - start.height) * piece.axis[2] > 0 else tolerance.under

    def _growth(self, start: Face, end: Face, passed: tuple[int, ...] = ()) -> float:
        """By how much a face of a body may lie higher over another one than it is drawn."""
        wholes = self._survey.wholes
        if wholes[start.piece] == wholes[end.piece]:
            return self._own_growth(start, end)
        joints = [pair for it in self._clamped for pair in ((it.lower, it.upper), (it.upper, it.lower))]
        passed = (*passed, wholes[start.piece])
        onward = [(own, other) for own, other in joints if wholes[own.piece] == passed[-1]]
        ways = (
            self._own_growth(start, own) + self._growth(other, end, passed)
            for own, other in onward
            if wholes[other.piece] not in passed
        )
        return min(ways, default=math.inf)

    def growth(self, start: Face, end: Face) -> float:
        if self._bodies[start.piece] != self._bodies[end.piece]:
            return math.inf
        if (start, end) not in self._growths:
            self._growths[start, end] = self._growth(start, end)
        return self._growths[start, end]

    def _names(self, facings: Sequence[Facing]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._pieces[face.piece].name for facing in facings for face in facing[:2]))

    def _loops(self, way: list[Facing], room: float) -> Iterator[Room]:
        """Those that go on from these faces, through bodies that come after the first one and are not yet passed."""
        first, last = way[0], way[-1]
        start, body = self._bodies[first.lower.piece], self._bodies[last.upper.piece]
        if body == start:
            yield Room(room - self.growth(last.upper, first.lower), self._names(way))
            return
        if body < start or any(self._bodies[facing.lower.piece] == body for facing in way):
            return
        for facing in self._onward[body]:
            if sum(it.gap for it in way) + facing.gap < _LONGEST_LOOP:
                growth = self.growth(last.upper, facing.lower)
                yield from self._loops([*way, facing], room + self._room_at(facing) - growth)

    def _room_at(self, facing: Facing) -> float:
        """Crush ribs give way before anything is clamped, and a measured shim is made to fit."""
        parts = [self._pieces[face.piece].part for face in facing[:2]]
        if any(part.bearing for part in parts) and (adjustment := max(part.adjustment for part in parts)):
            return facing.gap + adjustment / 2  # of the two shims in a loop, only one is measured
        for face in facing[:2]:
            ribs = self._pieces[face.piece].part.crush_ribs
            if ribs and abs(ribs.face - face.height) < _SAME_HEIGHT:
                return facing.gap + ribs.give
        return facing.gap

    @cached_property
    def _onward(self) -> dict[int, list[Facing]]:
        found = defaultdict(list)
        for facing in self._stops:
            found[self._bodies[facing.lower.piece]].append(facing)
        return found

    def least_end_float(self) -> Room:
        loops = (loop for facing in self._stops for loop in self._loops([facing], self._room_at(facing)))
        return min(loops, default=Room(math.inf, ()))

    def least_running_clearance(self) -> Room:
        """Between faces that must not touch, once the parts have moved together as far as their stops allow."""
        stops = self._stops
        gaps = np.array([facing.gap for facing in stops])
        steps = np.array([[self.growth(after.lower, before.upper) for after in stops] for before in stops]) + gaps
        np.fill_diagonal(steps, 0.0)
        ways, rooms = shortest_ways(steps), [Room(math.inf, ())]
        for facing in self._running:
            first = np.array([self.growth(stop.lower, facing.lower) for stop in stops]) + gaps
            last = np.array([self.growth(facing.upper, stop.upper) for stop in stops])
            closes = min((first[:, None] + ways + last).min(), self.growth(facing.upper, facing.lower))
            rooms.append(Room(max(facing.gap - closes, -_LONGEST_LOOP), self._names([facing])))
        return min(rooms)


def _carried(survey: Survey, face: Face) -> Face:
    """A clamp goes where the end of its shaft goes."""
    for screw, piece in enumerate(survey.pieces):
        holding = [outer for inner, outer in survey.anchors if inner == screw]
        holding += [outer for inner, outer in survey.anchors if inner in holding]
        if (
            piece.part.grips
            and face.piece in holding
            and (shaft := survey.named(*piece.part.grips[:1])[0]) not in holding
        ):
            return Face(shaft, 0.0)
    return face


def _set_on_motor(survey: Survey) -> Iterator[Facing]:
    """A hub that is set on a motor's shaft is one body with the motor, as if their lower ends bore on each other."""
    for screw in survey.having(Trait.LOCATES):
        hub, shaft = (survey.named(name)[0] for name in survey.pieces[screw].part.grips)
        yield Facing(Face(shaft, 0.0), Face(hub, 0.0), 0.0, stops=True)


def _closed_way(survey: Survey, lowest: int, highest: int) -> list[Facing]:
    """Up through faces that bear on each other."""
    ways: dict[int, list[Facing]] = {lowest: []}
    reached, closed = [lowest], [it for it in survey.facings if it.closed]
    for piece in reached:
        for facing in closed:
            if facing.lower.piece == piece and facing.upper.piece not in ways:
                ways[facing.upper.piece] = [*ways[piece], facing]
                reached.append(facing.upper.piece)
    return ways.get(highest, [])


def _clamped(survey: Survey) -> list[Facing]:
    """The faces that bear on each other between a screw's head, or a nut, and its thread."""
    set_in = {inner: outer for inner, outer in survey.anchors if survey.pieces[inner].part.has(Trait.INSERT)}
    hosts = defaultdict(list)
    for thread in survey.threads:
        hosts[thread.inner].append(set_in.get(thread.outer, thread.outer))
    found: list[Facing] = []
    for screw, ends in hosts.items():
        first, last = ends if len(ends) == 2 else (screw, ends[0])  # a rod has two threads, and no head
        found += _closed_way(survey, first, last) or _closed_way(survey, last, first)
    return list(dict.fromkeys(found))
