"""Solid shapes, described without a CAD kernel.

The builder makes solids from these descriptions, and the written files are measured against them.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .contours import Contour, Region, circle, polygon
from .curves import Line
from .placements import apply, plan, space
from .solve import Array

_MANY = 8  # tools, from which it pays to sort the points
_REACH = 0.5  # in mm round a tool, within which it is asked first


class Body(ABC):
    @property
    def doubly_curved(self) -> bool:
        """Whether a face bends both ways, so that its mesh needs points inside it."""
        return False

    @property
    def ball(self) -> tuple[Array, float]:
        """The centre and the radius of one that holds it, where that is quickly known."""
        return np.zeros(3), np.inf

    @abstractmethod
    def distance(self, points: Array) -> Array:
        """From rows of x, y, z to the surface, negative inside. Exact near the surface."""

    @abstractmethod
    def probes(self) -> tuple[Array, Array]:
        """Points and unit normals on every wall, including walls that another body hides."""

    def landmarks(self) -> Array:
        """A few points on each wall that shows. A file that lacks a feature misses one of them."""
        points, normals = self.probes()
        step = 1e-3
        either_side = self.distance(np.concatenate([points + step * normals, points - step * normals]))
        a, b = either_side.reshape(2, -1)
        return points[(a * b < 0) & (np.abs(np.abs(a) - step) + np.abs(np.abs(b) - step) < step / 100)]


def _wall_probes(contour: Contour) -> tuple[Array, Array]:
    segments = contour.period[:: 1 + len(contour.period) // 16]
    frames = [curve.frame(np.asarray(0.4)) for curve in segments]
    return np.array([f.point for f in frames]), np.array([-1j * f.tangent for f in frames])


def joined(probes: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    points, normals = zip(*probes, strict=True)
    return np.concatenate(points), np.concatenate(normals)


@dataclass(frozen=True, eq=False)
class Extrusion(Body):
    region: Region
    bottom: float
    top: float

    @property
    def ball(self) -> tuple[Array, float]:
        if not (rim := self.region.outline.circle):
            return super().ball
        return space(rim.centre, (self.bottom + self.top) / 2), math.hypot(rim.radius, (self.top - self.bottom) / 2)

    def distance(self, points: Array) -> Array:
        if all(contour.circle for contour in self.region.contours):
            side = self.region.distance(plan(points))
        else:  # the corners and edges of a wall share their plan, which is the costly part
            flat, index = np.unique(plan(points), return_inverse=True)
            side = self.region.distance(flat)[index]
        cap = np.maximum(self.bottom - points[:, 2], points[:, 2] - self.top)
        return np.where((side > 0) & (cap > 0), np.hypot(side, cap), np.maximum(side, cap))

    def probes(self) -> tuple[Array, Array]:
        points, normals = joined([_wall_probes(contour) for contour in self.region.contours])
        heights = np.interp([0.15, 0.5, 0.85], [0, 1], [self.bottom, self.top])
        return joined([(space(points, z), space(normals)) for z in heights])


@dataclass(frozen=True, eq=False)
class Revolution(Body):
    """`section` turned about Z. Its points are radius + i·z."""

    section: Contour

    @property
    def doubly_curved(self) -> bool:
        return not all(isinstance(curve, Line) for curve in self.section.period)

    @property
    def ball(self) -> tuple[Array, float]:
        if self.doubly_curved:
            return super().ball
        corners = np.array([line.ends[0] for line in self.section.period])
        middle = (corners.imag.min() + corners.imag.max()) / 2
        return space(0j, middle), float(np.abs(corners - 1j * middle).max())

    def distance(self, points: Array) -> Array:
        return self.section.distance(np.abs(plan(points)) + 1j * points[:, 2])

    def probes(self) -> tuple[Array, Array]:
        points, normals = _wall_probes(self.section)
        spokes = np.exp(1j * np.array([0.37, 2.9]))
        return joined([(space(points.real * s, points.imag), space(normals.real * s, normals.imag)) for s in spokes])


@dataclass(frozen=True, eq=False)
class Placed(Body):
    body: Body
    placement: Array

    @property
    def doubly_curved(self) -> bool:
        return self.body.doubly_curved

    @property
    def ball(self) -> tuple[Array, float]:
        centre, radius = self.body.ball
        return apply(self.placement, centre[None])[0], radius

    def distance(self, points: Array) -> Array:
        return self.body.distance(apply(np.linalg.inv(self.placement), points))

    def probes(self) -> tuple[Array, Array]:
        points, normals = self.body.probes()
        return apply(self.placement, points), normals @ self.placement[:3, :3].T


@dataclass(frozen=True, eq=False)
class _Combination(Body):
    body: Body
    others: tuple[Body, ...]

    @property
    def doubly_curved(self) -> bool:
        return any(body.doubly_curved for body in (self.body, *self.others))

    def probes(self) -> tuple[Array, Array]:
        return joined([body.probes() for body in (self.body, *self.others)])


class Union(_Combination):
    def distance(self, points: Array) -> Array:
        return np.min([body.distance(points) for body in (self.body, *self.others)], axis=0)


class Difference(_Combination):
    """`body` less the others, which should run out past its faces."""

    def distance(self, points: Array) -> Array:
        found = self.body.distance(points)
        if len(self.others) < _MANY:
            return np.max([found, *(-tool.distance(points) for tool in self.others)], axis=0)
        # Each tool at each point would grow with the square of a drive's size.
        order = np.argsort(points[:, 0])
        along_x = points[order, 0]
        for tool in self.others:
            centre, radius = tool.ball
            first, last = np.searchsorted(along_x, centre[0] + np.array([-1, 1]) * (radius + _REACH))
            near = order[first:last]
            near = near[np.abs(points[near, 1] - centre[1]) <= radius + _REACH]
            found[near] = np.maximum(found[near], -tool.distance(points[near]))
        if len(deep := np.flatnonzero(found < -_REACH)):  # a tool that was passed over may be the nearest there
            found[deep] = np.max([found[deep], *(-tool.distance(points[deep]) for tool in self.others)], axis=0)
        return found


class Chamfered(Difference):
    """Its tools only take edges off, so a drawing notes them and does not dimension them."""


def cylinder(diameter: float, bottom: float, top: float, centre: complex = 0j) -> Extrusion:
    return Extrusion(Region(circle(diameter, centre)), bottom, top)


def tube(outside: float, bore: float, length: float) -> Extrusion:
    """It has these diameters, and stands on the XY plane."""
    return Extrusion(Region(circle(outside), (circle(bore),)), 0.0, length)


def turned(corners: Sequence[complex]) -> Revolution:
    """A turned part, from the counter-clockwise corners of its section: radius + i·z."""
    return Revolution(polygon(corners))


def drilled(body: Body, diameter: float, centres: Array, bottom: float, top: float) -> Body:
    if not len(centres):
        return body
    return Difference(body, tuple(cylinder(diameter, bottom, top, centre) for centre in centres))
