"""Elastic bodies that touch along a line. Forces are in N, lengths in mm and stresses in MPa.

Source: K. L. Johnson, Contact Mechanics, 1985, section 4.2. It holds while the strip of contact is narrow against both
radii and against the line's length, and nothing yields.
"""

import math

import numpy as np

from ..geometry.solve import Array, Forces


def compliance(modulus: float, poisson: float) -> float:
    """(1 − ν²)/E, in plane strain.

    >>> round(1 / compliance(210_000, 0.3))
    230769
    """
    return (1 - poisson**2) / modulus


def contact_modulus(first: float, second: float) -> float:
    """E* of a pair, from the compliance of each. Steel on steel:

    >>> round(contact_modulus(compliance(210_000, 0.3), compliance(210_000, 0.3)))
    115385
    """
    return 1 / (first + second)


def peak_pressure(force: Array | float, length: float, modulus: float, curvature: Array | float) -> Array:
    """Hertz's p = √(F·E*·κ/(π·L)), where κ is the sum of both curvatures.

    A steel roller of Ø10 × 10 on a steel flat, under 1000 N:

    >>> round(float(peak_pressure(1000, 10, 115_385, 1 / 5)))
    857
    """
    return np.sqrt(force / length * modulus * np.maximum(curvature, 0) / math.pi)


def half_width(pressure: float, modulus: float, curvature: Array | float) -> Array:
    """Of the strip of contact at this peak pressure: 2·p/(E*·κ).

    >>> round(float(half_width(857, 115_385, 1 / 5)), 4)
    0.0743
    """
    return 2 * pressure / (modulus * np.asarray(curvature))


def sinking(modulus: float, length: float, depth: float, strip: Array | float) -> Array:
    """In mm/N: how far a strip of this half-width sinks in a plate, against a point at `depth` below it.

    For a narrow strip it is 2·ln(2·depth/strip)/(π·E·L), as in Johnson's section 5.6. The inverse sinh stays above zero
    for a wide one.

    >>> round(1e6 * float(sinking(210_000, 10, 5, 0.05)), 3)
    1.606
    """
    return 2 * np.arcsinh(depth / np.asarray(strip)) / (math.pi * modulus * length)


def seat_pressure(force: Forces, width: float, length: float) -> Forces:
    """The peak under a pin that fills its seat, where it goes with the cosine: 4/π of the mean.

    >>> round(float(seat_pressure(np.array(1000.0), 10, 10)), 2)
    12.73
    """
    return 4 / math.pi * force / (width * length)
