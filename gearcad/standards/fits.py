"""ISO 286 classes, as far as gearcad's drawings use them. Sizes are in mm."""

import re
from typing import NamedTuple

from .tables import table

CLASS = re.compile(r"\b([FHKNPfhkmnp])([5-8])\b")  # M5 and M6 are threads


class Limits(NamedTuple):
    """Of a diameter, from its nominal size."""

    lower: float
    upper: float


def _listed(column: str, size: float) -> float:
    """Past the table's end, its last row."""
    rows = table("fits")
    return float(next((row for row in rows if size <= float(row["up_to"])), rows[-1])[column]) / 1000


def grade(number: int, size: float) -> float:
    """The width of an IT band."""
    return _listed(f"IT{number}", size)


def limits(iso_class: str, size: float) -> Limits:
    """A capital letter is a hole's."""
    letter, number = iso_class[0], int(iso_class[1:])
    width = grade(number, size)
    from_nominal = 0.0 if letter in "Hh" else _listed(letter.lower(), size)
    if letter.islower():
        lower = from_nominal - width if letter in "fh" else from_nominal
    elif letter in "FH":
        lower = -from_nominal
    else:
        # A tight hole is raised by the step from the grade before, except in the smallest sizes.
        step = width - grade(number - 1, size) if size > float(table("fits")[0]["up_to"]) else 0.0
        lower = step - from_nominal - width
    return Limits(round(lower, 6), round(lower + width, 6))
