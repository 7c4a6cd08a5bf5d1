"""All that is measured of an assembly in one pose, for the proofs to read."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..geometry.bodies import cylinder
from ..geometry.solve import Array
from ..geometry.volumes import extent
from ..model.parts import Trait
from ..standards.screws import screws
from .faces import Facing, facings
from .matings import Mating, matings, threads
from .pieces import Piece
from .soundings import Soundings


class Survey:
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.pieces = pieces
        self.soundings = Soundings(pieces)
        self.matings = matings(pieces)
        self._own_soundings: dict[int, Soundings] = {}

    @cached_property
    def facings(self) -> list[Facing]:
        return facings(self.soundings, self.matings)

    @cached_property
    def threads(self) -> list[Mating]:
        return threads(self.pieces, self.matings)

    def having(self, traits: Trait) -> list[int]:
        return [index for index, piece in enumerate(self.pieces) if piece.part.has(traits)]

    def named(self, *names: str) -> list[int]:
        return [index for index, piece in enumerate(self.pieces) if piece.name in names]

    @cached_property
    def wholes(self) -> list[int]:
        """For each piece, the first of those that it is one with. Two chains differ in how they move."""
        keys = [
            (it.part.piece_of, it.part.has(Trait.SUPPLIED) or it.motion) if it.part.piece_of else index
            for index, it in enumerate(self.pieces)
        ]
        return [keys.index(key) for key in keys]

    @cached_property
    def anchors(self) -> list[tuple[int, int]]:
        """Pairs that cannot slide along each other: a screw and its thread, and an insert and its hole."""
        set_in = [it for it in self.matings if it.locates and self.pieces[it.inner].part.has(Trait.INSERT)]
        return [(it.inner, it.outer) for it in (*self.threads, *set_in)]

    @cached_property
    def heights(self) -> Array:
        """The lowest and the highest that each piece reaches."""
        found = np.tile([np.inf, -np.inf], (len(self.pieces), 1))
        np.minimum.at(found[:, 0], self.soundings.piece, self.soundings.bottom)
        np.maximum.at(found[:, 1], self.soundings.piece, self.soundings.top)
        return found

    @cached_property
    def radii(self) -> Array:
        """How far from the axis each piece reaches."""
        found = np.zeros(len(self.pieces))
        np.maximum.at(found, self.soundings.piece, np.abs(self.soundings.lines[self.soundings.line]))
        return found

    def along_own_axis(self, index: int) -> Soundings:
        """Through the first instance of a piece that leans, whose axis becomes Z."""
        if index not in self._own_soundings:
            piece = self.pieces[index]
            turned = [other.moved(np.linalg.inv(piece.placements[0])) for other in self.pieces]
            first = Piece(piece.part, np.eye(4)[None], piece.motion)
            turned[index] = first if piece.crosswise else turned[index]
            self._own_soundings[index] = Soundings(turned, [first] if piece.crosswise else None)
        return self._own_soundings[index]

    def key_reaches(self, index: int, among: Sequence[int]) -> bool:
        """Whether none of those pieces lies in the way of a key to this screw, which runs across the axis."""
        piece = self.pieces[index]
        assert piece.part.stock
        top, thread = extent(piece.part.body).top, screws()[piece.part.stock.size]
        key = Piece(piece.part.but(body=cylinder(thread.key_corners, top, top + 1)), np.eye(4)[None], piece.motion)
        turned = [other.moved(np.linalg.inv(piece.placements[0])) for other in self.pieces]
        turned[index] = key
        return not np.isfinite(Soundings(turned, [key]).room_above[index, list(among)]).any()

    def leaning_top(self, index: int, axis: Array) -> float:
        """How far along this axis those of a piece's walls reach that are parallel to it."""
        piece = self.pieces[index]
        frames = [(piece.placements[0] @ wall.frame, wall) for wall in piece.walls]
        parallel = [(at, wall) for at, wall in frames if abs(at[:3, 2] @ axis) > 1 - 1e-9]
        return max(((at[:3, 3] + z * at[:3, 2]) @ axis for at, wall in parallel for z in wall[1:3]), default=-np.inf)
