# SPDX-License-Identifier: BSD-3-Clause
"""Reads Gmsh's MSH: the versions 2, 4.0 and 4.1, as text or binary."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..blocks import Array
from . import gmsh_views, names, parts, shapes, text
from .errors import FileError, check_claim, note
from .gmsh_sections import Layout, Numbers, Section, sections_of
from .grids import Grid, Numbering, elements_of, node_numbering
from .shapes import Shape, shape

_HEXAHEDRON = "01 03 04 12 15 23 26 37 45 47 56 67"
_WEDGE = "01 02 03 12 14 25 34 35 45"
_PYRAMID = "01 03 04 12 14 23 24 34"
_SHAPES = {
    1: shapes.LINE, 2: shapes.TRIANGLE, 3: shapes.QUAD, 4: shapes.TETRAHEDRON, 5: shapes.HEXAHEDRON,
    6: shapes.WEDGE, 7: shapes.PYRAMID, 8: shapes.LINE3, 9: shapes.TRIANGLE6, 10: shapes.QUAD9,
    11: shape("tetrahedron", "01 12 20 03 23 13"),
    12: shape("hexahedron", _HEXAHEDRON + " 0123 0145 0347 1256 2367 4567 01234567"),
    13: shape("wedge", _WEDGE + " 0134 0235 1245"), 14: shape("pyramid", _PYRAMID + " 0123"),
    15: shapes.POINT, 16: shapes.QUAD8, 17: shape("hexahedron", _HEXAHEDRON),
    18: shape("wedge", _WEDGE), 19: shape("pyramid", _PYRAMID)}

_NAMES = re.compile(rb'(?m)^[ \t]*(\d)[ \t]+-?(\d{1,18})[ \t]+"(.*)"')
_UNREAD = (b"Periodic", b"ElementNodeData")


@dataclass
class _Entity:
    tag: int  # of the whole, for the piece of it in one partition
    groups: list[int]  # negative where it is in a group the other way round
    is_cut: bool = False  # it only lies between two partitions


@dataclass
class _Block:
    """Elements of one shape, with their own tags and those of their nodes, group and entity."""

    shape: Shape
    tags: Array
    nodes: Array
    groups: Array
    entities: Array


def read(data: bytes) -> Grid:
    layout, sections = sections_of(data)

    def named(*wanted: bytes) -> list[Section]:
        return [section for section in sections if section.name in wanted]

    if named(b"ParametricNodes"):
        raise FileError("it has the parametric nodes of version 2; save it without "
                        "Mesh.SaveParametric, or as version 4")
    entities = {key: entity for section in named(b"Entities", b"PartitionedEntities")
                for key, entity in _entities(section, layout)}
    nodes = [block for section in named(b"Nodes") for block in _nodes(section, layout)]
    blocks = [block for section in named(b"Elements") for block in (
        _elements_2(section, layout) if layout.version < 4
        else _elements_4(section, layout, entities))]
    if not nodes or not blocks:
        return Grid(np.empty((0, 3)), [])
    node_tags, points = (np.concatenate(column) for column in zip(*nodes))
    numbering = node_numbering(node_tags, points)
    elements = elements_of([(each.shape, numbering.places(each.nodes)) for each in blocks])
    grid = Grid(points, elements, labels=np.concatenate([each.groups for each in blocks]))
    for section in named(b"PhysicalNames"):
        for dimension, tag, name in _NAMES.findall(text.with_unix_line_ends(section.body)):
            grid.names.setdefault(int(dimension), {})[int(tag)] = name
    element_tags = Numbering(np.concatenate([each.tags for each in blocks]), "element")
    grid.point_data.update(gmsh_views.read(named(b"NodeData"), layout, numbering, len(data)))
    grid.cell_data.update(gmsh_views.read(named(b"ElementData"), layout, element_tags, len(data)))
    _add_entities(grid, blocks)
    if unread := dict.fromkeys(b"$" + section.name for section in named(*_UNREAD)):
        note(f"the Gmsh sections {names.listed(unread)} are not read")
    return grid


def _add_entities(grid: Grid, blocks: list[_Block]) -> None:
    """They add nothing if they only repeat the groups, as in the files that are written here."""
    for dimension in (1, 2):
        alike = [each for each in blocks if each.shape.dimension == dimension]
        if alike:
            groups, entities = (np.concatenate(column) for column in zip(
                *((each.groups, each.entities) for each in alike)))
            if np.ptp(entities) and not np.array_equal(entities, entities_for(groups)):
                grid.cell_data[parts.ENTITY + "Ids"] = np.concatenate(
                    [each.entities * (each.shape.dimension < 3) for each in blocks])


def entities_for(groups: Array) -> Array:
    return np.unique(groups, return_inverse=True)[1] + 1


def _entities(section: Section, layout: Layout) -> Iterator[tuple[tuple[int, int], _Entity]]:
    numbers = Numbers(section, layout)
    is_partitioned = section.name != b"Entities"
    if is_partitioned:
        numbers.take(1, "z")
        numbers.take(2 * numbers.count("ghost entities"), "i")
    for dimension, count in enumerate([numbers.count("entities") for _ in range(4)]):
        for _ in range(count):
            tag = whole = numbers.one("i")
            parent_dimension = dimension
            if is_partitioned:
                parent_dimension, whole = numbers.take(2, "i").tolist()
                numbers.take(numbers.count("partitions"), "i")
            numbers.take(6 if dimension or layout.version == 4 else 3, "d")
            groups = numbers.take(numbers.count("groups"), "i").tolist()
            if dimension:
                numbers.take(numbers.count("bounding entities"), "i")
            yield (dimension, tag), _Entity(whole, groups, parent_dimension > dimension)


def _blocks_4(numbers: Numbers, layout: Layout, things: str) -> Iterator[tuple[int, int, int, int]]:
    """The dimension and the tag of each block's entity, its type, and the number of its rows."""
    blocks, claimed = numbers.count("blocks"), numbers.count(things)
    numbers.take(2 * (layout.version > 4), "z")
    found = 0
    for _ in range(blocks):
        first, second, kind = numbers.take(3, "i").tolist()
        dimension, tag = (first, second) if layout.version > 4 else (second, first)
        count = numbers.count(things)
        if not 0 <= dimension <= 3:
            raise FileError(f"a block of its {things} has the dimension {dimension}; it is damaged")
        found += count
        yield dimension, tag, kind, count
    numbers.finish(claimed, things, found)


def _nodes(section: Section, layout: Layout) -> Iterator[tuple[Array, Array]]:
    """Tags and coordinates."""
    numbers = Numbers(section, layout)
    if layout.version < 4:
        count = numbers.leading_count("nodes")
        yield numbers.tagged_rows(count, 3)
        numbers.finish(count, "nodes")
        return
    for dimension, _, is_parametric, count in _blocks_4(numbers, layout, "nodes"):
        width = 3 + dimension * bool(is_parametric)
        if layout.version == 4:
            tags, rows = numbers.tagged_rows(count, width)
        else:
            tags, rows = numbers.take(count, "z"), numbers.take(count * width, "d")
        yield tags, rows.reshape(count, width)[:, :3]


def _shape(kind: int) -> Shape:
    if kind not in _SHAPES:
        raise FileError(f"it has elements of Gmsh's type {kind}; save it with elements of order 1 "
                        "or 2")
    return _SHAPES[kind]


def _elements_4(section: Section, layout: Layout,
                entities: dict[tuple[int, int], _Entity]) -> Iterator[_Block]:
    numbers = Numbers(section, layout)
    for dimension, tag, kind, count in _blocks_4(numbers, layout, "elements"):
        found, entity = _shape(kind), entities.get((dimension, tag), _Entity(tag, []))
        rows = numbers.take(count * (found.size + 1), "z" if layout.version > 4 else "i")
        rows = rows.reshape(count, found.size + 1)
        if entity.is_cut or not count:
            continue
        if len(entity.groups) > 1 and dimension > 1:
            note("an entity that is in several physical groups is read in the first only; a file "
                 "of version 2 keeps it in all")
        group = [*entity.groups, 0][0]
        yield _Block(found.turned() if group < 0 else found, rows[:, 0], rows[:, 1:],
                     np.full(count, abs(group)), np.full(count, entity.tag))


def _elements_2(section: Section, layout: Layout) -> Iterator[_Block]:
    numbers = Numbers(section, layout)
    claimed = numbers.leading_count("elements")
    values = numbers.rest()
    for (kind, tag_count), starts in _rows_2(values.data, claimed, layout.is_binary).items():
        # A line of text has the type and the number of tags after the element's own.
        skipped = 0 if layout.is_binary else 2
        rows = values[np.array(starts)[:, None] + np.append(
            0, 1 + skipped + np.arange(tag_count + _shape(kind).size))]
        tags = np.pad(rows[:, 1:1 + tag_count], ((0, 0), (0, 2)))
        yield _Block(_shape(kind), rows[:, 0], rows[:, 1 + tag_count:], tags[:, 0], tags[:, 1])


def _rows_2(values: memoryview, claimed: int, is_binary: bool) -> dict[tuple[int, int], list[int]]:
    """Where the elements start, by their type and their number of tags."""
    starts: dict[tuple[int, int], list[int]] = {}
    at = found = 0
    while at + 3 < len(values):
        if is_binary:
            kind, count, tag_count = values[at:at + 3]
            at += 3
        else:
            kind, count, tag_count = values[at + 1], 1, values[at + 2]
        width = (1 if is_binary else 3) + tag_count + _shape(kind).size
        if count < 1 or tag_count < 0 or at + count * width > len(values):
            break
        starts.setdefault((kind, tag_count), []).extend(range(at, at + count * width, width))
        at += count * width
        found += count
    check_claim(claimed, "elements", found)
    if found > claimed or at != len(values):
        raise FileError(f"its header claims {claimed:,} elements, but the file has more; it is "
                        "damaged")
    return starts
