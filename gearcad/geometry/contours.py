"""Closed contours, and the flat regions that they bound."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from .curves import TAU, Arc, Curve, Line
from .solve import Array, subdivide

# A joint that bends less than this is smooth.
SMOOTH = 2e-5
_PAIRS_AT_ONCE = 30_000  # of a point and a curve. So many stay in the processor's cache


@cache
def _gauss() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(6)


@dataclass(frozen=True)
class Contour:
    """A counter-clockwise loop: `period` (one tooth), repeated `repeat` times about the origin."""

    period: tuple[Curve, ...]
    repeat: int = 1

    @cached_property
    def segments(self) -> tuple[Curve, ...]:
        return self._copies(range(self.repeat))

    def _copies(self, teeth: range) -> tuple[Curve, ...]:
        return tuple(c.moved(TAU * k / self.repeat) if k else c for k in teeth for c in self.period)

    @property
    def circle(self) -> Arc | None:
        """The circle, if the contour is one."""
        first = self.period[0]
        return first if isinstance(first, Arc) and abs(first.sweep) == TAU else None

    def points(self, per_span: int = 1) -> Array:
        """Points all around, closer where the contour bends."""
        tooth = np.concatenate([c.at(subdivide(c.nodes, per_span)[:-1]) for c in self.period])
        return (np.exp(1j * TAU * np.arange(self.repeat) / self.repeat)[:, None] * tooth).ravel()

    @cached_property
    def corners(self) -> list[float]:
        """The angle by which the contour turns left at the end of each segment of the period."""
        starts = [c.direction(0) for c in self.period]
        following = [*starts[1:], starts[0] * cmath.rect(1, TAU / self.repeat)]
        return [cmath.phase(after / c.direction(1)) for c, after in zip(self.period, following, strict=True)]

    @cached_property
    def area(self) -> float:
        """By Green's theorem, with Gauss quadrature on each span."""
        (x, weights), total = _gauss(), 0.0
        for curve in self.period:
            if isinstance(curve, Line | Arc):
                start, end = curve.ends
                total += (start.conjugate() * end).imag
                if isinstance(curve, Arc):
                    total += curve.radius**2 * (curve.sweep - math.sin(curve.sweep))
                continue
            half = np.diff(curve.smooth_spans)[:, None] / 2
            point, tangent, speed, _ = curve.frame(curve.smooth_spans[:-1, None] + half * (x + 1))
            total += float(((point.conj() * tangent).imag * speed * half * weights).sum())
        return total * self.repeat / 2

    def least_radius(self, side: int) -> float:
        """The tightest convex (+1) or concave (-1) radius; 0 at a sharp corner."""
        if any(side * corner > SMOOTH for corner in self.corners):
            return 0.0
        return min(curve.least_radius(side) for curve in self.period)

    def moved(self, angle: float = 0.0, shift: complex = 0j) -> Contour:
        if shift:
            return Contour(tuple(c.moved(angle, shift) for c in self.segments))
        return Contour(tuple(c.moved(angle) for c in self.period), self.repeat)

    def distance(self, points: Array) -> Array:
        """Exact distance from each point to the contour, negative inside."""
        points = np.asarray(points, complex)
        if circle := self.circle:
            return np.abs(points - circle.centre) - circle.radius
        flat = points.ravel()
        if self.repeat > 3:
            pitch = TAU / self.repeat
            flat = flat * np.exp(-1j * pitch * np.round(np.angle(flat * self._middle.conjugate()) / pitch))
        return self._search.distance(flat).reshape(points.shape)

    @cached_property
    def _middle(self) -> complex:
        return self.period[0].ends[0] * cmath.rect(1, math.pi / self.repeat)

    @cached_property
    def _search(self) -> _Search:
        # A point folded onto the first tooth is nearest to that tooth or to a neighbour.
        curves = self._copies(range(-1, 2)) if self.repeat > 3 else self.segments
        return _Search(curves, np.resize(self.corners, len(curves)))


class _Search:
    """Finds the nearest of a chain of curves, trying only those whose chord is near enough."""

    def __init__(self, curves: Sequence[Curve], corners: Array) -> None:
        self.curves, self.leans = curves, np.exp(-0.5j * corners)
        self.starts, ends = np.array([c.ends for c in curves]).T
        self.lengths = np.abs(ends - self.starts)
        self.across = np.exp(-1j * np.angle(ends - self.starts))
        self.is_polygon = all(isinstance(curve, Line) for curve in curves)

    @cached_property
    def bulges(self) -> Array:
        """How far each curve may lie from its chord."""
        return np.array(
            [1.1 * self._to_chords(c.at(subdivide(c.nodes, 2)), i).max() + 1e-9 for i, c in enumerate(self.curves)]
        )

    def _to_chords(self, points: Array, which: int | slice) -> Array:
        local = (points - self.starts[which]) * self.across[which]
        return np.abs(local - np.clip(local.real, 0, self.lengths[which]))

    def _candidates(self, points: Array) -> tuple[Array, Array]:
        pairs = []
        step = max(1, _PAIRS_AT_ONCE // len(self.curves))
        for i in range(0, len(points), step):
            to_chord = self._to_chords(points[i : i + step, None], slice(None))
            at_most = (to_chord + self.bulges).min(axis=1, keepdims=True)
            rows, which = np.nonzero(to_chord - self.bulges <= at_most)
            pairs.append(np.stack([rows + i, which]))
        rows, which = np.concatenate(pairs, axis=1)
        return rows, which

    def _signed(self, offsets: Array, t: Array, which: Array | int) -> Array:
        """The lengths of offsets from a curve, which have its tangent as their real axis. They are negative inside."""
        # At a corner, inside and outside are told by the mean of both tangents.
        lean = np.where(t >= 1, self.leans[which], np.where(t <= 0, self.leans[which - 1].conj(), 1))
        return np.copysign(np.abs(offsets), -(offsets * lean).imag)

    def _to_polygon(self, points: Array) -> Array:
        step = max(1, _PAIRS_AT_ONCE // len(self.curves))
        batches = (points[i : i + step, None] for i in range(0, len(points), step))
        which = np.concatenate([self._to_chords(batch, slice(None)).argmin(axis=1) for batch in batches])
        local, lengths = (points - self.starts[which]) * self.across[which], self.lengths[which]
        along = np.clip(local.real, 0, lengths)
        return self._signed(local - along, along / lengths, which)

    def distance(self, points: Array) -> Array:
        best = np.full(len(points), np.inf)
        if not len(points):
            return best
        if self.is_polygon:
            return self._to_polygon(points)
        all_rows, which = self._candidates(points)
        order = np.argsort(which, kind="stable")
        used, first = np.unique(which[order], return_index=True)
        for i, rows in zip(used, np.split(all_rows[order], first[1:]), strict=True):
            curve = self.curves[i]
            t = curve.nearest(points[rows])
            foot, tangent, _, _ = curve.frame(t)
            found = self._signed((points[rows] - foot) * tangent.conj(), t, i)
            best[rows] = np.where(np.abs(found) < np.abs(best[rows]), found, best[rows])
        return best


def circle(diameter: float, centre: complex = 0j) -> Contour:
    return Contour((Arc(complex(centre), diameter / 2, 0.0, TAU),))


def chain(corners: Sequence[complex]) -> tuple[Curve, ...]:
    """Lines from corner to corner. Repeated corners are dropped, and lines that run straight on become one."""
    lines: list[Line] = []
    for line in (Line(complex(a), complex(b)) for a, b in pairwise(corners) if abs(a - b) > 1e-9):
        if lines and abs((line.direction(0) / lines[-1].direction(0)).imag) < 1e-12:
            line = Line(lines.pop().start, line.end)
        if abs(line.end - line.start) > 1e-9:
            lines.append(line)
    return tuple(lines)


def polygon(corners: Sequence[complex]) -> Contour:
    """Through counter-clockwise corners; repeated ones are dropped."""
    return Contour(chain([*corners, corners[0]]))


def symmetric(half: Sequence[Curve], repeat: int) -> Contour:
    """A contour from half a tooth that runs from the x axis to half a pitch further round.

    Where a half meets its mirror image in one arc or one line, the two become one segment.
    """
    pitch = TAU / repeat
    out = list(half)
    back = [c.mirrored().reversed().moved(pitch) for c in reversed(half)]

    def square(curve: Curve, t: float, angle: float) -> bool:
        across = curve.direction(t) * cmath.rect(1, -angle)
        return isinstance(curve, Line | Arc) and abs(across.real) < SMOOTH

    join_middle, join_ends = square(out[-1], 1, pitch / 2), len(half) > 1 and square(out[0], 0, 0)
    if join_middle:
        out[-1], back = out[-1].piece(0, 2), back[1:]
    if join_ends:
        out[0], back = out[0].piece(-1, 1), back[:-1]
    return Contour((*out, *back), repeat)


@dataclass(frozen=True)
class Region:
    """The material inside `outline` and outside every hole."""

    outline: Contour
    holes: tuple[Contour, ...] = ()

    @property
    def contours(self) -> tuple[Contour, ...]:
        return (self.outline, *self.holes)

    @property
    def area(self) -> float:
        return self.outline.area - sum(hole.area for hole in self.holes)

    def distance(self, points: Array) -> Array:
        """Negative in the material."""
        found = self.outline.distance(points)
        for hole in self.holes:
            found = np.maximum(found, -hole.distance(points))
        return found

    def least_inside_radius(self) -> float:
        """The radius of the largest cutter that reaches every corner."""
        return min([self.outline.least_radius(-1), *(hole.least_radius(1) for hole in self.holes)])
