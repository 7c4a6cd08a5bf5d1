"""A part's section, with +X up and +Z to the right, and its dimensions."""

from collections.abc import Callable

import numpy as np
import shapely

from ...geometry.curves import xy
from ...geometry.placements import apply
from ...geometry.solve import Array
from ...model.fits import FitRole
from ...model.parts import RADIAL, Callout, Part
from .callouts import Callouts
from .controls import Controls
from .features import pitch_line, tooth_zone
from .fittext import fit_text
from .paper import NUMBER_ROOM, STEP, Anchor, Dimension, Hatch, Paper, Row, Size
from .plan import SECTION_LETTER
from .sizes import diameter_tolerance, within
from .survey import Diameter, Survey, corners_of
from .symbols import datum

Place = Callable[[Array], Array]
_OVER_FACE = 7.0  # the length of the line that runs on from the mounting face, for its frame


def outline_of(cut: shapely.Geometry, place: Place) -> list[list[Array]]:
    """The loops of each of its pieces."""
    pieces = (piece for piece in shapely.get_parts(cut.simplify(1e-4)) if piece.area > 1e-6)
    return [[place(corners_of(ring)) for ring in shapely.get_rings(piece)] for piece in pieces]


def draw_section(paper: Paper, part: Part, cut: shapely.Geometry, place: Place, hatch: float = 45.0) -> None:
    """`place` takes points x + i·z to the paper. Teeth are not hatched."""
    toothings = [teeth for teeth in part.toothings if not teeth.rack]
    zone = shapely.union_all([shapely.Polygon(), *map(tooth_zone, toothings)])
    for piece, hatched in ((cut - zone, True), (cut & zone, False)):
        for loops in outline_of(piece, place):
            paper.strokes += [("VISIBLE", loop) for loop in loops]
            paper.hatches += [Hatch(loops, hatch)] * hatched
    paper.areas.append(place(corners_of(cut.convex_hull)))
    for line in (pitch_line(teeth, 2 / paper.scale) for teeth in toothings):
        paper.strokes += [("PITCH", place(line)), ("PITCH", place(-line.conj()))]


class SectionView:
    def __init__(self, survey: Survey, controls: Controls, callouts: Callouts, paper: Paper) -> None:
        self._survey, self._part, self._controls, self._callouts = survey, survey.part, controls, callouts
        self._paper, self._reach = paper, paper.scale * survey.radius

    def _place(self, points: Array | complex) -> Array:
        return self._paper.scale * 1j * np.conj(points)

    def _edges_behind(self) -> None:
        cut, paper = self._survey.finished_cut, self._paper
        corners, solid = corners_of(cut), cut.buffer(1e-5)
        grooves = [edge.z + edge.way * edge.length for edge in self._survey.edges if edge.hollow]
        for z in (*self._survey.levels, *grooves):
            if len(rim := np.sort(corners[np.abs(corners.imag - z) < 1e-4])) < 2:
                continue
            for edge in shapely.get_parts(shapely.LineString(xy(rim[[0, -1]])) - solid):
                ends = corners_of(edge)
                to_corners = np.abs(ends[:, None] - corners).min(axis=1)
                if edge.length > 1e-3 and (to_corners < 1e-3).all():  # not across a bore that runs on
                    paper.line("VISIBLE" if z in self._survey.levels else "THIN", self._place(ends))

    def _holes(self) -> None:
        """The axes and threads of those that the plane cuts."""
        survey, paper = self._survey, self._paper
        for wall in survey.walls:
            if not (hole := wall.contour.circle) or not abs(at := hole.centre / survey.way) or abs(at.imag) > 1e-6:
                continue
            x, low, high = at.real, max(wall.bottom, survey.bottom), min(wall.top, survey.top)
            paper.line("CENTRE", self._place(x + 1j * low) - 1, self._place(x + 1j * high) + 1)
            thread = self._part.callout(2 * hole.radius, 2 * abs(x), hole.centre, wall.middle).thread
            if thread and not thread.inserted:
                floor, roof = survey.solid(np.array([hole.centre]), np.array([low - 0.02, high + 0.02]))
                start, end = (high - thread.depth if floor else low), (low + thread.depth if roof else high)
                for side in (x - thread.diameter / 2, x + thread.diameter / 2):
                    paper.line("THIN", self._place(side + 1j * np.array([start, end])))

    def _across_bore(self) -> None:
        """A set screw's axis and thread, and the edge at which a keyway leaves its bore."""
        survey, paper = self._survey, self._paper
        for hole in (it for it in survey.cross_holes if abs(np.sin(it.azimuth)) < 1e-6):
            radii = survey.radii_at(hole.z)
            ends = np.cos(hole.azimuth) * np.array([radii.min(), radii.max()]) + 1j * hole.z
            paper.line("CENTRE", self._place(ends))
            if thread := self._part.callout(hole.diameter, RADIAL).thread:
                paper.strokes += [("THIN", self._place(ends + side * thread.diameter)) for side in (0.5j, -0.5j)]
        for wall in survey.walls:
            if wall.hollow and wall.round and len(wall.contour.period) > 2:
                heights = np.clip(wall[1:3], survey.bottom, survey.top)
                paper.line("VISIBLE", self._place(wall.round.ends[0].real + 1j * heights))

    def _leaning_axes(self) -> None:
        for wall in self._survey.leaning:
            if abs(wall.frame[1, 2]) < 1e-9:
                ends = apply(wall.frame, np.array([[0, 0, wall.bottom * (not wall.hollow)], [0, 0, wall.top]]))
                self._paper.line("CENTRE", self._place(ends[:, 0] + 1j * ends[:, 2]))

    def _control(self, diameter: Diameter, dimension: Dimension, side: int) -> None:
        """A surface's frame points at an extension line. An axis's frame, and its datum, line up with the arrows."""
        paper, controls, (low, high) = self._paper, self._controls, dimension.ends
        anchors = [Anchor(end - side * 3, way) for end, way in ((high, 1j), (low, -1j))]
        on_axis = diameter == controls.axis and not controls.slender and self._survey.times(diameter) == 1
        paper.label(controls.of_diameter(diameter), [Anchor(low, -1j)] if on_axis else anchors)
        if diameter == controls.axis:
            past = max(self._reach, dimension.text.box[3] + NUMBER_ROOM) + 4
            datum(paper, controls.axis_letter, high, 1j, past - high.imag)

    def _diameters(self) -> None:
        survey, paper, counts = self._survey, self._paper, {-1: 0, 1: 0}
        middle, length = (survey.bottom + survey.top) / 2, survey.top - survey.bottom
        for diameter in survey.diameters:
            size, low, high = diameter.size, diameter.low, diameter.high
            lean = (low + high) / 2 - middle
            side = (1 if counts[1] <= counts[-1] else -1) if abs(lean) < 0.05 * length else int(np.sign(lean))
            side = -side if counts[side] > len(survey.diameters) / 2 + 0.5 else side
            counts[side] += 1
            first, second = self._place(np.array([-size, size]) / 2 + 1j * (high if side > 0 else low))
            end = paper.scale * (survey.top + 3 / paper.scale if side > 0 else survey.bottom)
            # A long text goes past the others' extension lines, which it would cross.
            aside = self._reach - paper.scale * size / 2 + 2
            line = end + side * STEP * counts[side]
            times = survey.times(diameter)
            wording = f"{times}× " * (times > 1) + f"Ø<> {fit_text(diameter.fit)}".strip()
            inspected = self._inspected(diameter, times)
            self._control(diameter, paper.dimension(first, second, line, True, size, wording, aside, inspected), side)

    def _inspected(self, diameter: Diameter, places: int) -> Size | None:
        survey, size, iso_class = self._survey, diameter.size, diameter.fit.iso_class
        is_tips = diameter.fit.serves_as(FitRole.TOOTH_TIPS)
        if is_tips and not iso_class and self._controls.wanted and self._part.outline and not self._part.run_out:
            return None  # the profile of the flanks holds them
        limits = iso_class.limits(size) if iso_class else None
        tolerance = diameter_tolerance(size, limits, diameter.hollow and not survey.shop.printed)
        method = None
        if limits and not is_tips:
            method = survey.zones.diameter(Callout(size, diameter.fit), sum(tolerance), is_hole=False)
        feature = f"{diameter.side} Ø{self._paper.figure(size)} {fit_text(diameter.fit)}"
        return within(feature.strip(), size, tolerance, method)._replace(places=places)

    def _lengths(self) -> None:
        """All from the mounting face."""
        survey, paper, base, held = self._survey, self._paper, self._survey.base, self._part.held
        corners = corners_of(survey.cut)
        feet = {
            z: complex(self._place(corners[np.abs(corners.imag - z) < 1e-4].real.min() + 1j * z)) for z in survey.levels
        }
        others, row = sorted((z for z in survey.levels if z != base), key=lambda z: abs(z - base)), -self._reach - 3
        for i, z in enumerate(others):
            tolerance = held.tolerance if held and held.covers(z, base) else None
            wording = f"<> {paper.either_way(*tolerance)}" if tolerance else "<>"
            feature = f"length to the {'right' if z > base else 'left'}, from the mounting face"
            inspected = within(
                feature, abs(z - base), tolerance, survey.zones.faces if tolerance and not survey.shop.printed else None
            )
            # A text that does not fit goes past the extension lines that reach further down, on the nearer side.
            reaching, (low, high) = [base, *others[i:]], sorted((z, base))
            before, after = paper.scale * (low - min(reaching)), paper.scale * (max(reaching) - high)
            aside = -before - 2 if before <= after else after + 2
            row -= STEP - 1
            paper.dimension(feet[base], feet[z], row, False, high - low, wording, aside, inspected)
        if (first := survey.levels[0]) < base < (last := survey.levels[-1]):
            paper.dimension(feet[first], feet[last], row - STEP + 1, False, last - first, "(<>)", -1)

    def _face(self, height: float, rows: list[Row]) -> None:
        if rows:
            corners = corners_of(self._survey.cut)
            start = complex(self._place(corners[np.abs(corners.imag - height) < 1e-4].real.max() + 1j * height))
            end = complex(start.real, self._reach + _OVER_FACE)
            self._paper.line("THIN", start + 1j, end)
            self._paper.label(rows, [Anchor(end - 1.5j, way) for way in (-1, 1)])

    def _base(self) -> None:
        self._face(self._survey.base, self._controls.of_base())
        for height in self._part.true_faces:
            self._face(height, self._controls.of_true_face(height))

    def drawn(self) -> Paper:
        survey, paper = self._survey, self._paper
        draw_section(paper, self._part, survey.finished_cut, self._place)
        left, right = paper.scale * survey.bottom, paper.scale * survey.top
        paper.line("CENTRE", left - 2, right + 2)
        self._edges_behind()
        self._holes()
        self._across_bore()
        self._leaning_axes()
        self._base()
        self._diameters()
        self._lengths()
        for rows, points, _, _ in self._callouts.in_section:
            paper.label(rows, map(Anchor, self._place(points)))
        lengths = [it for it in paper.dimensions if not it.upright]
        beside = max(right, *(line.real.max() for it in lengths for line in it.lines)) + 3 * STEP
        paper.write(f"{SECTION_LETTER}–{SECTION_LETTER}", complex(beside, lengths[-1].line - 1), 0.5, 3.5)
        return paper
