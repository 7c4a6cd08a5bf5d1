"""Radial shaft seals from the makers' lists, and O-rings."""

from functools import cache
from typing import NamedTuple

from .tables import table

SHAFT_SEAL, O_RING = "DIN 3760", "ISO 3601"
# A metric O-ring of this section is sold for every whole millimetre of bore. Its groove squeezes it by a quarter.
O_RING_SECTION, GROOVE_DEPTH, GROOVE_WIDTH = 1.5, 1.1, 2.2


class ShaftSeal(NamedTuple):
    shaft: float
    outside: float
    width: float

    @property
    def sizes(self) -> str:
        return f"{self.shaft:g} × {self.outside:g} × {self.width:g} mm"


@cache
def shaft_seals() -> tuple[ShaftSeal, ...]:
    """The smallest first."""
    seals = (ShaftSeal(*(float(row[size]) for size in ShaftSeal._fields)) for row in table("shaft_seals"))
    return tuple(sorted(seals, key=lambda seal: (seal.outside, seal.width, -seal.shaft)))
