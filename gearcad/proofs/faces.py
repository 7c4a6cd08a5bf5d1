"""Flat faces that look at each other along the axis. A countersunk head in its cone counts as two such."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.placements import plan
from ..geometry.solve import Array
from ..model.parts import Trait
from .matings import Mating
from .pieces import Piece
from .soundings import Soundings

WHOLE, INNER_RING, OUTER_RING, SEAL = range(4)
_WIDEST_GAP = 6.0  # in mm: a face further off holds nothing, and no tolerance reaches it
_SAME = 1e-6


class Face(NamedTuple):
    piece: int
    height: float  # in its part's frame


class Facing(NamedTuple):
    lower: Face
    upper: Face
    gap: float
    stops: bool  # they may bear on each other; others must run clear

    @property
    def closed(self) -> bool:
        return self.gap < _SAME


def rings_at(pieces: Sequence[Piece], index: Array, points: Array) -> Array:
    """The ring of a bearing on which each point lies. The points are in the frames of the pieces that `index` names."""
    bearings = [None if piece.part.has(Trait.FLOATS) else piece.part.bearing for piece in pieces]
    inner, outer = np.array([(it.inner_shoulder, it.outer_shoulder) if it else (0, 0) for it in bearings])[index].T
    across = 2 * np.abs(plan(points))
    return np.select(
        [outer == 0, across < inner + _SAME, across > outer - _SAME], [WHOLE, INNER_RING, OUTER_RING], SEAL
    )


def _on_flats(pieces: Sequence[Piece], index: Array, points: Array) -> Array:
    """The height of the flat face that each point lies on; NaN where it lies on none."""
    found = np.full(len(index), np.nan)
    for number in np.unique(index):
        piece, own = pieces[number], np.flatnonzero(index == number)
        if piece.crosswise:
            continue
        for wall in {id(wall.frame): wall for wall in piece.walls if abs(wall.frame[2, 2]) > 0.71}.values():
            axis = wall.frame[:3, 2] * np.sign(wall.frame[2, 2])
            ends = [
                it.frame[:3, 3] + z * it.frame[:3, 2] for it in piece.walls if it.frame is wall.frame for z in it[1:3]
            ]
            heights = points[own] @ axis
            flat = (np.abs(heights[:, None] - np.unique(np.array(ends) @ axis)) < _SAME).any(axis=1)
            found[own[flat]] = heights[flat]
    return found


def _ring_motions(pieces: Sequence[Piece], matings: Sequence[Mating]) -> Array:
    """By piece and ring. A bearing's rings turn with what they are fitted to."""
    found = np.repeat([[piece.motion] for piece in pieces], SEAL + 1, axis=1)
    for mating in sorted((it for it in matings if it.locates), key=lambda it: -it.gap):
        found[mating.inner, OUTER_RING] = pieces[mating.outer].motion
        found[mating.outer, INNER_RING] = pieces[mating.inner].motion
    return found


def facings(soundings: Soundings, matings: Sequence[Mating]) -> list[Facing]:
    """The nearest place of each two faces. A seal lies below its bearing's face, and is passed over."""
    pieces, (lower, upper) = soundings.pieces, soundings.neighbours
    gaps = soundings.gaps(soundings.neighbours)
    near = (gaps > -_SAME) & (gaps < _WIDEST_GAP) & (soundings.piece[lower] != soundings.piece[upper])
    lower, upper, gaps = lower[near], upper[near], np.maximum(gaps[near], 0)

    motions, floats = _ring_motions(pieces, matings), np.array([it.part.has(Trait.FLOATS) for it in pieces])
    countersunk = np.array([it.part.has(Trait.COUNTERSUNK) for it in pieces])
    in_cone = (gaps < _SAME) & (countersunk[soundings.piece[lower]] | countersunk[soundings.piece[upper]])
    # One place stands for the whole cone.
    pairs = soundings.piece[lower] * len(pieces) + soundings.piece[upper]
    sides, kept = [], ~in_cone
    kept[np.flatnonzero(in_cone)[np.unique(pairs[in_cone], return_index=True)[1]]] = True
    for span, heights in ((lower, soundings.top[lower]), (upper, soundings.bottom[upper])):
        index, points = soundings.piece[span], soundings.in_part(span, heights)
        levels, rings = _on_flats(pieces, index, points), rings_at(pieces, index, points)
        levels[in_cone] = points[in_cone, 2]
        kept &= np.isfinite(levels) & (rings != SEAL)
        sides.append((index, levels, motions[index, rings]))
    (below, low, low_motion), (above, high, high_motion) = sides
    stops = (low_motion == high_motion) | floats[below] | floats[above]

    rows = np.c_[below, low.round(6), above, high.round(6), stops][kept]
    order = np.argsort(gaps[kept])
    _, nearest = np.unique(rows[order], axis=0, return_index=True)
    return [
        Facing(Face(int(row[0]), row[1]), Face(int(row[2]), row[3]), gap, bool(row[4]))
        for row, gap in zip(rows[order][nearest].tolist(), gaps[kept][order][nearest].tolist(), strict=True)
    ]
