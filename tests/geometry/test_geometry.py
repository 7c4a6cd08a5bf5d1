import math
from itertools import pairwise

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.interpolate import make_interp_spline

from gearcad.geometry.biarcs import as_arcs
from gearcad.geometry.bodies import Difference, Placed, cylinder, turned
from gearcad.geometry.bsplines import interpolated, points_on
from gearcad.geometry.chords import chord_nodes
from gearcad.geometry.contours import Contour, circle, polygon
from gearcad.geometry.curves import TAU, Line
from gearcad.geometry.offsets import TooTight, grown
from gearcad.geometry.placements import about_y, about_z
from gearcad.geometry.roulettes import Trochoid
from gearcad.geometry.solve import root
from gearcad.geometry.splines import SplineCurve, as_spline

# 8·e^(it) + 2·e^(-it) is the ellipse with half-axes 10 and 6.
ELLIPSE = Trochoid(8, 2, -1, TAU)
SQUARE = polygon([0, 4, 4 + 4j, 4j])


def off_ellipse(points):
    """First-order distance, from the ellipse's equation."""
    x, y = points.real, points.imag
    return np.abs((x / 10) ** 2 + (y / 6) ** 2 - 1) / np.hypot(2 * x / 100, 2 * y / 36)


def test_ellipse_area_curvature_and_distance():
    contour = Contour((ELLIPSE,))
    assert contour.area == approx(math.pi * 60, rel=1e-10)
    assert contour.least_radius(1) == approx(36 / 10)
    assert contour.distance(np.array([12, 0, 7j, -9])) == approx([2, -6, 1, -1])


@pytest.mark.parametrize("degree", [3, 5])
def test_an_interpolation_is_scipys(degree):
    draw = np.random.default_rng(degree)
    t, between = np.r_[0, np.sort(draw.random(20)), 1], np.linspace(0, 1, 301)
    points, velocities = draw.random((22, 3)), draw.random((2, 3))
    spline = interpolated(t, points, velocities, degree)
    theirs = make_interp_spline(t, points, degree, spline.knots, [[(1, velocity)] for velocity in velocities])
    assert spline.poles == approx(theirs.c, rel=1e-7)
    assert points_on(spline, between) == approx(theirs(between), rel=1e-7)


def test_the_distance_to_a_polygon_is_shapelys():
    draw = np.random.default_rng(0)
    corners = draw.uniform(1, 5, 30) * np.exp(1j * TAU * np.arange(30) / 30)
    points = draw.uniform(-6, 6, (3000, 2))
    area = shapely.Polygon(np.c_[corners.real, corners.imag])
    sign = np.where(shapely.contains_xy(area, points), -1, 1)
    assert polygon(corners).distance(points @ (1, 1j)) == approx(sign * area.exterior.distance(shapely.points(points)))


def test_distance_at_corners_has_the_right_sign():
    assert SQUARE.distance(np.array([7 + 8j, 3.5 + 3.9j, -3 - 4j])) == approx([5, -0.1, 5])


@pytest.mark.parametrize("tolerance", [0.01, 0.001, 0.0001])
def test_fits_hold_their_tolerance(tolerance):
    t = np.linspace(0, 1, 50)
    arcs = as_arcs(ELLIPSE, tolerance)
    assert 0.5 * tolerance < max(off_ellipse(arc.at(t)).max() for arc in arcs) <= tolerance
    for before, after in zip(arcs, [*arcs[1:], arcs[0]], strict=True):
        assert (before.ends[1], before.direction(1)) == approx((after.ends[0], after.direction(0)), abs=1e-9)
    assert off_ellipse(SplineCurve(*as_spline(ELLIPSE, tolerance)).at(np.linspace(0, 1, 5000))).max() <= tolerance
    corners = ELLIPSE.at(chord_nodes(ELLIPSE, tolerance))
    assert max(off_ellipse(Line(a, b).at(t)).max() for a, b in pairwise(corners)) <= 1.01 * tolerance


def test_offsets_round_open_corners_and_trim_closed_ones():
    assert grown(SQUARE, 1).area == approx(16 + 16 + math.pi)
    assert grown(SQUARE, -1).area == approx(4)
    for contour in (SQUARE, circle(4)):
        with pytest.raises(TooTight):
            grown(contour, -2.1)


def test_root_of_many_functions_at_once():
    assert root(lambda x: x**3 - np.array([8, 27]), 0, np.array([5, 5])) == approx([2, 3])


def test_many_tools_cut_as_they_do_one_by_one():
    drills = [cylinder(1.5, 6, 11, 0.2j), turned([8j, 1 + 9j, 1 + 11j, 11j])]
    tools = [Placed(drills[k % 2], about_z(0.5 * k) @ about_y(1.2 + 0.05 * k)) for k in range(12)]
    blank = one_by_one = cylinder(20, -4, 4)
    for tool in tools:
        one_by_one = Difference(one_by_one, (tool,))
    points = np.random.default_rng(0).uniform(-1, 1, (20_000, 3)) * (12, 12, 5)
    assert Difference(blank, tuple(tools)).distance(points) == approx(one_by_one.distance(points), abs=1e-12)
