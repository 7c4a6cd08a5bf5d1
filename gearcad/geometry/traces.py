"""Bare curves in space, and the marks that make up a sketch."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from .bodies import Body
from .bsplines import Spline
from .contours import Contour
from .curves import Line
from .placements import apply
from .solve import Array, nearest_index, subdivide
from .splines import DEGREE, fit


@dataclass(frozen=True, eq=False)
class Trace:
    """`function` gives rows of x, y, z for t from 0 to 1. `nodes` crowd where it bends."""

    function: Callable[[Array], Array]
    nodes: Array
    placement: Array = field(default_factory=lambda: np.eye(4))
    _fits: dict[tuple[float, int], Spline] = field(default_factory=dict)  # shared by all placed copies

    def at(self, t: Array) -> Array:
        return apply(self.placement, self.function(t))

    def placed(self, placement: Array) -> Trace:
        return replace(self, placement=placement @ self.placement)

    def spline(self, tolerance: float, degree: int = DEGREE) -> Spline:
        if (tolerance, degree) not in self._fits:
            self._fits[tolerance, degree] = fit(self.function, None, self.nodes, tolerance, degree)
        knots, poles = self._fits[tolerance, degree]
        return Spline(knots, apply(self.placement, poles))

    def chords(self, tolerance: float) -> Array:
        """Points so close that the lines between them stay within `tolerance`."""
        t = np.linspace(0, 1, 5)
        for _ in range(30):
            points = self.at(subdivide(t, 8))
            strays = to_segments(points[:-1].reshape(-1, 8, 3), points[:-1:8, None], points[8::8, None])
            if not (coarse := strays.max(axis=1) > 0.9 * tolerance).any():
                break
            t = np.sort(np.r_[t, (t[:-1] + t[1:])[coarse] / 2])
        return self.at(t)

    @cached_property
    def seeds(self) -> Array:
        return self.at(subdivide(self.nodes, 4))

    @property
    def length(self) -> float:
        coarse, fine = (
            np.linalg.norm(np.diff(self.at(subdivide(self.nodes, n)), axis=0), axis=1).sum() for n in (8, 16)
        )
        return float(fine + (fine - coarse) / 3)  # chords fall short by the square of their length

    def distance(self, points: Array, quick: bool = False) -> Array:
        found = self._beside(points, nearest_index(points, self.seeds))
        # Where the curve crosses itself, the nearest seed can lie on the other branch.
        for stretch in [] if quick else np.array_split(np.arange(len(self.seeds)), min(8, len(self.seeds))):
            if (far := found > 5e-5).any():
                index = stretch[nearest_index(points[far], self.seeds[stretch])]
                found[far] = np.minimum(found[far], self._beside(points[far], index))
        return found

    def _beside(self, points: Array, index: Array) -> Array:
        """By narrowing down from these seeds without derivatives, which vanish at a cusp."""
        grid, rows = subdivide(self.nodes, 4), np.arange(len(points))
        low, high = grid[np.maximum(index - 1, 0)], grid[np.minimum(index + 1, len(grid) - 1)]
        for _ in range(4):
            t = np.linspace(low, high, 9, axis=1)
            near = self.at(t.ravel()).reshape(-1, 9, 3)
            distances = to_segments(points[:, None], near[:, :-1], near[:, 1:])
            best = distances.argmin(axis=1)
            low, high = t[rows, best], t[rows, best + 1]
        return distances.min(axis=1)


def to_segments(points: Array, starts: Array, ends: Array) -> Array:
    way, offset = ends - starts, points - starts
    along = np.clip((offset * way).sum(-1) / np.maximum((way**2).sum(-1), 1e-300), 0, 1)
    return np.linalg.norm(offset - along[..., None] * way, axis=-1)


@dataclass(frozen=True, eq=False)
class Wires(Body):
    """Curves without a solid. The traces of each wire follow one another."""

    wires: tuple[tuple[Trace, ...], ...]

    def distance(self, points: Array) -> Array:
        traces = [trace for wire in self.wires for trace in wire]
        best = np.full(len(points), np.inf)
        for quick, trace in product((True, False), traces):
            low, high = trace.seeds.min(axis=0), trace.seeds.max(axis=0)
            pad = 0.01 * np.linalg.norm(high - low) + 0.01
            if (near := (best > 5e-5 * (not quick)) & ((points > low - pad) & (points < high + pad)).all(axis=1)).any():
                best[near] = np.minimum(best[near], trace.distance(points[near], quick))
        if (lost := np.isinf(best)).any():
            best[lost] = np.min([trace.distance(points[lost]) for trace in traces], axis=0)
        return best

    def probes(self) -> tuple[Array, Array]:
        return np.empty((0, 3)), np.empty((0, 3))


class Label(NamedTuple):
    text: str
    at: complex
    height: float


class Mark(NamedTuple):
    """One entity of a DXF that is not for cutting."""

    layer: str
    shape: Contour | Line | Trace | Label
