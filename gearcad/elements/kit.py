"""Hardware with its places, and what each part turns with."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..geometry.placements import about_x, about_z, shifted
from ..geometry.solve import Array
from ..model.parts import Instance, Part, Purchase
from ..model.worksheet import Fix

STILL, INPUT, OUTPUT = "still", "input", "output"


class NoRoom(Exception):
    """The text says what does not fit. `fixes` may make room."""

    def __init__(self, problem: str, *fixes: Fix) -> None:
        super().__init__(problem)
        self.fixes = fixes


class SizesUnknown(NoRoom):
    """No other size makes room, since a bought part's sizes are missing."""


class Link(NamedTuple):
    """A rigid body of a mechanism. It turns about its own axis, which the housing or another link carries."""

    name: str
    speed: float  # its turns on what carries it, for each turn of the input
    axis: Array = np.eye(4)  # its place on what carries it, before the input has turned
    carrier: "Link | None" = None

    def pose(self, input_turn: float) -> Array:
        own = self.axis @ about_z(self.speed * input_turn)
        return self.carrier.pose(input_turn) @ own if self.carrier else own


INPUT_LINK = Link(INPUT, 1.0)


def coaxial_links(ratio: float, output_turn: float = 0.0) -> list[Link]:
    """The housing, the input and the output. The ratio is negative where the output turns against the input."""
    return [Link(STILL, 0.0), INPUT_LINK, Link(OUTPUT, 1 / ratio, about_z(output_turn))]


class Fitted(NamedTuple):
    part: Part
    turns_with: str  # the name of a link
    placements: tuple[Array, ...]


@dataclass(frozen=True)
class Kit:
    """Kits add up."""

    fitted: tuple[Fitted, ...] = ()
    purchases: tuple[Purchase, ...] = ()

    def __add__(self, other: "Kit") -> "Kit":
        return Kit(self.fitted + other.fitted, self.purchases + other.purchases)

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(entry.part for entry in self.fitted))

    def changed(self, change: Callable[[Part], Part]) -> "Kit":
        """A part that is fitted twice stays one part."""
        parts = {part: change(part) for part in self.parts}
        return Kit(tuple(it._replace(part=parts[it.part]) for it in self.fitted), self.purchases)

    def moved(self, motion: Array) -> "Kit":
        entries = (it._replace(placements=tuple(motion @ at for at in it.placements)) for it in self.fitted)
        return Kit(tuple(entries), self.purchases)

    def made_of(self, material: str) -> "Kit":
        """With its made parts in the material of this key."""
        return self.changed(lambda part: part if part.bought else part.but(material=material))

    def with_fitting(self, advice: str) -> "Kit":
        """For whoever assembles its parts."""
        return self.changed(lambda part: part.but(fitting=advice))

    def placed(self, links: Iterable[Link], input_turn: float) -> list[Instance]:
        poses = {link.name: link.pose(input_turn) for link in links}
        return [
            Instance(part.name, poses[turns_with] @ placement)
            for part, turns_with, placements in self.fitted
            for placement in placements
        ]


def fitted(part: Part, turns_with: str, *placements: Array) -> Kit:
    return Kit((Fitted(part, turns_with, placements),))


def level(z: float) -> Array:
    return shifted(0j, z)


def standing(centres: Iterable[complex], z: float) -> list[Array]:
    """With the part's z = 0 at this height."""
    return [shifted(centre, z) for centre in centres]


def hanging(centres: Iterable[complex], z: float) -> list[Array]:
    """The same, upside down."""
    return [placement @ about_x(math.pi) for placement in standing(centres, z)]
