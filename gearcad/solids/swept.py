"""Solids with teeth swept between two spheres, put together face by face.

The flank's edges are known exactly, so no surfaces have to be intersected: that is slow, and its curves are heavy.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.Geom import Geom_BSplineSurface, Geom_Circle, Geom_SphericalSurface
from OCP.gp import gp_Ax1, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS

from ..geometry.bsplines import Spline
from ..geometry.curves import TAU, Curve
from ..geometry.placements import about_x, about_z, apply, plan
from ..geometry.solve import Array
from ..geometry.spherical import SphereCurve, polar_angle, spun
from ..geometry.splines import DEGREE, fit
from ..geometry.swept import Flank, SweptGroove, SweptTeeth
from .faces import BUILDER, FIT, SEAM, blank_face, closed_solid, edge_on, flat_line, flat_spline
from .topology import Shape, edges, faces, knot_arrays, transformation
from .wires import carrier, spline_curve, vertex, wire_of


class Loop(NamedTuple):
    """Edges that go once round a sphere from the xz plane, each with its curve in azimuth and latitude."""

    start: Shape
    sides: list[tuple[Shape, Any]]


def _both_edges(flank: Flank, inner: SphereCurve, outer: SphereCurve) -> Spline:
    """One fit of x, y, z, azimuth and latitude on both spheres, so that all share their knots."""
    middle = plan(outer.at(0.5))

    def rows(t: Array) -> Array:
        columns = []
        for curve, radius in ((inner, flank.inner), (outer, flank.outer)):
            rays = curve.at(t)
            azimuth = np.angle(middle) + np.angle(plan(rays) / middle)
            columns.append(radius * np.c_[rays, azimuth, math.pi / 2 - polar_angle(rays)])
        return np.hstack(columns)

    return fit(rows, None, inner.nodes, FIT)


def _flank_faces(flank: Flank, seam: float) -> tuple[list[Shape], Loop, Loop]:
    """Ruled faces that look toward -Z, and their loops on the inner and outer sphere. All are turned by -`seam`."""
    periods = flank.edge(flank.inner).period, flank.edge(flank.outer).period
    tooth = [_both_edges(flank, inner, outer) for inner, outer in zip(*periods, strict=True)]
    teeth = flank.contour.repeat
    strips = [(knots, poles.reshape(-1, 2, 5), TAU * k / teeth - seam) for k in range(teeth) for knots, poles in tooth]
    rulings = []
    for _, poles, angle in strips:
        ends = [vertex(point, SEAM) for point in spun(poles[0, :, :3], angle)]
        rulings.append((BRepBuilderAPI_MakeEdge(*ends).Edge(), ends))
    loops = Loop(rulings[0][1][0], []), Loop(rulings[0][1][1], [])
    made = []
    for (knots, poles, angle), before, after in zip(strips, rulings, [*rulings[1:], rulings[0]], strict=True):
        points = spun(poles[..., :3], angle)
        grid = TColgp_Array2OfPnt(1, len(points), 1, 2)
        for i, pair in enumerate(points.tolist(), 1):
            grid.SetValue(i, 1, gp_Pnt(*pair[0]))
            grid.SetValue(i, 2, gp_Pnt(*pair[1]))
        (u_knots, u_repeats), (v_knots, v_repeats) = knot_arrays(knots), knot_arrays(np.array([0.0, 0, 1, 1]))
        face = blank_face(Geom_BSplineSurface(grid, u_knots, v_knots, u_repeats, v_repeats, DEGREE, 1))
        rims = []
        for v, radius in enumerate((flank.inner, flank.outer)):
            rims.append(edge_on(spline_curve(knots, points[:, v]), before[1][v], after[1][v], 0, 1))
            BUILDER.UpdateEdge(rims[v], flat_line(0, v, (1, 0)), face, SEAM)
            loops[v].sides.append((rims[v], flat_spline(knots, poles[:, v, 3:] / radius + (angle, 0), DEGREE)))
        for u, (ruling, _) in enumerate((before, after)):
            span = np.repeat(BRep_Tool.Range_s(ruling), 2)
            BUILDER.UpdateEdge(ruling, flat_spline(span, np.array([[u, 0.0], [u, 1]]), 1), face, SEAM)
        BUILDER.Add(face, wire_of([rims[0], after[0], rims[1].Reversed(), before[0].Reversed()]))
        made.append(face)
    return made, *loops


def _latitude(corner: Shape) -> float:
    x, _, z = BRep_Tool.Pnt_s(corner).Coord()
    return math.atan2(z, x)


def _band(radius: float, lower: Loop, upper: Loop) -> Shape:
    """The sphere between two loops, looking outward."""
    face = blank_face(Geom_SphericalSurface(gp_Ax3(gp_Pnt(), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0)), radius))
    for edge, flat in (*lower.sides, *upper.sides):
        BUILDER.UpdateEdge(edge, flat, face, SEAM)
    # This circle starts at the south pole, so its parameter is the latitude plus a quarter turn.
    meridian = Geom_Circle(gp_Ax2(gp_Pnt(), gp_Dir(0, -1, 0), gp_Dir(0, 0, -1)), radius)
    seam = edge_on(
        meridian, lower.start, upper.start, *(_latitude(loop.start) + math.pi / 2 for loop in (lower, upper))
    )
    BUILDER.UpdateEdge(seam, *(flat_line(u, -math.pi / 2, (0, 1)) for u in (TAU, 0)), face, SEAM)
    back = [edge.Reversed() for edge, _ in reversed(upper.sides)]
    BUILDER.Add(face, wire_of([*(edge for edge, _ in lower.sides), seam, *back, seam.Reversed()]))
    return face


def _back_faces(back: Sequence[Curve]) -> tuple[list[Shape], Loop, Loop]:
    """The turned faces, looking outward, and the circles where they begin and end."""
    upright = about_x(math.pi / 2)
    points = [back[0].ends[0], *(curve.ends[1] for curve in back)]
    corners = [vertex(apply(upright, np.array([[point.real, point.imag, 0]]))[0], SEAM) for point in points]
    sides = []
    for curve, start, end in zip(back, corners, corners[1:], strict=False):
        if max(point.real for point in curve.ends) > 0:  # a side on the axis makes no face
            line, first, last = carrier(curve, 0.0)
            line.Transform(transformation(upright))
            sides.append(edge_on(line, start, end, first, last))
    turning = BRepPrimAPI_MakeRevol(wire_of(sides, False), gp_Ax1(gp_Pnt(), gp_Dir(0, 0, 1)))
    made = faces(turning.Shape())
    loops: list[Loop] = []
    for corner in (corners[0], corners[-1]):
        rings = (edge for face in made for edge in edges(face) if BRep_Tool.IsClosed_s(edge))
        ring = next(edge for edge in rings if TopExp.FirstVertex_s(edge).IsSame(corner))
        # The first face lies above its circle, so seen from outside that circle runs forward in it.
        if not loops and ring.Orientation() != TopAbs_FORWARD:
            made = [TopoDS.Face_s(face.Reversed()) for face in made]
        forward = TopoDS.Edge_s(ring.Oriented(TopAbs_FORWARD))
        loops.append(Loop(corner, [(forward, flat_line(0, _latitude(corner), (1, 0)))]))
    return made, loops[0], loops[1]


def swept_teeth(body: SweptTeeth) -> tuple[Shape, Array]:
    """The solid, and the turn that puts it in its place."""
    flank = body.flank
    seam = float(np.angle(plan(flank.contour.period[0].at(0.0))))
    flanks, inner, outer = _flank_faces(flank, seam)
    backs, outer_end, inner_end = _back_faces(body.back)
    bands = _band(flank.outer, outer, outer_end), _band(flank.inner, inner, inner_end).Reversed()
    return closed_solid([*flanks, *bands, *backs]), about_z(seam)


def swept_groove(body: SweptGroove) -> Shape:
    roof, upper_floor, upper_lip = _flank_faces(body.upper, 0.0)
    sill, lower_floor, lower_lip = _flank_faces(body.lower, 0.0)
    backs, top, bottom = _back_faces(body.back)
    inner, outer = body.upper.inner, body.upper.outer
    bands = _band(outer, upper_lip, top), _band(inner, lower_floor, upper_floor), _band(outer, bottom, lower_lip)
    return closed_solid([*roof, *(face.Reversed() for face in sill), *bands, *backs])
