"""Dowel pins, from stock where there is one."""

import math
from fractions import Fraction
from functools import lru_cache

from ..geometry.bodies import cylinder
from ..geometry.volumes import extent
from ..model.parts import STEEL, Held, Part, Stock
from ..model.quantities import INCH, shown
from ..model.worksheet import Worksheet
from ..standards.sizes import listed_lengths, stock_sizes
from ..standards.tolerances import Tolerance, dowel_length_tolerance

DOWEL = "ISO 8734"
_GROUND = Tolerance(0.2, 0.0)


def dowel_below(sheet: Worksheet, most: float) -> float:
    return sheet.stock_size("dowel", most)


@lru_cache(maxsize=256)
def dowel_lengths(diameter: float) -> list[float]:
    return listed_lengths(DOWEL, f"{diameter:g}")


def listed_dowels() -> list[float]:
    """The stock diameters for which the standard lists lengths."""
    return [size for size in stock_sizes("dowel") if dowel_lengths(size)]


def dowel_length_within(diameter: float, most: float) -> float:
    """The longest that is listed; `most` itself where a pin must be ground to length anyway."""
    return max((length for length in dowel_lengths(diameter) if length <= most + 1e-9), default=most)


def _order(diameter: float, length: float) -> str:
    if stock := min((listed for listed in dowel_lengths(diameter) if listed >= length - 1e-6), default=0.0):
        shortened = f", ground to {shown(length, 2)} long, +0/-{_GROUND.under:g}" if stock > length + 1e-6 else ""
        return f"Dowel pin {DOWEL}, Ø{diameter:g} m6 × {stock:g} mm{shortened}"
    inches = Fraction(diameter / INCH).limit_denominator(64)
    if math.isclose(inches, diameter / INCH):
        return f"Hardened and ground pin, Ø{inches} in, {shown(length / INCH, 3)} in long"
    return f"Hardened and ground pin, Ø{shown(diameter, 3)} mm, {shown(length, 2)} mm long"


def dowel_part(name: str, diameter: float, length: float, bottom: float = 0.0) -> Part:
    body, order = cylinder(diameter, bottom, bottom + length), _order(diameter, length)
    return Part(
        name, body, STEEL, bought=True, order=order, stock=Stock(DOWEL), held=Held(length_tolerance(diameter, length))
    )


def sliding_pin(dowel: Part) -> Part:
    """The same pin for ball bearings that slide on to it. A dowel is over size, so they would not."""
    radius, bottom, top = extent(dowel.body)
    sizes = f"Ø{2 * radius:g} h6 × {shown(top - bottom, 2)} mm"
    return dowel.but(order=f"Hardened and ground pin {sizes}, such as a piece of linear shaft; no m6 dowel")


def length_tolerance(diameter: float, length: float) -> Tolerance:
    """One that is ground to length is held as a spacer is."""
    return dowel_length_tolerance(length) if length in dowel_lengths(diameter) else _GROUND
