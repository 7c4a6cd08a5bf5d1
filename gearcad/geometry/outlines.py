"""The outlines of machine parts that are not round."""

import cmath
import math

from .contours import Contour, chain, polygon, symmetric
from .curves import Arc, Line

_SHORTEST_SIDE = 0.2  # in mm: a shorter face would be a sliver


def flatted(diameter: float, flat: float) -> Contour:
    """A circle with a flat across +X, at this distance from its centre."""
    corner = complex(flat, math.sqrt((diameter / 2) ** 2 - flat**2))
    return Contour((Arc.about(0j, corner, corner.conjugate()), *chain([corner.conjugate(), corner])))


def cut_square(side: float, diameter: float) -> Contour:
    """A square whose corners a circle takes off. Its sides face the axes."""
    end = complex(side / 2, math.sqrt(diameter**2 - side**2) / 2)
    return Contour((Line(end.conjugate(), end), Arc.about(0j, end, 1j * end.conjugate())), 4)


def slot(start: float, end: float, width: float, azimuth: float = 0.0) -> Contour:
    """A rectangle along a ray from the origin, between two distances."""
    half = 0.5j * width
    return polygon([cmath.rect(1, azimuth) * at for at in (start - half, end - half, end + half, start + half)])


def two_flats(diameter: float, flat: float) -> Contour:
    """A circle with flats across +X and −X, at this distance from its centre."""
    corner = complex(flat, math.sqrt((diameter / 2) ** 2 - flat**2))
    upper, lower = Arc.about(0j, corner, -corner.conjugate()), Arc.about(0j, -corner, corner.conjugate())
    return Contour((upper, Line(-corner.conjugate(), -corner), lower, Line(corner.conjugate(), corner)))


def sector(inner: float, outer: float, angle: float, rib: float) -> Contour:
    """Between two diameters, and between two ribs of this width: one along +X, and one at this angle."""
    near, far = (complex(math.sqrt(size**2 - rib**2) / 2, rib / 2) for size in (inner, outer))
    near_end, far_end = (corner.conjugate() * cmath.rect(1, angle) for corner in (near, far))
    arcs = Arc.about(0j, far, far_end), Arc.about(0j, near_end, near, -1)
    return Contour((Line(near, far), arcs[0], Line(far_end, near_end), arcs[1]))


def rounded_sector(inner: float, outer: float, angle: float, rib: float, corner: float) -> Contour:
    """A `sector` whose corners have this radius."""
    off_rib, turn = rib / 2 + corner, cmath.rect(1, angle)
    near, far = (
        complex(math.sqrt(radius**2 - off_rib**2), off_rib) for radius in (inner / 2 + corner, outer / 2 - corner)
    )
    on_inner, on_outer = near / abs(near) * inner / 2, far / abs(far) * outer / 2
    side: list[Arc | Line] = [
        Arc.about(near, on_inner, near - 1j * corner),
        Line(near - 1j * corner, far - 1j * corner),
        Arc.about(far, far - 1j * corner, on_outer),
    ]
    other_side = [curve.mirrored().reversed().moved(angle) for curve in reversed(side)]
    rim = Arc.about(0j, on_outer, on_outer.conjugate() * turn)
    root = Arc.about(0j, on_inner.conjugate() * turn, on_inner, -1)
    # It begins with a line, since a contour that begins with an arc is taken for a round bore.
    return Contour((*side[1:], rim, *other_side, root, side[0]))


def bossed(diameter: float, count: int, circle: float, boss: float) -> Contour:
    """A circle with so many bosses of this width, the first on +X. Their round ends have their centres on `circle`.

    Each boss has parallel sides, as far as its centre lies outside the first circle.
    """
    radius, centre, half = diameter / 2, circle / 2, boss / 2
    foot = complex(math.sqrt(radius**2 - half**2), half)
    side: list[Line] = []
    if foot.real < centre - _SHORTEST_SIDE:
        end = complex(centre, half)
        side = [Line(end, foot)]
    else:
        along = (radius**2 - half**2 + centre**2) / (2 * centre)
        end = foot = complex(along, math.sqrt(radius**2 - along**2))
    between = Arc.about(0j, foot, cmath.rect(radius, math.pi / count))
    return symmetric([Arc.about(complex(centre), complex(centre + half), end), *side, between], count)
