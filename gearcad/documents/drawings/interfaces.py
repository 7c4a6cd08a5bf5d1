"""Where a drive meets its user's machine: the holes that it leaves free, and its pilots and shafts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...geometry.placements import apply, plan, space
from ...geometry.solve import Array
from ...geometry.volumes import extent
from ...geometry.walls import walls
from ...model.drive import Drive
from ...model.fits import FitRole
from ...model.parts import Callout, Instance, Trait
from .callouts import pattern
from .fittext import fit_text
from .paper import Paper

_SAME_PLACE, _ALONG_AXIS = 1e-3, 60


class FreeHoles(NamedTuple):
    rows: list[str]
    centres: Array
    radius: float


class Spigot(NamedTuple):
    diameter: float
    note: str
    bottom: float
    top: float


def _taken(drive: Drive, placed: Sequence[Instance]) -> Array:
    """Points along the axes of the drive's own screws and pins."""
    found = [np.full((1, 3), np.inf)]
    for name, at in placed:
        if (part := drive.parts[name]).stock and not part.has(Trait.INSERT):
            found.append(apply(at, space(np.zeros(_ALONG_AXIS), np.linspace(*extent(part.body)[1:], _ALONG_AXIS))))
    return np.concatenate(found)


def _takes_screws_or_dowels(callout: Callout) -> bool:
    if callout.fit.serves_as(FitRole.JACKING):
        return False
    return bool(callout.centres and (callout.thread or callout.fit.serves_as(FitRole.DOWEL)))


def free_holes(paper: Paper, drive: Drive, placed: Sequence[Instance]) -> Iterator[FreeHoles]:
    """Threads and dowel holes in which the drive has no screw or pin of its own."""
    taken = _taken(drive, placed)
    for name, at in placed:
        for holes in filter(_takes_screws_or_dowels, drive.parts[name].callouts):
            centres = plan(apply(at, space(np.array(holes.centres))))
            span = holes.heights or extent(drive.parts[name].body)[1:]
            low, high = np.sort(apply(at, space(np.zeros(2), list(span)))[:, 2])
            within = plan(taken[(low < taken[:, 2]) & (taken[:, 2] < high)])
            if (np.abs(centres[:, None] - within) < _SAME_PLACE).any():
                continue
            what = f"Ø{paper.figure(holes.diameter)} {fit_text(holes.fit)}"
            if holes.thread:
                what = f"{holes.thread.designation}, for {paper.figure(holes.thread.reach)} of screw"
            rows = [f"{len(centres)}× {what}, in {name}", *pattern(centres, paper).split("\n")]
            yield FreeHoles(rows, centres, holes.diameter / 2)


def spigots(drive: Drive, placed: Sequence[Instance], input_end: float) -> Iterator[Spigot]:
    """Round walls on the axis that centre or drive what the user fits. `input_end` is the drive's least z."""
    for name, at in placed:
        part = drive.parts[name]
        for wall in (it for it in walls(part.body) if it.upright and it.round and not part.bought):
            assert wall.round
            fit = part.round_fit(diameter := 2 * wall.round.radius, wall.hollow)
            ends = apply(at @ wall.frame, space(np.full(2, wall.round.centre), [wall.bottom, wall.top]))
            low, high = np.sort(ends[:, 2])
            bore = not drive.cased and wall.hollow and bool(part.teeth) and wall.contour.repeat == 1
            stub = fit.serves_as(FitRole.JOURNAL) and abs(low - input_end) < 0.01
            if (fit.serves_as(FitRole.PILOT, FitRole.OUTPUT_END) or bore or stub) and np.abs(
                plan(ends)
            ).max() < _SAME_PLACE:
                note = fit_text(fit, "input" if stub else "")
                yield Spigot(round(diameter, 6), note, low, low if stub else high)
