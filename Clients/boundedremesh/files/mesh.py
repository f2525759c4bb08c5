# SPDX-License-Identifier: BSD-3-Clause
"""What a file holds, in NumPy arrays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..blocks import Array
from .errors import FileError

# The roles that every format knows, under VTK's names for them.
SCALARS, NORMALS, TEXTURE = "Scalars", "Normals", "TCoords"

# VTK's array of flags, and those of a cell that is hidden or belongs to another piece.
GHOSTS, HIDING_FLAGS = "vtkGhostType", 32 | 1


def in_a_row(pieces: Iterable[Array] = ()) -> Array:
    """Whole numbers, of which there may be none."""
    return np.concatenate([np.empty(0, dtype=np.int64), *pieces])


@dataclass
class Cells:
    """The number of points of each cell, and all their indices in a row."""

    sizes: Array = field(default_factory=in_a_row)
    ids: Array = field(default_factory=in_a_row)

    @staticmethod
    def of(rows: Array) -> Cells:
        return Cells(np.full(len(rows), rows.shape[1]), rows.ravel())

    @staticmethod
    def joined(pieces: Sequence[Cells]) -> Cells:
        return Cells(in_a_row(piece.sizes for piece in pieces),
                     in_a_row(piece.ids for piece in pieces))

    def __len__(self) -> int:
        return len(self.sizes)

    @property
    def offsets(self) -> Array:
        return np.append(0, np.cumsum(self.sizes, dtype=np.int64))

    @property
    def owners(self) -> Array:
        """The cell of each index."""
        return np.repeat(np.arange(len(self)), self.sizes)

    def check(self, point_count: int) -> None:
        if (outside := (self.ids < 0) | (self.ids >= point_count)).any():
            raise FileError(f"cell {self.owners[outside][0]} uses point {self.ids[outside][0]}, "
                            f"but there are {point_count} points, numbered from 0")

    def take(self, chosen: Array) -> Cells:
        sizes = self.sizes[chosen]
        return Cells(sizes, self.ids[ranges(self.offsets[chosen], sizes)])

    def runs(self, length: int) -> tuple[Array, Array]:
        """Each `length` points that follow each other in a cell, and that cell."""
        counts = np.maximum(self.sizes - length + 1, 0)
        starts = ranges(self.offsets[:-1], counts)
        return self.ids[starts[:, None] + np.arange(length)], self.owners[starts]


def ranges(starts: Array, counts: Array) -> Array:
    """The ranges that have these starts and lengths, in a row."""
    return np.repeat(starts - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())


def classes(*columns: Array) -> Array:
    """A number for each row, which equal rows share."""
    order = np.lexsort(columns)
    changes = np.any([column[order][1:] != column[order][:-1] for column in columns], axis=0)
    numbers = np.zeros(len(order), dtype=np.int64)
    numbers[order[1:]] = np.cumsum(changes)
    return numbers


class Data(dict[str, Array]):
    """Arrays by name, with a value or a row for each entry. Texts are objects of type `bytes`."""

    def __init__(self, arrays: Iterable[tuple[str, Array]] = (), like: Data | None = None) -> None:
        super().__init__(arrays)
        # The name of the array in each role.
        self.roles: dict[str, str] = {} if like is None else dict(like.roles)
        # For arrays from VTK's files, empty ones with their class and their components' names.
        self.models: dict[str, Any] = {} if like is None else dict(like.models)

    def add(self, name: str, values: Array, role: str | None = None) -> None:
        self[name] = values
        self.models.pop(name, None)
        if role:
            self.roles[role] = name

    def in_role(self, role: str) -> Array | None:
        return self.numbers(self.roles[role]) if role in self.roles else None

    def numbers(self, name: str) -> Array | None:
        return self[name] if name in self and self[name].dtype != object else None

    def texts(self, name: str) -> Array | None:
        is_text = name in self and self[name].dtype == object and not self.holds_variants(name)
        return self[name] if is_text else None

    def holds_variants(self, name: str) -> bool:
        return name in self.models and bool(self.models[name].IsA("vtkVariantArray"))

    def take(self, rows: Array | slice) -> Data:
        return Data(((name, values[rows]) for name, values in self.items()), like=self)

    def without(self, *names: str) -> Data:
        return Data((entry for entry in self.items() if entry[0] not in names), like=self)


@dataclass
class Mesh:
    """Cell data goes by vertices, then lines, then faces, as in VTK."""

    points: Array = field(default_factory=lambda: np.empty((0, 3)))
    faces: Cells = field(default_factory=Cells)
    lines: Cells = field(default_factory=Cells)
    vertices: Cells = field(default_factory=Cells)
    point_data: Data = field(default_factory=Data)
    cell_data: Data = field(default_factory=Data)
    field_data: Data = field(default_factory=Data)
    declares_doubles: bool = False  # text is read as doubles even if it does not
    is_of_volume: bool = False  # the boundary of solid cells, whose materials are then its parts

    @property
    def first_face(self) -> int:
        return len(self.vertices) + len(self.lines)

    @property
    def cell_count(self) -> int:
        return self.first_face + len(self.faces)

    @property
    def triangles(self) -> Array:
        """Of a mesh that has no other faces."""
        return self.faces.ids.reshape(-1, 3)

    def simplices(self, dimension: int) -> tuple[Array, Array]:
        """The single vertices, the segments or the triangles, and their rows in the cell data."""
        corners, cells = (self.vertices, self.lines, self.faces)[dimension].runs(dimension + 1)
        return corners, cells + (0, len(self.vertices), self.first_face)[dimension]

    def copy(self) -> Mesh:
        """With the same arrays, to which others can be added."""
        return replace(self, point_data=self.point_data.without(),
                       cell_data=self.cell_data.without(), field_data=self.field_data.without())

    def only_faces(self) -> Mesh:
        return replace(self.copy(), vertices=Cells(), lines=Cells(),
                       cell_data=self.cell_data.take(slice(self.first_face, None)))
