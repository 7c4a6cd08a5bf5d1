"""Lead-in chamfers at the mouths of fits, and reliefs at bearings' shoulders.

They follow from a part's call-outs, and only take material off. So the proofs work on the part without them.
"""

import cmath
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..geometry.bodies import Body, Chamfered, Placed, Union, turned
from ..geometry.curves import Arc, around
from ..geometry.placements import shifted, space
from ..geometry.rays import Rays, spans
from ..geometry.solve import Array
from ..geometry.volumes import extent
from ..geometry.walls import walls
from ..model.fits import FitRole
from ..model.parts import Part
from ..model.worksheet import Worksheet
from .shop import Shop, shop_of

_RELIEVED = (FitRole.SEAT, FitRole.JOURNAL)
_LED_IN = (
    *_RELIEVED,
    FitRole.REGISTER,
    FitRole.CENTRING,
    FitRole.PILOT,
    FitRole.CAM,
    FitRole.RACEWAY,
    FitRole.OUTPUT_END,
    FitRole.MOTOR_SHAFT,
)
_SPOKES = around(7, 1.0, 0.21)  # along which a wall is sounded: holes may take some of them, but not most
_SKIN, _PAST = 0.003, 0.02  # in mm: how far from a wall it is sounded, and how far a tool runs on into the air
_MOST_OF_FIT = 0.2  # of its length, for a chamfer or a relief
_SLENDER = 18.0  # a fit under this diameter gets the small chamfer
_NARROWEST_LAND = 0.05  # between a cam's chamfer and the journal that stands on its face
_BEHIND_RELIEF = 1.0  # the wall that must be left there
_DIGITS = 6

Stretch = tuple[float, float]


class Edge(NamedTuple):
    """One end of a round wall."""

    wall: Arc
    hollow: bool
    z: float
    way: int  # in which the wall runs on from there
    length: float  # along the wall
    depth: float
    relief: bool = False

    @property
    def corners(self) -> Array:
        """Of its tool's section, as radius + i·z about the wall's own axis, and counter-clockwise."""
        length, depth = self.length, self.depth
        inside = [0j, complex(depth), complex(depth, length - depth)]
        if not self.relief:
            inside = [complex(0, -_PAST), complex(depth + _PAST, -_PAST)]
        shape = np.array([inside[0] - _PAST, *inside[1:], complex(-_PAST, length + _PAST)])
        into = 1 if self.hollow else -1
        return (self.wall.radius + into * shape.real + 1j * (self.z + self.way * shape.imag))[:: into * self.way]

    @property
    def tool(self) -> Body:
        ring = turned(self.corners.tolist())
        return Placed(ring, shifted(self.wall.centre)) if self.wall.centre else ring


class _SoundedWall:
    """A round wall, sounded along Z on both sides."""

    def __init__(self, body: Body, wall: Arc, hollow: bool) -> None:
        self._body, self._wall, self._into = body, wall, 1 if hollow else -1

    def material(self, depth: float, spokes: Array = _SPOKES) -> list[list[Stretch]]:
        """On each spoke, this far behind the wall."""
        points = self._wall.centre + (self._wall.radius + self._into * depth) * spokes
        found = spans(self._body, Rays(space(points), np.tile([0.0, 0.0, 1.0], (len(points), 1))))
        ends = np.c_[found.start, found.end].round(_DIGITS)
        return [list(map(tuple, ends[found.ray == spoke].tolist())) for spoke in range(len(points))]

    def on_most(self, found: list[bool]) -> bool:
        """A cam's neighbours lie off its axis, so all must agree there."""
        return sum(found) >= (len(found) if self._wall.centre else len(found) / 2)

    def stretches(self) -> list[Stretch]:
        """Where it has material behind it, and none before it."""
        counts = Counter[Stretch]()
        for behind, before in zip(self.material(_SKIN), self.material(-_SKIN), strict=True):
            levels = sorted({z for span in (*behind, *before) for z in span})
            counts.update(pair for pair in pairwise(levels) if _covers(behind, pair) and not _covers(before, pair))
        return [pair for pair, count in counts.items() if self.on_most([k < count for k in range(len(_SPOKES))])]

    def has_face(self, z: float, depth: float) -> bool:
        return self.on_most([any(z in span for span in found) for found in self.material(depth)])

    def keeps_land(self, z: float, chamfer: float) -> bool:
        """Off the axis, the face is narrowest on the line to the axis, which the usual spokes may miss."""
        if not self.has_face(z, 2 * chamfer):
            return False
        centre = self._wall.centre
        narrowest = self.material(chamfer + _PAST + _NARROWEST_LAND, around(2, 1.0, cmath.phase(centre)))
        return not centre or all(any(z in span for span in found) for found in narrowest)


def _covers(material: list[Stretch], stretch: Stretch) -> bool:
    return any(low <= min(stretch) and max(stretch) <= high for low, high in material)


def _edges(part: Part, shop: Shop, wall: Arc, hollow: bool, relieved: bool) -> Iterator[Edge]:
    sounded = _SoundedWall(part.body, wall, hollow)
    chamfers = [shop.lead_in] * (2 * wall.radius >= _SLENDER) + [shop.small_lead_in]
    for low, high in sounded.stretches():
        most = _MOST_OF_FIT * (high - low) + 1e-9
        for z, way in ((low, 1), (high, -1)):
            if not sounded.has_face(z, -_SKIN):  # a mouth
                if size := next((it for it in chamfers if it <= most and sounded.keeps_land(z, it)), 0.0):
                    yield Edge(wall, hollow, z, way, size, size)
            elif relieved and shop.relief_width <= most:
                behind = sounded.material(shop.relief_depth + _BEHIND_RELIEF)
                if all(_covers(found, (z, z + way * shop.relief_width)) for found in behind):
                    depth = shop.relief_depth + part.grinding_stock  # so that it is still there once that is gone
                    yield Edge(wall, hollow, z, way, shop.relief_width, depth, relief=True)


def edges_of(sheet: Worksheet, part: Part) -> list[Edge]:
    if part.bought or not part.has_fit(*_LED_IN):
        return []
    shop, (_, bottom, top), found = shop_of(sheet, part.material), extent(part.body), {}
    for wall in (wall for wall in walls(part.body) if wall.upright and wall.contour.circle):
        assert wall.round
        ring = Arc(wall.round.centre + complex(*wall.frame[:2, 3]), wall.round.radius, 0.0, wall.round.sweep)
        size, circle = 2 * ring.radius, 2 * abs(ring.centre)
        fit = part.callout(size, circle).fit if circle else part.round_fit(size, wall.hollow)
        key = ring.centre, round(ring.radius, _DIGITS), wall.hollow
        if key not in found and fit.serves_as(*_LED_IN):
            # A groove would notch a shaft, or a print, whose ratings count on the whole section.
            notches = shop.printed or (not wall.hollow and 4 * ring.radius < top - bottom)
            relieved = not notches and fit.serves_as(*_RELIEVED)
            found[key] = list(_edges(part, shop, ring, wall.hollow, relieved))
    return [edge for edges in found.values() for edge in edges]


def finished(sheet: Worksheet, part: Part) -> Body:
    """The body that its files hold."""
    tools = tuple(edge.tool for edge in edges_of(sheet, part))
    body = Union(part.body, part.crush_ribs.tips) if part.crush_ribs else part.body
    return Chamfered(body, tools) if tools else body
