# SPDX-License-Identifier: BSD-3-Clause
"""A depth-buffer renderer in NumPy, so that pictures need no display and no OpenGL."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .blocks import Array

# Faces are drawn in batches of about this many pixels, which bounds the memory.
_BATCH = 4_000_000


@dataclass
class Camera:
    """An orthographic view. Its coordinates are the pixel's column, its row, and the depth."""

    centre: Array
    axes: Array
    scale: float  # pixels per unit of length
    shape: tuple[int, int]

    @staticmethod
    def facing(points: Array, shape: tuple[int, int]) -> "Camera":
        """Looks at the points' broadest side, a little from the right and above, and fits them."""
        low, high = points.min(axis=0), points.max(axis=0)
        thinnest = 2 - int(np.argmin((high - low)[::-1]))
        toward, up = np.eye(3)[thinnest], np.eye(3)[2 if thinnest == 1 else 1]
        toward = toward + 0.45 * np.cross(up, toward) + 0.35 * up
        right = np.cross(up, toward)
        axes = np.array([right, np.cross(right, toward), -toward])
        axes /= np.linalg.norm(axes, axis=1, keepdims=True)
        seen = (points - low) @ axes.T
        extent = max(np.ptp(seen[:, 0]) / shape[1], np.ptp(seen[:, 1]) / shape[0]) or 1
        centre = low + (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes
        return Camera(centre, axes, 0.96 / extent, shape)

    def project(self, points: Array) -> Array:
        return np.asarray(self.scale * (points - self.centre) @ self.axes.T
                          + [self.shape[1] / 2, self.shape[0] / 2, 0])


def rasterize(corners: Array, shape: tuple[int, int]) -> tuple[Array, Array]:
    """For triangles in camera coordinates: at each pixel the nearest one, or -1, and its depth."""
    owner = np.full(shape[0] * shape[1], -1)
    depth = np.full(owner.shape, np.inf)
    size = np.ptp(corners, axis=1) + 1
    batch = np.cumsum(size[:, 0] * size[:, 1]) // _BATCH
    for ids in np.split(np.arange(len(corners)), np.flatnonzero(np.diff(batch)) + 1):
        face, pixel, z = _fragments(corners[ids], shape)
        order = np.argsort(-z)
        order = order[z[order] < depth[pixel[order]]]
        # Of several values for one pixel the last is kept, and that is the nearest.
        owner[pixel[order]], depth[pixel[order]] = ids[face[order]], z[order]
    return owner.reshape(shape), depth.reshape(shape)


def _fragments(corners: Array, shape: tuple[int, int]) -> tuple[Array, Array, Array]:
    """The triangle, the flat pixel index and the depth, for each pixel that a triangle covers."""
    by_row = np.take_along_axis(corners, np.argsort(corners[:, :, 1])[:, :, None], axis=1)
    face, row = _integers_between(by_row[:, 0, 1], by_row[:, 2, 1], shape[0])
    top, middle, bottom = by_row[face].transpose(1, 0, 2)
    above = (row < middle[:, 1])[:, None]
    first = _where(top, bottom, 1, row)
    second = _where(np.where(above, top, middle), np.where(above, middle, bottom), 1, row)
    span, column = _integers_between(
        np.minimum(first[:, 0], second[:, 0]), np.maximum(first[:, 0], second[:, 0]), shape[1])
    return face[span], row[span] * shape[1] + column, _where(
        first[span], second[span], 0, column)[:, 2]


def _integers_between(low: Array, high: Array, limit: int) -> tuple[Array, Array]:
    """Every integer in each interval [low, high) and in [0, limit), with its interval's index."""
    start, stop = (np.clip(np.ceil(end), 0, limit).astype(int) for end in (low, high))
    counts = stop - start
    interval = np.repeat(np.arange(len(counts)), counts)
    return interval, np.arange(counts.sum()) - (np.cumsum(counts) - stop)[interval]


def _where(a: Array, b: Array, axis: int, value: Array) -> Array:
    """The points on the segments from `a` to `b` that have `value` as a coordinate."""
    return np.asarray(a + ((value - a[:, axis]) / (b[:, axis] - a[:, axis]))[:, None] * (b - a))
