"""Shaded pictures of triangle meshes. They are drawn in numpy, because a server has no display."""

import math
from collections.abc import Sequence

import numpy as np
from PIL import Image

from ..geometry.placements import about_x, about_z
from ..geometry.solve import Array
from ..model.views import Colour

_LIGHT = np.array([-0.35, 0.45, 0.82])
_FINER = 2  # drawn this much larger, then shrunk, for smooth edges
_PIXELS_AT_ONCE = 50_000  # so many stay in the processor's cache


def _runs(first: Array, last: Array) -> tuple[Array, Array]:
    """Every whole number in each range, and the index of its range."""
    start = np.ceil(first).astype(int)
    lengths = np.maximum(np.ceil(last).astype(int) - start, 0)
    owner = np.repeat(np.arange(len(start)), lengths)
    return np.arange(len(owner)) - np.repeat(np.cumsum(lengths) - lengths - start, lengths), owner


def nearest_triangles(corners: Array, normals: Array, height: int, width: int) -> tuple[Array, Array]:
    """For each pixel, the triangle in front (-1 for none) and its depth."""
    top, middle, bottom = np.take_along_axis(corners, np.argsort(corners[..., 1])[..., None], 1).transpose(1, 0, 2)
    y, triangle = _runs(top[:, 1], bottom[:, 1])

    def crossing(a: Array, b: Array) -> Array:
        return a[:, 0] + (y - a[:, 1]) * (b[:, 0] - a[:, 0]) / np.maximum(b[:, 1] - a[:, 1], 1e-12)

    top, middle, bottom = top[triangle], middle[triangle], bottom[triangle]
    one, other = crossing(top, bottom), np.where(y < middle[:, 1], crossing(top, middle), crossing(middle, bottom))
    left, right = np.minimum(one, other), np.maximum(one, other)
    slope = -normals[triangle, :2] / normals[triangle, 2:]
    at_margin = top[:, 2] + (y - top[:, 1]) * slope[:, 1] - top[:, 0] * slope[:, 0]
    nearest, front = np.full(height * width, -1e9), np.full(height * width, -1)
    batches = 1 + int((right - left).sum()) // _PIXELS_AT_ONCE
    for rows in np.array_split(np.arange(len(y)), batches):
        x, row = _runs(left[rows], right[rows])
        depth = at_margin[rows][row] + x * slope[rows, 0][row]
        pixel = (y[rows] * width)[row] + x
        np.maximum.at(nearest, pixel, depth)
        seen = depth >= nearest[pixel]
        front[pixel[seen]] = triangle[rows][row[seen]]
    return front.reshape(height, width), nearest.reshape(height, width)


def view_of(tilt: float, turn: float) -> Array:
    """Turns what is seen `tilt` degrees from above, so that Z points at the eye."""
    return (about_x(-math.radians(tilt)) @ about_z(math.radians(turn)))[:3, :3]


def unit_normals(corners: Array) -> Array:
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    return normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)


def lit(normals: Array) -> Array:
    return 0.5 + 0.6 * np.clip(normals @ _LIGHT, 0, 1)


def edges_in(front: Array, depth: Array, normals: Array, owner: Array) -> Array:
    """The pixels at which the surface bends sharply, steps, or becomes another part's."""
    edge = np.zeros(front.shape, bool)
    normals, owner = np.r_[normals, [[0, 0, 1]]], np.r_[owner, -1]
    for axis in (0, 1):
        changes = np.nonzero(front != (before := np.roll(front, 1, axis)))
        one, other = front[changes], before[changes]
        step = np.abs(depth[changes] - np.roll(depth, 1, axis)[changes]) * np.minimum(
            normals[one, 2], normals[other, 2]
        )
        edge[changes] |= ((normals[one] * normals[other]).sum(axis=1) < 0.8) | (owner[one] != owner[other]) | (step > 2)
    return edge


def rendered(meshes: Sequence[tuple[Array, Colour]], size: int, tilt: float, turn: float) -> tuple[Image.Image, Array]:
    """The picture, and the index of the mesh at each of its pixels, or -1."""
    corners = np.concatenate([mesh for mesh, _ in meshes]).astype(float) @ view_of(tilt, turn).T
    owner = np.repeat(np.arange(len(meshes)), [len(mesh) for mesh, _ in meshes])
    low, span = corners.min(axis=(0, 1)), np.ptp(corners, axis=(0, 1))
    scale, border = _FINER * (size - 16) / span[:2].max(), 8 * _FINER
    corners = (corners - low) * scale + border
    facing = (normals := unit_normals(corners))[:, 2] > 1e-4
    corners, normals, owner = corners[facing], normals[facing], owner[facing]
    width, height = (int(side * scale) + 2 * border for side in span[:2])
    front, depth = nearest_triangles(corners, normals, height, width)
    shades = np.array([colour for _, colour in meshes])[owner] * lit(normals)[:, None]
    pixels = (255 * np.r_[np.clip(shades, 0, 1), [[1, 1, 1]]]).astype(np.uint8)[front]
    edge = edges_in(front, depth, normals, owner)
    pixels[edge] = np.minimum(pixels[edge], 153) * 0.35
    image = Image.fromarray(pixels[::-1]).resize((width // _FINER, height // _FINER), Image.Resampling.LANCZOS)
    return image, np.r_[owner, -1][front[::-_FINER, ::_FINER]]


def picture(meshes: Sequence[tuple[Array, Colour]], size: int = 800, tilt: float = 55, turn: float = 25) -> Image.Image:
    """Meshes of [triangle, corner, xyz], seen `tilt` degrees from above, on white. `size` is the longer side."""
    return rendered(meshes, size, tilt, turn)[0]
