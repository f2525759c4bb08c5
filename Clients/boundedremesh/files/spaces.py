# SPDX-License-Identifier: BSD-3-Clause
"""The spaces that a surface encloses, as a volume mesher has to be told them.

The side 2 t is the back of triangle t, and 2 t + 1 its front. A shell is all the sides that can be
reached from one without passing through the surface. A space has an outer shell, and one for each
separate piece of surface in it.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..blocks import Array
from .mesh import classes
from .parts import members


@dataclass
class Space:
    shells: list[Array]  # the sides of each, the outer first
    part: int = 0  # none, for a cavity

    @property
    def sides(self) -> Array:
        return np.concatenate(self.shells)


def find(points: Array, triangles: Array, labels: Array | None) -> list[Space]:
    """By their first triangle. `labels` has the part behind and in front of each triangle.

    Without them a space is a part, unless its faces look into it and it lies in or between parts.
    """
    links = _links(points, triangles)
    shell_of = _components(2 * len(triangles), *links)
    piece_of = _components(len(triangles), links[0] // 2, links[1] // 2)
    shells = members(shell_of)
    # The sides that bound a shell, unlike those of a sheet that ends in it.
    walls = {shell: sides[shell_of[sides ^ 1] != shell] for shell, sides in shells.items()}
    corners = {shell: _corners(points, triangles, sides) for shell, sides in walls.items()}
    volumes = {shell: np.linalg.det(each - each[:1, :1]).sum() for shell, each in corners.items()}
    outer = sorted((shell for shell in shells if volumes[shell] > 0), key=lambda k: -volumes[k])
    spaces = {shell: Space([shells[shell]]) for shell in outer}

    others = np.array([shell for shell in shells if shell not in spaces])
    probes = points[triangles[others // 2]].mean(axis=1)
    around: dict[int, int] = {}  # the outer shell of the space that each piece lies in
    for shell in outer:
        low, high = corners[shell].min(axis=(0, 1)), corners[shell].max(axis=(0, 1))
        near = ((low < probes) & (probes < high)).all(axis=1)
        for k in np.flatnonzero(near & (piece_of[others // 2] != piece_of[shell // 2])):
            if _winding_number(corners[shell] - probes[k]) > 0.5:
                around[piece_of[others[k] // 2]] = shell
    for shell in others.tolist():
        if piece_of[shell // 2] in around:
            spaces[around[piece_of[shell // 2]]].shells.append(shells[shell])

    if labels is None:
        _number_parts(spaces, {shell: _areas(corners[shell]) @ (walls[shell] % 2 - 0.5) < 0
                               for shell in outer}, piece_of, around)
    else:
        for shell, space in spaces.items():
            space.part = int(labels.ravel()[walls[shell][_areas(corners[shell]).argmax()]])
    return [spaces[shell] for shell in sorted(spaces)]


def _number_parts(spaces: dict[int, Space], looks_out: dict[int, bool], piece_of: Array,
                  around: dict[int, int]) -> None:
    """`spaces` go from the largest to the smallest, so each comes after the one that it lies in."""
    with_solids = {piece_of[shell // 2] for shell in spaces if looks_out[shell]}
    solids: set[int] = set()
    for shell in spaces:
        piece = piece_of[shell // 2]
        if looks_out[shell] or not (piece in with_solids or around.get(piece) in solids):
            solids.add(shell)
    for part, shell in enumerate(sorted(solids), 1):
        spaces[shell].part = part


def point_in(space: Space, points: Array, triangles: Array) -> Array:
    """Halfway from its largest face to the wall across."""
    sides = space.sides
    corners = _corners(points, triangles, sides)
    largest = _areas(corners).argmax()
    start = corners[largest].mean(axis=0)
    u, v = corners[largest, 1:] - corners[largest, 0]
    # A little askew, so that the ray runs along no face of a box.
    normal = np.cross(u, v)
    ray = -normal / np.sqrt(np.linalg.norm(normal)) + u / 29 + v / 47
    a, b, c = (corners[sides // 2 != sides[largest] // 2] - start).transpose(1, 0, 2)
    weights = np.array([np.cross(b, c), np.cross(c, a), np.cross(a, b)]) @ ray
    with np.errstate(all="ignore"):
        distances = (np.cross(b, c) * a).sum(axis=1) / weights.sum(axis=0)
        # A ray through an edge must not slip between its two faces.
        is_hit = (weights / weights.sum(axis=0) > -1e-9).all(axis=0) & (distances > 0)
    return start + ray * distances[is_hit & np.isfinite(distances)].min() / 2


def _links(points: Array, triangles: Array) -> tuple[Array, Array]:
    """The pairs of sides that face each other round an edge."""
    starts, ends, apexes = (np.roll(triangles, -k, axis=1).ravel() for k in range(3))
    low, high = np.minimum(starts, ends), np.maximum(starts, ends)
    axes, arms = points[high] - points[low], points[apexes] - points[low]
    axes /= np.linalg.norm(axes, axis=1)[:, None]
    across = np.cross(axes, np.eye(3)[abs(axes).argmin(axis=1)])
    angles = np.arctan2((arms * np.cross(axes, across)).sum(axis=1), (arms * across).sum(axis=1))
    edges = classes(low, high)
    order = np.lexsort([angles, edges])
    following = np.arange(len(order)) + 1
    is_last = np.append(np.diff(edges[order]) != 0, True)
    following[is_last] = np.flatnonzero(np.roll(is_last, 1))
    # The side that looks toward larger angles.
    ahead = (np.arange(len(order)) // 3 * 2 + (starts == low))[order]
    return ahead, ahead[following] ^ 1


def _components(count: int, a: Array, b: Array) -> Array:
    """For each item, the first of those that the links between `a` and `b` join it with."""
    roots = np.arange(count)
    while len(a):
        np.minimum.at(roots, np.maximum(a, b), np.minimum(a, b))
        while (roots != roots[roots]).any():
            roots = roots[roots]
        a, b = roots[a], roots[b]
        a, b = a[a != b], b[a != b]
    return roots


def _corners(points: Array, triangles: Array, sides: Array) -> Array:
    """In the order that looks away from the space beside them."""
    rows = triangles[sides // 2]
    return points[np.where(sides[:, None] % 2, rows[:, ::-1], rows)]


def _areas(corners: Array) -> Array:
    return np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]),
                          axis=1) / 2


def _winding_number(corners: Array) -> float:
    """Round the origin, by the solid angles of Van Oosterom and Strackee."""
    a, b, c = (corners / np.linalg.norm(corners, axis=2, keepdims=True)).transpose(1, 0, 2)
    return float(np.arctan2((a * np.cross(b, c)).sum(axis=1),
                            1 + (a * b + b * c + c * a).sum(axis=1)).sum() / (2 * np.pi))
