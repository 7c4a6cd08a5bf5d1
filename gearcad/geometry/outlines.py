"""The outlines of machine parts that are not round."""

import cmath
import math

from .contours import Contour, chain, polygon
from .curves import Arc, Line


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
