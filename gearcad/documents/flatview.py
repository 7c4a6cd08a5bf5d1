"""The mesh as SVG, still or in motion, with its points of contact. The report and the design page both show it."""

from collections.abc import Sequence
from functools import cached_property
from html import escape
from typing import NamedTuple

import numpy as np
import shapely

from ..export.markup import tag
from ..geometry.chords import as_polygon
from ..geometry.contours import Contour
from ..geometry.curves import xy
from ..geometry.solve import Array
from ..model.drive import Drive
from ..model.quantities import to_digits
from ..model.rating import ForceView
from ..model.views import Figure

FRAMES = 48
_RED = "#d81b3c"
_LONGEST_ARROW = 6  # in letters' heights
_CRISP = {"vector_effect": "non-scaling-stroke"}


def css(colour: Sequence[float]) -> str:
    return "#" + "".join(f"{round(255 * value):02x}" for value in colour)


class Place(NamedTuple):
    name: str
    shift: complex
    turn: complex
    z: float


class Band:
    """What lies within a distance of some closed loops."""

    def __init__(self, loops: Sequence[Array], distance: float) -> None:
        edge = shapely.multilinestrings([shapely.linestrings(xy(np.r_[loop, loop[0]])) for loop in loops])
        self._area = edge.buffer(distance)
        shapely.prepare(self._area)

    def holds(self, points: Array) -> Array:
        return shapely.contains_xy(self._area, points.real, points.imag)


def _arrows(points: Array, forces: Array, letter: float) -> list[str]:
    """Each starts where its force acts. The greatest forces are labelled, as far as there is room."""
    drawn, greatest = [], np.abs(forces).max()
    labelled: list[complex] = []
    for start, force in sorted(zip(points, forces, strict=True), key=lambda both: -abs(both[1])):
        way, length = force / abs(force), _LONGEST_ARROW * letter * abs(force) / greatest
        tip, head = start + length * way, min(letter / 2, length) * way
        corners = (start, tip, tip - head * (1 + 0.4j), tip, tip - head * (1 - 0.4j))
        path = "M" + " ".join(f"{at.real:.3f} {at.imag:.3f}" for at in corners)
        drawn.append(tag("path", d=path, fill="none", stroke=_RED, stroke_width=2, stroke_linejoin="round", **_CRISP))
        label = tip + letter * (1.3 * way.real + 0.7j * way.imag + 0.35j)
        if all(abs((label - other).real) > 2.6 * letter or abs((label - other).imag) > letter for other in labelled):
            labelled.append(label)
            halo = {"stroke": "white", "stroke_width": f"{letter / 5:.3f}", "paint_order": "stroke"}
            drawn.append(tag("text", to_digits(abs(force), 2), x=f"{label.real:.3f}", y=f"{label.imag:.3f}", **halo))
    return drawn


def _id(name: str, picture: str = "shape") -> str:
    """Two pictures on one page must not share any."""
    return f"{picture}-{name.replace(' ', '-')}"


def _animation(attribute: str, values: list[str], **more: str) -> str:
    if len(set(values)) == 1:
        return ""
    element = "animateTransform" if attribute == "transform" else "animate"
    return tag(
        element,
        attributeName=attribute,
        values=";".join(values + values[-2::-1]),
        dur="12s",
        repeatCount="indefinite",
        **more,
    )


class FlatView:
    def __init__(self, drive: Drive) -> None:
        self.drive, self.figures = drive, drive.figures()
        self.clearance = drive.sheet.resolved.get("clearance", 0.0)
        self.tolerance = min(max(self.clearance / 20, 0.001), 0.01)
        self.loops = {
            name: [as_polygon(loop, self.tolerance) if isinstance(loop, Contour) else loop for loop in figure.loops]
            for name, figure in self.figures.items()
        }

    def _places(self, angle: float) -> list[Place]:
        shown = (instance for instance in self.drive.flat(angle) if instance.part in self.figures)
        return [Place(name, complex(*at[:2, 3]), complex(*at[:2, 0]), at[2, 3]) for name, at in shown]

    @cached_property
    def _flanks(self) -> dict[str, Band]:
        near = 1.05 * self.clearance + 4 * self.tolerance
        flanks = [name for name, figure in self.figures.items() if figure.flank and figure.span]
        return {name: Band(self.loops[name], near) for name in flanks}

    def _are_level(self, one: Place, other: Place) -> bool:
        span, other_span = self.figures[one.name].span, self.figures[other.name].span
        if not span or not other_span:
            return False
        return min(one.z + span[1], other.z + other_span[1]) > max(one.z + span[0], other.z + other_span[0])

    def contacts(self, angle: float) -> Array:
        """Where a figure comes within the clearance of a flank on its own level."""
        places, found = self._places(angle), []
        for i, flank in enumerate(places):
            if flank.name not in self._flanks:
                continue
            earlier = [it for it in places[:i] if not self.figures[it.name].flank]  # two flanks meet only once
            others = [it for it in (*earlier, *places[i + 1 :]) if self._are_level(flank, it)]
            if not others:
                continue
            outlines = [np.concatenate(self.loops[it.name]) * it.turn + it.shift for it in others]
            points, starts = np.concatenate(outlines), np.cumsum([len(it) for it in outlines])
            close = np.flatnonzero(self._flanks[flank.name].holds((points - flank.shift) / flank.turn))
            is_new = (np.diff(close) > 2) | (np.diff(np.searchsorted(starts, close, side="right")) > 0)
            found += [points[run[len(run) // 2]] for run in np.split(close, np.flatnonzero(is_new) + 1) if len(run)]
        return np.array(found, complex)

    def _shape(self, name: str, figure: Figure, picture: str = "shape") -> str:
        words = []
        for loop, points in zip(figure.loops, self.loops[name], strict=True):
            if isinstance(loop, Contour) and (ring := loop.circle):
                start, *rest = (f"{at.real:.5f} {at.imag:.5f}" for at in ring.at(np.arange(5) / 4))
                words += [f"M{start}", *(f"A{ring.radius:.5f} {ring.radius:.5f} 0 0 1 {end}" for end in rest)]
            else:
                words.append("M" + " ".join(map(str, np.round(xy(points), 4).ravel().tolist())))
            words += ["Z"] * bool(figure.span)
        fill, stroke = (css(figure.colour), "#27313c") if figure.span else ("none", css(figure.colour))
        paint = {"fill": fill, "stroke": stroke, "fill_opacity": 0.62, "fill_rule": "evenodd", **_CRISP}
        return tag("path", id=_id(name, picture), d="".join(words), **paint)

    def _view_box(self, frames: Sequence[Sequence[Place]]) -> Array:
        outlines = {name: loops[0][:: 1 + len(loops[0]) // 400] for name, loops in self.loops.items()}
        points = xy(
            np.concatenate([outlines[name] * turn + shift for frame in frames for name, shift, turn, _ in frame]).conj()
        )
        margin = np.ptp(points, axis=0).max() / 40
        return np.r_[points.min(axis=0) - margin, np.ptp(points, axis=0) + 2 * margin]

    def with_forces(self, view: ForceView, title: str) -> str:
        """One part among those on its own level, and an arrow to each point at which it is pushed."""
        places = self._places(view.angle)
        own = next(place for place in places if place.name == view.part)
        level = own.z + np.mean(self.figures[own.name].span or 0)
        spans = [np.add(self.figures[place.name].span or (0, 0), place.z) for place in places]
        places = [place for place, (low, high) in zip(places, spans, strict=True) if low < level < high]
        left, top, width, height = self._view_box([places])
        shapes = [self._shape(name, self.figures[name], "loaded") for name in {place.name: 0 for place in places}]
        uses = [
            tag(
                "use",
                href=f"#{_id(name, 'loaded')}",
                transform=f"translate({at.real:.4f} {at.imag:.4f}) rotate({np.degrees(np.angle(turn)):.4f})",
            )
            for name, at, turn, _ in sorted(places, key=lambda place: place.name in self.drive.pins)
        ]
        letter = width / 30
        lettering = {"font_size": f"{letter:.3f}", "font_family": "Helvetica, sans-serif", "text_anchor": "middle"}
        heading = tag("text", escape(title), x=f"{left + width / 2:.3f}", y=f"{top - letter / 2:.3f}")
        drawn = tag("g", *uses, transform="scale(1 -1)", opacity=0.6)
        words = tag("g", heading, *_arrows(view.points.conj(), view.forces.conj(), letter), **lettering)
        box = f"{left:.3f} {top - 2 * letter:.3f} {width:.3f} {height + 2 * letter:.3f}"
        return tag(
            "svg", tag("defs", *shapes), drawn, words, xmlns="http://www.w3.org/2000/svg", viewBox=box, class_="forces"
        )

    def svg(self, moving: bool = False) -> str:
        """In motion, the input swings forth and back, so that the picture never jumps.

        A still picture must be quick, and has no contacts.
        """
        angles = np.linspace(0, self.drive.swing, FRAMES + 1) if moving else np.zeros(1)
        frames = [self._places(angle) for angle in angles]
        if not frames[0]:
            return ""
        box, uses = self._view_box(frames[:: FRAMES // 4]), []
        on_top = [name for name, figure in self.figures.items() if figure.on_top]
        for track in sorted(zip(*frames, strict=True), key=lambda track: (track[0].name in on_top, track[0].z)):
            path = np.array([place.shift for place in track])
            shifts = [f"{shift.real:.5f} {shift.imag:.5f}" for shift in path]
            turns = [f"{turn:.5f}" for turn in np.degrees(np.unwrap(np.angle([place.turn for place in track])))]
            # An unrolled part leaves at one end and comes back at the other.
            steps = np.abs(np.diff(path, prepend=path[0]))
            mode = "discrete" if steps.max() > 5 * np.median(steps) else "linear"
            spin = _animation("transform", turns, type="rotate")
            use = tag("use", spin, href=f"#{_id(track[0].name)}", transform=f"rotate({turns[0]})")
            move = _animation("transform", shifts, type="translate", calcMode=mode)
            uses.append(tag("g", move, use, transform=f"translate({shifts[0]})"))
        dots = [
            "".join(f"M{at.real:.3f} {at.imag:.3f}h0" for at in self.contacts(angle)) or "M0 0"
            for angle in angles[: len(angles) * moving]
        ] or ["M0 0"]
        paint = {"stroke": _RED, "stroke_width": 6, "stroke_linecap": "round", **_CRISP}
        uses.append(tag("path", _animation("d", dots, calcMode="discrete"), class_="contacts", d=dots[0], **paint))
        shapes = tag("defs", *(self._shape(name, figure) for name, figure in self.figures.items()))
        view = " ".join(f"{value:.3f}" for value in box)
        return tag(
            "svg", shapes, tag("g", *uses, transform="scale(1 -1)"), xmlns="http://www.w3.org/2000/svg", viewBox=view
        )
