"""Timing marks on the orbiting plates, and which of those plates are one part."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from ....geometry.contours import Contour, Region, circle
from ....geometry.curves import TAU
from ....model.parts import Meeting
from .coupling import Coupling
from .layout import Teeth

_SIZES = (2.0, 1.5, 1.0)  # of a mark: the largest that has room
_PLACES = 16  # that are tried between the bore and the roots, and from hole to hole


class Timing(NamedTuple):
    """Of one plate."""

    mark: tuple[Contour, ...]  # none where there is no room, or no need
    turn: float  # from the first plate's mark to its own, once they are in place
    same_as: str
    meeting: Meeting | None  # how it lies on the plate before it
    is_turned_over: bool = False  # to be the same as that


def _advice(name: str, before: str, turn: float | None, is_pair: bool) -> str:
    """`turn` leads from the mark of the plate before to this one's mark. It is None where they have no marks."""
    if turn is None:
        lined_up = f"The output holes of {name} and {before} must all line up"
        if is_pair:
            return f"{lined_up}, and their teeth must alternate. If they do not, lift one and turn it to the next hole."
        return f"{lined_up}."
    degrees = round(math.degrees(turn)) % 360
    if degrees in (0, 180):
        marks = f"The timing mark of {name} lies {'opposite' if degrees else 'in line with'} that of {before}."
    else:
        marks = (
            f"The timing mark of {name} lies {degrees}° from that of {before}: "
            "counter-clockwise as seen from the output, and clockwise as seen from the input."
        )
    if is_pair:
        return f"{marks} Laid hole on hole like that, their teeth alternate; if not, turn one over."
    return marks


def _first_mark(output: Coupling, root: float, wall: float, cutter: float) -> tuple[float, complex] | None:
    """Between two output holes, where there is most room."""
    azimuths = -output.spacer_turn * np.r_[1, np.linspace(0, 2, _PLACES, endpoint=False)][:, None]
    places = (np.linspace(output.bore / 2, root, _PLACES + 2)[1:-1] * np.exp(1j * azimuths)).ravel()
    room = -output.region(circle(2 * root), 0.0).distance(places)
    sizes = (max(size, cutter) for size in _SIZES)
    size = next((size for size in sizes if room.max() - size / 2 >= wall), None)
    return (size, complex(places[room.round(6).argmax()])) if size else None


def _matching_turn(teeth: int, holes: int, phase: float) -> float | None:
    """A turn by whole teeth that brings holes to this phase: the nearest to half a turn, which is plain to see."""
    turns = TAU * np.arange(teeth) / teeth
    matching = turns[np.abs(np.sin(holes * (turns - phase) / 2)) < 1e-9]
    return float(matching[np.abs(matching - phase - math.pi).argmin()]) if len(matching) else None


def is_turned_copy(teeth: Teeth, output: Coupling) -> bool:
    """Whether a turn about its axis makes the second plate the same as the first."""
    return _matching_turn(teeth.gearing.mesh.ratio, output.repeat, teeth.phases[1]) is not None


def _turned_over(teeth: Teeth, mark: tuple[float, complex] | None) -> dict[str, Timing]:
    """Of two plates, each of which is the other's mirror image."""
    first, second = teeth.orbiting
    size, place = mark or (0.0, 0j)
    centre = place * cmath.rect(1, teeth.output_turn)
    on_first, on_second = ((circle(size, at),) if mark else () for at in (centre, centre.conjugate()))
    turn = -2 * cmath.phase(place) % TAU
    advice = f"{second} is a {first} that is turned over. {_advice(second, first, turn if mark else None, True)}"
    return {
        first: Timing(on_first, 0.0, "", None),
        second: Timing(on_second, turn, first, Meeting(first, advice), True),
    }


def timings(teeth: Teeth, output: Coupling, wall: float, cutter: float) -> dict[str, Timing]:
    phases, first = dict(zip(teeth.orbiting, teeth.phases, strict=True)), teeth.orbiting[0]
    mark = _first_mark(output, teeth.gearing.root, wall, cutter) if len(phases) > 1 and output.holes.count else None
    if teeth.output_turn:
        return _turned_over(teeth, mark)
    found: dict[str, Timing] = {}
    before = ""
    for name, phase in phases.items():
        copy = _matching_turn(teeth.gearing.mesh.ratio, output.repeat, phase) if name != first else None
        turn = phase if copy is None else copy
        marks = (circle(mark[0], mark[1] * complex(np.exp(1j * turn))),) if mark else ()
        from_first, meeting = round(turn - phase, 9) % TAU, None
        if before:
            from_before = from_first - found[before].turn if mark else None
            meeting = Meeting(before, _advice(name, before, from_before, len(phases) == 2))
        found[name] = Timing(marks, from_first, "" if copy is None else first, meeting)
        before = name
    return found


def marked(profile: Region, timing: Timing) -> Region:
    return Region(profile.outline, (*profile.holes, *timing.mark))
