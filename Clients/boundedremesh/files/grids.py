# SPDX-License-Identifier: BSD-3-Clause
"""Grids of finite elements, as solvers and mesh generators save surfaces and volumes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..blocks import Array
from . import parts
from .errors import FileError
from .mesh import Data, Mesh, in_a_row
from .shapes import Shape

# The kind of part that the label of an element of each dimension gives.
KINDS = (parts.CORNER, parts.CURVE, parts.GROUP, parts.MATERIAL)


@dataclass
class Elements:
    shape: Shape
    nodes: Array  # a row for each element
    rows: Array  # of each in the grid's cell data

    def take(self, chosen: Array) -> Elements:
        return Elements(self.shape, self.nodes[chosen], self.rows[chosen])


@dataclass
class Grid:
    points: Array
    elements: list[Elements]
    point_data: Data = field(default_factory=Data)
    cell_data: Data = field(default_factory=Data)
    field_data: Data = field(default_factory=Data)
    labels: Array | None = None  # of each element, in the formats that have such
    names: dict[int, dict[int, bytes]] = field(default_factory=dict)  # by dimension and label
    declares_doubles: bool = True

    def of_dimension(self, dimension: int) -> list[Elements]:
        return [each for each in self.elements
                if each.shape.dimension == dimension and len(each.rows)]


class Numbering:
    """The places of the numbers that a file gives its nodes or elements."""

    def __init__(self, numbers: Array, thing: str) -> None:
        self._thing = thing
        self._order = np.argsort(numbers, kind="stable")
        self._sorted = numbers[self._order]

    def __len__(self) -> int:
        return len(self._order)

    def find(self, numbers: Array) -> Array:
        """The first place of each, or -1."""
        if not len(self._sorted):
            return np.full(numbers.shape, -1)
        places = np.searchsorted(self._sorted, numbers).clip(max=len(self._sorted) - 1)
        return np.where(self._sorted[places] == numbers, self._order[places], -1)

    def places(self, numbers: Array) -> Array:
        places = self.find(numbers)
        if (places < 0).any():
            raise FileError(f"it uses {self._thing} {numbers[places < 0][0]}, which it does not "
                            "define; it is incomplete or damaged")
        return places


def node_numbering(numbers: Array, points: Array) -> Numbering:
    """Files of partitions repeat the nodes that these share."""
    numbering = Numbering(numbers, "node")
    first = points[numbering.find(numbers)]
    if (moved := ((first != points) & (points == points)).any(axis=1)).any():
        raise FileError(f"it puts node {numbers[moved][0]} in two places; number its nodes anew")
    return numbering


def elements_of(blocks: Sequence[tuple[Shape, Array]]) -> list[Elements]:
    """With rows in the order of the blocks."""
    starts = np.cumsum([0, *(len(nodes) for _, nodes in blocks)])
    alike: dict[Shape, list[int]] = {}
    for place, (shape, _) in enumerate(blocks):
        alike.setdefault(shape, []).append(place)
    return [Elements(shape, np.concatenate([blocks[k][1] for k in places]),
                     in_a_row([np.arange(starts[k], starts[k + 1]) for k in places]))
            for shape, places in alike.items()]


def labels_of(mesh: Mesh, dimension: int, kinds: tuple[str, ...] = parts.KINDS) -> parts.Parts:
    """What labels the cells of one dimension in a format that has one label for each element."""
    own = parts.of_kind(mesh, KINDS[dimension]) if dimension < 2 else None
    return (own or parts.foremost(parts.of_kinds(mesh, kinds))
            or parts.Parts([], np.zeros(mesh.cell_count, dtype=np.int64), {}))
