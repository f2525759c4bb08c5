# SPDX-License-Identifier: BSD-3-Clause
"""Reads Abaqus input files, which CalculiX shares: flat ones, and assemblies of parts."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..blocks import Array
from . import grids, parts, text
from .abaqus_keywords import Keyword, keywords_of
from .errors import FileError, note
from .grids import Grid, Numbering
from .mesh import Mesh, in_a_row
from .shapes import Shape

# CalculiX's name for the set of all elements, which is no part.
ALL = b"EALL"

# Of two sets that have an element, that of the higher rank labels it, or else the smaller.
_HIDDEN, _IMPLIED, _LISTED, _SECTION = range(4)


@dataclass
class _Instance:
    name: bytes
    keywords: list[Keyword]
    placement: Keyword | None = None


class _Scope(NamedTuple):
    """The elements of an instance."""

    name: bytes
    first_row: int
    numbers: Array
    numbering: Numbering


@dataclass
class _Set:
    name: bytes
    rank: int
    pieces: list[Array] = field(default_factory=list)  # rows of elements

    @property
    def rows(self) -> Array:
        if len(self.pieces) != 1:
            self.pieces = [np.unique(in_a_row(self.pieces))]
        return self.pieces[0]


def read(data: bytes) -> Grid:
    model = _Model(len(data))
    for instance in _instances(keywords_of(data)):
        model.add(instance)
    return model.grid()


def _instances(keywords: list[Keyword]) -> list[_Instance]:
    """The last is what stands outside all parts. Without an assembly, each part stands once."""
    outside = _Instance(b"", [])
    defined: dict[bytes, _Instance] = {}
    placed = []
    current = outside
    for keyword in keywords:
        name = keyword.parameters.get(b"NAME", b"")
        if keyword.name == b"PART":
            current = defined[name.upper()] = _Instance(name, [])
        elif keyword.name == b"INSTANCE":
            part = defined.get(keyword.parameters.get(b"PART", b"").upper())
            if not part:
                raise FileError(f"line {keyword.line} places a part that the file does not define")
            current = _Instance(name, part.keywords.copy(), keyword)
            placed.append(current)
        elif keyword.name in (b"ENDPART", b"ENDINSTANCE"):
            current = outside
        else:
            current.keywords.append(keyword)
    if current is not outside:
        raise FileError(f"it ends within {text.quote(current.name)}; it is truncated")
    return [*(placed or defined.values()), outside]


def _placed(points: Array, placement: Keyword | None) -> Array:
    """Shifted by the first line, and then turned about the axis from a to b of the second."""
    lines = placement.reals(7) if placement else np.empty((0, 7))
    with np.errstate(all="ignore"):
        points = points + lines[:1, :3].sum(axis=0)
        if len(lines) < 2 or not lines[1, 6]:
            return points
        a, b, angle = lines[1, :3], lines[1, 3:6], np.radians(lines[1, 6])
        axis, arms = (b - a) / np.linalg.norm(b - a), points - a
        along = np.outer(arms @ axis, axis)
        return a + along + (arms - along) * np.cos(angle) + np.cross(axis, arms) * np.sin(angle)


class _Model:
    """The mesh of all instances. Elements go by their rows, which count through all of them."""

    def __init__(self, file_size: int) -> None:
        self._points: list[Array] = []
        self._blocks: list[tuple[Shape, Array]] = []
        self._point_count = self._row_count = 0
        self._scopes: dict[bytes, _Scope] = {}  # by the prefix of their names
        self._sets: dict[bytes, _Set] = {}
        self._surfaces: dict[bytes, dict[bytes, _Set]] = {}  # by name, then by side
        # Instances and sets of sets let a small file stand for a vast mesh.
        self._limit = self._room = (64 << 20) + 64 * file_size

    def add(self, instance: _Instance) -> None:
        self._spend(sum(len(keyword.body) + 64 for keyword in instance.keywords))
        prefix = instance.name + b"." * bool(instance.name)
        nodes = np.concatenate([np.empty((0, 4)), *(
            keyword.reals(4) for keyword in instance.keywords if keyword.name == b"NODE")])
        numbering = grids.node_numbering(text.whole(nodes[:, 0]), nodes[:, 1:])
        first = self._row_count
        numbers = in_a_row(self._add_elements(keyword, prefix, numbering)
                           for keyword in instance.keywords if keyword.name == b"ELEMENT")
        self._points.append(_placed(nodes[:, 1:], instance.placement))
        self._point_count += len(nodes)
        self._scopes[prefix.upper()] = _Scope(instance.name, first, numbers,
                                              Numbering(numbers, "element"))
        for keyword in instance.keywords:
            self._add_to_sets(keyword, prefix)

    def _spend(self, count: int) -> None:
        self._room -= count
        if self._room < 0:
            raise FileError(f"its instances and sets come to more than the limit of "
                            f"{self._limit >> 20:,} MiB; export it as a flat file")

    def _add_elements(self, keyword: Keyword, prefix: bytes, nodes: Numbering) -> Array:
        if not (found := keyword.element_shape()):
            note("springs, masses and connectors are not read")
            return in_a_row()
        rows = keyword.elements(found)
        self._blocks.append((found, nodes.places(rows[:, 1:]) + self._point_count))
        if name := keyword.parameters.get(b"ELSET"):
            self._set(prefix + name, _IMPLIED).pieces.append(self._row_count + np.arange(len(rows)))
        self._row_count += len(rows)
        return rows[:, 0]

    def _set(self, name: bytes, rank: int) -> _Set:
        found = self._sets.setdefault(name.upper(), _Set(name, rank))
        found.rank = max(found.rank, rank)
        return found

    def _add_to_sets(self, keyword: Keyword, prefix: bytes) -> None:
        parameters = keyword.parameters
        name = prefix + parameters.get(b"ELSET", b"")
        if keyword.name == b"ELSET":
            scope = parameters[b"INSTANCE"] + b"." if b"INSTANCE" in parameters else prefix
            rows = (self._generated(keyword, scope) if b"GENERATE" in parameters else
                    self._listed([word for _, words in keyword.rows() for word in words], scope))
            self._set(name, _HIDDEN if b"INTERNAL" in parameters else _LISTED).pieces += rows
        elif keyword.name.endswith(b"SECTION") and name.upper() in self._sets:
            self._set(name, _SECTION)
        elif keyword.name == b"SURFACE" and parameters.get(b"TYPE", b"E")[:1] in b"Ee":
            name = prefix + parameters.get(b"NAME", b"")
            entries: dict[bytes, list[bytes]] = {}
            for _, (word, *side) in keyword.rows():
                entries.setdefault(b"".join(side[:1]).upper(), []).append(word)
            for label, words in entries.items():
                self._surfaces.setdefault(name.upper(), {}).setdefault(
                    label, _Set(name, _LISTED)).pieces += self._listed(words, prefix)

    def _generated(self, keyword: Keyword, scope: bytes) -> list[Array]:
        _, first, numbers, _ = self._scope(scope)
        ranges = text.whole(keyword.reals(3)).tolist()
        self._spend(len(ranges) * len(numbers) // 16)
        return [first + np.flatnonzero((low <= numbers) & (numbers <= high)
                                       & ((numbers - low) % (step or 1) == 0))
                for low, high, step in ranges]

    def _listed(self, words: list[bytes], scope: bytes) -> list[Array]:
        """Each word is a set or an element, perhaps after an instance and a dot."""
        numbers: dict[bytes, list[int]] = {}
        rows = []
        for word in words:
            instance, dot, number = word.rpartition(b".")
            if number.isdigit() and len(number) < 19:
                numbers.setdefault(instance + dot or scope, []).append(int(number))
            elif found := self._sets.get((scope + word).upper()):
                self._spend(len(found.rows))
                rows.append(found.rows)
        for prefix, listed in numbers.items():
            _, first, _, numbering = self._scope(prefix)
            places = numbering.find(np.array(listed))
            rows.append(first + places[places >= 0])
        return rows

    def _scope(self, prefix: bytes) -> _Scope:
        if prefix.upper() not in self._scopes:
            raise FileError(f"a set names the instance {text.quote(prefix[:-1])}, which the file "
                            "does not define")
        return self._scopes[prefix.upper()]

    def grid(self) -> Grid:
        sets = [each for each in self._sets.values()
                if each.rank > _HIDDEN and each.name.upper() != ALL]
        sets += [_Set(next(iter(sides.values())).name, _LISTED,
                      [each.rows for each in sides.values()])
                 for sides in self._surfaces.values() if sides]
        grid = Grid(np.concatenate(self._points), grids.elements_of(self._blocks))
        labels = np.zeros(self._row_count, dtype=np.int64)
        is_solid = np.zeros(self._row_count, dtype=bool)
        for solids in grid.of_dimension(3):
            is_solid[solids.rows] = True
        first_surface = len(sets) - sum(map(bool, self._surfaces.values()))
        for label, each in sorted(enumerate(sets, 1),
                                  key=lambda entry: (entry[1].rank, -len(entry[1].rows))):
            # A surface names a side of a solid, and not the solid.
            labels[each.rows[~is_solid[each.rows]] if label > first_surface else each.rows] = label
        owners, side_labels = self._add_sides(grid, first_surface + 1)
        grid.labels = np.append(labels, side_labels)
        _number_from_one(grid, [each.name for each in sets])
        self._add_objects(grid, np.append(np.arange(self._row_count), owners))
        return grid

    def _add_sides(self, grid: Grid, first_label: int) -> tuple[Array, Array]:
        """Makes an element of each side that a surface names. Returns their solids and labels."""
        surfaces = sorted(enumerate(filter(None, self._surfaces.values()), first_label),
                          key=lambda entry: -sum(len(each.rows) for each in entry[1].values()))
        owners: list[Array] = []
        labels = []
        for solids in grid.of_dimension(3) if surfaces else []:
            for place, face in enumerate(solids.shape.faces, 1):
                found = np.zeros(self._row_count, dtype=np.int64)
                for label, sides in surfaces:
                    if named := sides.get(b"S%d" % place):
                        found[named.rows] = label
                chosen = solids.take(found[solids.rows] > 0)
                rows = self._row_count + sum(map(len, owners)) + np.arange(len(chosen.rows))
                grid.elements.append(grids.Elements(Shape(2, solids.shape.size, (face,)),
                                                    chosen.nodes, rows))
                owners.append(chosen.rows)
                labels.append(found[chosen.rows])
        return in_a_row(owners), in_a_row(labels)

    def _add_objects(self, grid: Grid, rows: Array) -> None:
        filled = [(name, first) for name, first, numbers, _ in self._scopes.values()
                  if len(numbers)]
        if len(filled) > 1:
            filled.sort(key=lambda entry: entry[1])
            ids = np.searchsorted([first for _, first in filled], rows, side="right") - 1
            parts.attach_in_order(Mesh(cell_data=grid.cell_data, field_data=grid.field_data),
                                  parts.OBJECT, ids, [name for name, _ in filled])


def _number_from_one(grid: Grid, names: list[bytes]) -> None:
    """The labels of each dimension, which are places in `names` from 1 on, or 0."""
    for dimension in range(4):
        if grid.labels is not None and (elements := grid.of_dimension(dimension)):
            rows = np.concatenate([each.rows for each in elements])
            used = np.union1d(grid.labels[rows], [0])
            grid.labels[rows] = np.searchsorted(used, grid.labels[rows])
            grid.names[dimension] = {rank: names[label - 1]
                                     for rank, label in enumerate(used.tolist()) if label}
