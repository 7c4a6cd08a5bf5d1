"""A plate with side relief, put together face by face. Intersecting each tooth with two tori would take seconds."""

import cmath
import math
from typing import Any, NamedTuple

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.Geom import Geom_CylindricalSurface, Geom_Plane, Geom_ToroidalSurface
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS

from ..geometry.bsplines import Spline
from ..geometry.curves import TAU, Arc, Curve
from ..geometry.placements import space
from ..geometry.relieved import Relieved
from ..geometry.solve import Array
from ..geometry.spherical import spun
from ..geometry.splines import DEGREE, fit
from .faces import BUILDER, FIT, SEAM, blank_face, closed_solid, edge_on, flat_line, flat_spline
from .topology import Shape
from .wires import carrier, spline_curve, vertex, wire_of


def _axes(origin: complex, z: float, up: tuple[float, ...], spoke: complex) -> Any:
    return gp_Ax3(gp_Pnt(origin.real, origin.imag, z), gp_Dir(*up), gp_Dir(spoke.real, spoke.imag, 0))


def _wall(curve: Curve) -> tuple[Any, float]:
    """The surface under a curve, with u from 0 along it; and where u ends."""
    if isinstance(curve, Arc):
        axes = _axes(curve.centre, 0, (0, 0, math.copysign(1, curve.sweep)), cmath.rect(1, curve.start_angle))
        return Geom_CylindricalSurface(axes, curve.radius), abs(curve.sweep)
    way = curve.ends[1] - curve.ends[0]
    return Geom_Plane(_axes(curve.ends[0], 0, (way.imag, -way.real, 0), way)), abs(way)


def _rim(body: Relieved, curve: Curve) -> Spline | None:
    """x, y and z of the lower edge, with its place along the wall and on the torus; None where the face is flat."""
    if abs(curve.at(0.5)) < body.start:
        return None

    def rows(t: Array) -> Array:
        points = curve.at(t)
        z = body.rise(np.abs(points))
        tube = np.angle(np.abs(points) + 1j * z - body.centre)
        return np.c_[space(points, z), t, body.tip * np.angle(points), body.radius * tube]

    return fit(rows, None, np.array([0.0, 1.0]), FIT)


class _Side(NamedTuple):
    """One face of the plate as it is built up: the edges round its flat, and round the tooth in hand."""

    flat: list[Shape]
    tooth: list[tuple[Shape, Any]]


def _patch(body: Relieved, upper: bool, tooth: list[tuple[Shape, Any]], base: Shape, base_angle: float) -> Shape:
    """The relief on one side of one tooth, between its rim and the arc where it begins."""
    z, tube = body.centre.imag, cmath.phase(body.start - body.centre)
    torus = Geom_ToroidalSurface(
        _axes(0j, body.thickness - z if upper else z, (0, 0, 1), 1), body.centre.real, body.radius
    )
    face = blank_face(torus)
    for edge, flat in (*tooth, (base, flat_line(base_angle, -tube if upper else tube, (1, 0)))):
        BUILDER.UpdateEdge(edge, flat, face, SEAM)
    loop = wire_of([*(edge for edge, _ in tooth), base.Reversed()])
    BUILDER.Add(face, loop if upper else loop.Reversed())
    return face


def relieved_plate(body: Relieved) -> Shape:
    """The plate without its holes."""
    teeth, top = body.region.outline.repeat, body.thickness
    rims = [_rim(body, curve) for curve in body.period]
    pieces = [
        (curve.moved(TAU * k / teeth), rim, TAU * k / teeth)
        for k in range(teeth)
        for curve, rim in zip(body.period, rims, strict=True)
    ]
    posts = []
    for curve, _, _ in pieces:
        rise = float(body.rise(np.abs(curve.ends[0])))
        ends = [vertex(space(curve.ends[0], z), SEAM) for z in (rise, top - rise)]
        posts.append((BRepBuilderAPI_MakeEdge(*ends).Edge(), ends, rise))
    faces, sides, first = [], (_Side([], []), _Side([], [])), 0
    for i, (curve, rim, angle) in enumerate(pieces):
        before, after = posts[i], posts[(i + 1) % len(posts)]
        surface, end = _wall(curve)
        wall, up = blank_face(surface), -1 if isinstance(curve, Arc) and curve.sweep < 0 else 1
        edges = []
        for upper, side in enumerate(sides):
            if rim:
                knots, poles = rim
                z = top - poles[:, 2] if upper else poles[:, 2]
                edge = edge_on(
                    spline_curve(knots, np.c_[spun(poles[:, :3], angle)[:, :2], z]),
                    before[1][upper],
                    after[1][upper],
                    0,
                    1,
                )
                BUILDER.UpdateEdge(edge, flat_spline(knots, np.c_[end * poles[:, 3], up * z], DEGREE), wall, SEAM)
                on_torus = np.c_[poles[:, 4] / body.tip + angle, poles[:, 5] / body.radius * (-1 if upper else 1)]
                side.tooth.append((edge, flat_spline(knots, on_torus, DEGREE)))
            else:
                edge = edge_on(carrier(curve, top * upper)[0], before[1][upper], after[1][upper], 0, end)
                BUILDER.UpdateEdge(edge, flat_line(0, up * top * upper, (1, 0)), wall, SEAM)
                side.flat.append(edge)
            edges.append(edge)
        for u, (post, _, rise) in ((0, before), (end, after)):
            BUILDER.UpdateEdge(post, flat_line(u, up * rise, (0, up)), wall, SEAM)
        loop = wire_of([edges[0], after[0], edges[1].Reversed(), before[0].Reversed()])
        BUILDER.Add(wall, loop if up > 0 else loop.Reversed())
        faces.append(wall if up > 0 else wall.Reversed())
        if not rim:
            first = i + 1
        elif not pieces[(i + 1) % len(pieces)][1]:
            base = Arc.about(0j, pieces[first][0].ends[0], curve.ends[1])
            base_angle = cmath.phase(base.ends[0] * cmath.rect(1, -angle)) + angle
            for upper, side in enumerate(sides):
                arc = edge_on(carrier(base, top * upper)[0], posts[first][1][upper], after[1][upper], 0, base.sweep)
                faces.append(_patch(body, bool(upper), side.tooth, arc, base_angle))
                side.flat.append(arc)
                side.tooth.clear()
    for upper, side in enumerate(sides):
        flat = blank_face(Geom_Plane(_axes(0j, top * upper, (0, 0, 1), 1)))
        BUILDER.Add(flat, wire_of(side.flat))
        faces.append(flat if upper else TopoDS.Face_s(flat.Reversed()))
    return closed_solid(faces)
