# SPDX-License-Identifier: BSD-3-Clause
"""The shapes of finite elements: which of an element's nodes make its faces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

Ring = tuple[int, ...]


@dataclass(frozen=True)
class Face:
    corners: Ring  # which it shares with the element across it
    polygons: tuple[Ring, ...]  # flat, between all its nodes

    def turned(self) -> Face:
        return Face(self.corners[::-1], tuple(polygon[::-1] for polygon in self.polygons))


@dataclass(frozen=True)
class Shape:
    """A solid's faces all look out of it, or all into it. Other elements are their one face."""

    dimension: int
    size: int
    faces: tuple[Face, ...]
    is_curved: bool = False

    def turned(self) -> Shape:
        return Shape(self.dimension, self.size, tuple(face.turned() for face in self.faces),
                     self.is_curved)


# All formats number the corners alike, but for a mirror image.
_CORNERS = {
    "point": (0, "0"), "line": (1, "01"), "triangle": (2, "012"), "quad": (2, "0123"),
    "tetrahedron": (3, "021 013 123 203"), "pyramid": (3, "0321 014 124 234 304"),
    "wedge": (3, "021 345 0143 1254 2035"), "hexahedron": (3, "0321 4567 0154 1265 2376 3047")}


@cache
def shape(name: str, middles: str = "") -> Shape:
    """`middles` has a word for each further node: the corners that it lies between."""
    dimension, words = _CORNERS[name]
    rings = [tuple(map(int, word)) for word in words.split()]
    count = 1 + max(corner for ring in rings for corner in ring)
    nodes = {frozenset(map(int, word)): node for node, word in enumerate(middles.split(), count)}
    return Shape(dimension, count + len(nodes),
                 tuple(Face(ring, _polygons(ring, nodes)) for ring in rings), bool(nodes))


def _polygons(corners: Ring, nodes: dict[frozenset[int], int]) -> tuple[Ring, ...]:
    middles = [nodes.get(frozenset(side), -1) for side in _sides(corners)]
    ring = tuple(node for pair in zip(corners, middles) for node in pair if node >= 0)
    if len(corners) < 3:
        return (ring[:3],)
    if (centre := nodes.get(frozenset(corners))) is not None:
        return tuple((*side, centre) for side in _sides(ring))
    if -1 in middles:
        return (ring,)
    return (*((middles[k - 1], corner, middles[k]) for k, corner in enumerate(corners)),
            tuple(middles))


def _sides(ring: Ring) -> list[tuple[int, int]]:
    return list(zip(ring, ring[1:] + ring[:1]))


def agreeing(rings: Sequence[Ring]) -> list[bool]:
    """Whether each polygon of a connected surface looks to the same side as the first."""
    users: dict[tuple[int, int], list[int]] = {}
    for place, ring in enumerate(rings):
        for side in _sides(ring):
            users.setdefault(side, []).append(place)
    agrees = {0: True}
    reached = [0] if rings else []
    for place in reached:
        for a, b in _sides(rings[place]):
            for side, is_alike in (((b, a), True), ((a, b), False)):
                for other in users.pop(side, []):
                    if other not in agrees:
                        agrees[other] = agrees[place] == is_alike
                        reached.append(other)
    return [agrees.get(place, True) for place in range(len(rings))]


POINT, LINE = shape("point"), shape("line")
TRIANGLE, QUAD = shape("triangle"), shape("quad")
TETRAHEDRON, PYRAMID = shape("tetrahedron"), shape("pyramid")
WEDGE, HEXAHEDRON = shape("wedge"), shape("hexahedron")
LINE3 = shape("line", "01")
TRIANGLE6, TRIANGLE7 = shape("triangle", "01 12 20"), shape("triangle", "01 12 20 012")
QUAD8, QUAD9 = shape("quad", "01 12 23 30"), shape("quad", "01 12 23 30 0123")
TETRAHEDRON10 = shape("tetrahedron", "01 12 20 03 13 23")
