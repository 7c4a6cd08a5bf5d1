"""The basis functions of B-splines, and interpolation with them.

scipy.interpolate does the same, but its import would add a sixth to the build of a pair of gears. Files are measured
with scipy and with the CAD kernel, so neither shares a fault of this module.
"""

from typing import NamedTuple

import numpy as np

from .solve import Array


class Spline(NamedTuple):
    """A clamped B-spline of odd degree on 0..1, with one row of `poles` per control point."""

    knots: Array
    poles: Array


def _basis(knots: Array, degree: int, t: Array) -> tuple[Array, Array]:
    """For each parameter, the indices of the poles that count there, and their weights: de Boor's recurrence."""
    span = np.clip(np.searchsorted(knots, t, side="right") - 1, degree, len(knots) - degree - 2)[:, None]
    weights, t = np.ones((len(t), 1)), t[:, None]
    for order in range(1, degree + 1):
        above = span + np.arange(1, order + 1)
        low, high = knots[above - order], knots[above]
        shares, weights = weights / (high - low), np.zeros((len(t), order + 1))
        weights[:, :-1] = (high - t) * shares
        weights[:, 1:] += (t - low) * shares
    return span + np.arange(-degree, 1), weights


def points_on(spline: Spline, t: Array) -> Array:
    """One row for each of these parameters."""
    knots, poles = spline
    indices, weights = _basis(knots, len(knots) - len(poles) - 1, t)
    return np.einsum("ij,ijk->ik", weights, poles[indices])


def interpolated(t: Array, points: Array, velocities: Array, degree: int) -> Spline:
    """Through these rows at these parameters, which rise from 0 to 1, and with these derivatives at both ends."""
    knots = np.concatenate([np.zeros(degree + 1), t[degree // 2 : -(degree // 2)], np.ones(degree + 1)])
    # The derivative at an end sets the pole beside it.
    second = points[0] + velocities[0] * knots[degree + 1] / degree
    last_but_one = points[-1] - velocities[1] * (1 - knots[-degree - 2]) / degree
    indices, weights = _basis(knots, degree, t[1:-1])
    matrix = np.zeros((len(t) - 2, len(t) + 2))
    np.put_along_axis(matrix, indices, weights, axis=1)
    first, last = np.array([points[0], second]), np.array([last_but_one, points[-1]])
    inner = np.linalg.solve(matrix[:, 2:-2], points[1:-1] - matrix[:, :2] @ first - matrix[:, -2:] @ last)
    return Spline(knots, np.concatenate([first, inner, last]))
