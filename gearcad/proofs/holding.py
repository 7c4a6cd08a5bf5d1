"""The second proof: every part is held along the axis, both ways, by a shoulder or a fastener."""

import numpy as np

from ..geometry.solve import Array
from ..model.parts import Trait
from ..model.proof import Finding
from .glue import glued
from .survey import Survey

# A part is held if it can move no further than this in mm, or than this share of its own length.
_LEAST_PLAY, _PLAY_SHARE = 1.5, 1 / 3


def shortest_ways(steps: Array) -> Array:
    """Between all places, from the length of each direct step (Floyd and Warshall)."""
    found = steps.copy()
    for via in range(len(found)):
        np.minimum(found, found[:, via, None] + found[via], out=found)
    return found


def _travels(survey: Survey) -> Array:
    """How far each piece, by row, can rise while another stands still. A press fit counts for nothing."""
    pieces = survey.pieces
    steps = np.where(np.eye(len(pieces)), 0.0, np.inf)
    for lower, upper, gap, stops in survey.facings:
        if stops:
            steps[lower.piece, upper.piece] = min(gap, steps[lower.piece, upper.piece])
    fixed = [*survey.anchors, *enumerate(survey.wholes)]
    fixed += [(it.inner, it.outer) for it in survey.matings if it.touches and pieces[it.inner].part.has(Trait.SEALS)]
    fixed += [(it.lower.piece, it.upper.piece) for it in glued(survey)]
    for index, piece in enumerate(pieces):
        gripped = survey.named(*piece.part.grips)
        fixed += [(index, it) for it in gripped if piece.part.has(Trait.LOCATES) or not pieces[it].part.piece_of]
    # What runs across the axis is held along it by the hole that it lies in, or the axle that it turns on.
    across = [it for it in survey.matings if it.locates and (pieces[it.inner].crosswise or pieces[it.outer].crosswise)]
    for first, second in (*fixed, *((it.inner, it.outer) for it in across)):
        steps[first, second] = steps[second, first] = 0.0
    return shortest_ways(steps)


def _own_travels(survey: Survey, index: int) -> Array:
    """Of a piece that runs across the axis, both ways along its own. A pin or a ring that is pressed is a fastener."""
    fastened = [(it.inner, it.outer) for it in survey.matings if it.pressed] + survey.anchors
    if any(index in pair for pair in fastened):
        return np.zeros(2)
    room, plain = survey.along_own_axis(index).room_above, [not piece.part.teeth for piece in survey.pieces]
    return np.array([room[index, plain].min(), room[plain, index].min()])


def held(survey: Survey, frame: int) -> Finding:
    """`frame` is the piece that stands still."""
    travels, loose = _travels(survey), []
    for index, piece in enumerate(survey.pieces):
        ways = np.array([travels[index, frame], travels[frame, index]])
        if piece.crosswise:
            ways = np.maximum(ways, _own_travels(survey, index))
        length = np.ptp(survey.heights[index])
        if ways.max() > max(_LEAST_PLAY, _PLAY_SHARE * length) and not piece.part.has(Trait.SUPPLIED):
            loose.append(piece.name)
    names = list(dict.fromkeys(loose))
    fault = f"No shoulder or fastener holds {', '.join(names)} both ways along the axis."
    return Finding("parts_not_held", len(names), "", high=0, fault=fault)
