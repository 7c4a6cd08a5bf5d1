"""Curves as B-splines, to a stated tolerance."""

import cmath
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from .bsplines import Spline, interpolated, points_on
from .curves import Curve, Frame, Moved, frame_of, xy
from .solve import Array, root, subdivide

DEGREE = 5  # of solids
CUBIC = 3  # of DXF files: some programs and cutting services drop any higher


def fit(
    points: Callable[[Array], Array], velocities: Array | None, nodes: Array, tolerance: float, degree: int = DEGREE
) -> Spline:
    """Interpolate `points(t)`, in any dimension, adding knots where the error is.

    `velocities` holds the derivatives at both ends, so that neighbouring splines meet tangentially.
    Without it they are found by differences.
    """
    if velocities is None:
        step, weights = 2e-5 * np.arange(4), np.array([-11, 18, -9, 2]) / 6
        velocities = np.array([weights @ points(step), -weights @ points(1 - step)]) / step[1]
    t = np.interp(np.linspace(0, len(nodes) - 1, 9), np.arange(len(nodes)), nodes)
    for _ in range(60):
        spline = interpolated(t, points(t), velocities, degree)
        dense = subdivide(t, 8)[:-1]
        error = np.linalg.norm(points_on(spline, dense) - points(dense), axis=1).reshape(-1, 8).max(axis=1)
        if error.max() <= tolerance:
            break
        split = error > max(tolerance, error.max() / 8)
        # A long span beside a short one makes the spline ring.
        width = np.diff(t) / np.where(split, 2, 1)
        split |= width > 2.5 * np.minimum(np.r_[width[1:], 1], np.r_[1, width[:-1]])
        t = np.sort(np.concatenate([t, (t[:-1] + t[1:])[split] / 2]))
    return spline


class ByLength(Curve):
    """The same curve at a steady speed."""

    def __init__(self, curve: Curve) -> None:
        self.curve, self.grid = curve, subdivide(curve.nodes, 8)
        self.lengths = np.r_[0, np.cumsum(self._between(self.grid[:-1], self.grid[1:]))]

    def _between(self, start: Array, stop: Array) -> Array:
        x, weights = np.polynomial.legendre.leggauss(5)
        half = (stop - start) / 2
        return half * (self.curve.frame(start[..., None] + half[..., None] * (x + 1)).speed @ weights)

    def frame(self, t: Array) -> Frame:
        wanted = t * self.lengths[-1]
        span = np.clip(np.searchsorted(self.lengths, wanted) - 1, 0, len(self.grid) - 2)
        start = self.grid[span]
        found = root(lambda u: self.lengths[span] + self._between(start, u) - wanted, start, self.grid[span + 1], 1e-10)
        point, tangent, speed, turn = self.curve.frame(found)
        return Frame(
            point, tangent, np.full_like(speed, self.lengths[-1]), turn * self.lengths[-1] / np.maximum(speed, 1e-12)
        )


@lru_cache(maxsize=256)
def _fit_curve(curve: Curve, tolerance: float, degree: int) -> Spline:
    speeds = curve.frame(subdivide(curve.nodes, 2)).speed
    if speeds.max() > 100 * speeds.min():  # STEP readers lose their way on a spline that races and crawls
        curve = ByLength(curve)
    _, tangent, speed, _ = curve.frame(np.array([0.0, 1.0]))
    return fit(lambda t: xy(curve.at(t)), xy(tangent * speed), curve.nodes, tolerance, degree)


def as_spline(curve: Curve, tolerance: float, degree: int = DEGREE) -> Spline:
    """A plane curve as one spline with x, y poles."""
    if isinstance(curve, Moved):
        knots, poles = as_spline(curve.original, tolerance, degree)
        return Spline(knots, xy(poles @ np.array([1, 1j]) * cmath.rect(1, curve.angle) + curve.shift))
    return _fit_curve(curve, tolerance, degree)


class SplineCurve(Curve):
    """A plane B-spline of any degree, as read from a file."""

    def __init__(self, knots: Array, poles: Array) -> None:
        from scipy.interpolate import BSpline

        knots = (knots - knots[0]) / (knots[-1] - knots[0])
        self.breaks = np.unique(knots)
        self._spline = BSpline(knots, poles @ np.array([1, 1j]), len(knots) - len(poles) - 1)

    def frame(self, t: Array) -> Frame:
        return frame_of(*(self._spline(t, order) for order in range(3)))

    @property
    def smooth_spans(self) -> Array:
        return self.breaks
