# SPDX-License-Identifier: BSD-3-Clause
"""Medit's MESH, as text."""

from __future__ import annotations

import re

import numpy as np

from ..blocks import Array
from . import grids, names, parts, shapes, text
from .errors import FileError, check_claim, note
from .grids import Grid
from .mesh import Mesh

_REFERENCES = "medit:ref"
_SHAPES = {
    b"edges": shapes.LINE, b"triangles": shapes.TRIANGLE, b"quadrilaterals": shapes.QUAD,
    b"tetrahedra": shapes.TETRAHEDRON, b"prisms": shapes.WEDGE, b"pentahedra": shapes.WEDGE,
    b"pyramids": shapes.PYRAMID, b"hexahedra": shapes.HEXAHEDRON, b"hexaedra": shapes.HEXAHEDRON,
    b"edgesp2": shapes.LINE3, b"trianglesp2": shapes.TRIANGLE6, b"quadrilateralsq2": shapes.QUAD9,
    b"tetrahedrap2": shapes.TETRAHEDRON10}
_MARKED_POINTS = (b"corners", b"requiredvertices")
_READ = (b"meshversionformatted", b"dimension", b"vertices", *_MARKED_POINTS, *_SHAPES)
# Without these sections, part of the surface would be missing or another.
_OTHER_ELEMENTS = re.compile(rb"(triangles|quadrilaterals|tetrahedra|prisms|pyramids|hexahedra)"
                             rb"[pq]\d(ordering)?|poly(gon|hedr)\w*")


def read(data: bytes) -> Grid:
    data = text.with_decimal_points(text.without_comments(text.plain(text.to_utf8(data))))
    sections = _sections(data)
    version = sections.pop(0)[1]
    dimension = next((values[:1].tolist() for keyword, values in sections
                      if keyword == b"dimension"), [3])
    tables = [_table(keyword, values, int(dimension[0]) + 1) for keyword, values in sections
              if keyword == b"vertices" and dimension in ([2], [3])]
    if len(tables) != 1:
        raise FileError("it does not have one section of vertices, in 2 or 3 dimensions; it is "
                        "truncated or damaged")
    points, references = np.pad(tables[0][:, :-1], ((0, 0), (0, 1)))[:, :3], tables[0][:, -1]
    references = text.whole(references)
    numbering = grids.Numbering(np.arange(len(points)) + 1, "vertex")
    marked = numbering.places(np.unique(text.whole(np.concatenate([[], *(
        _table(keyword, values, 1).ravel() for keyword, values in sections
        if keyword in _MARKED_POINTS)]))))
    blocks, labels = [(shapes.POINT, marked[:, None])], [references[marked]]
    for keyword, values in sections:
        if keyword in _SHAPES:
            rows = text.whole(_table(keyword, values, _SHAPES[keyword].size + 1))
            blocks.append((_SHAPES[keyword], numbering.places(rows[:, :-1])))
            labels.append(rows[:, -1])
    grid = Grid(points, grids.elements_of(blocks), labels=np.concatenate(labels),
                declares_doubles=version.tolist() not in ([0], [1]))
    if references.any():
        grid.point_data[_REFERENCES] = references
    return grid


def _sections(data: bytes) -> list[tuple[bytes, Array]]:
    """The keywords that are read, in lower case, and the numbers after each."""
    start, *pieces = re.split(rb"(?i)(?<!\S)(?!nan\b|inf)([a-z]\w*)", data)
    if start.strip() or not pieces or pieces[0].lower() != b"meshversionformatted":
        raise FileError('it does not begin with "MeshVersionFormatted"')
    sections, others = [], []
    lines = start.count(b"\n")
    for word, body in zip(pieces[::2], pieces[1::2]):
        keyword = word.lower()
        if keyword == b"end":
            break
        if keyword in _READ:
            values = text.numbers(body, lines)
            sections.append((keyword + b"p2" * _is_of_order_2(keyword, body, values), values))
        elif _OTHER_ELEMENTS.fullmatch(keyword):
            raise FileError(f"it has a section {text.quote(word)}; save it with plain elements of "
                            "order 1")
        else:
            others.append(word)
        lines += body.count(b"\n")
    else:
        note('the file does not end with "End"; if it was cut between two sections, the rest is '
             "missing")
    if others:
        note(f"the Medit sections {names.listed(others)} are not read")
    return sections


def _is_of_order_2(keyword: bytes, body: bytes, values: Array) -> bool:
    """Gmsh 4.8 puts such elements under the keywords of order 1, with one on each line."""
    if keyword + b"p2" not in _SHAPES:
        return False
    width = _SHAPES[keyword + b"p2"].size + 1
    return (len(body[-1000:].rstrip().rpartition(b"\n")[2].split()) == width
            and len(values) == 1 + float(values[0]) * width)


def _table(keyword: bytes, values: Array, width: int) -> Array:
    things = keyword.decode()
    if not len(values):
        raise FileError(f"its section of {things} has no count; it is truncated or damaged")
    count = int(text.whole(values[:1])[0])
    check_claim(count, things, (len(values) - 1) // width)
    if len(values) - 1 > count * width:
        raise FileError(f"its header claims {count:,} {things}, but the file has more; it is "
                        "damaged")
    return values[1:].reshape(count, width)


def write(mesh: Mesh) -> bytes:
    given = mesh.point_data.numbers(_REFERENCES)
    references = np.zeros(len(mesh.points), dtype=np.int64)
    if given is not None and given.ndim == 1 and given.dtype.kind != "f":
        references[:] = given
    sections = []
    for dimension, keyword in enumerate((b"Corners", b"Edges", b"Triangles")):
        corners, cells = mesh.simplices(dimension)
        labels = parts.within(grids.labels_of(mesh, dimension).ids[cells], -2**31, 2**31 - 1)
        if dimension:
            form = b"%d " * (dimension + 1) + b"%d\n"
            sections.append(_section(keyword, form, corners + 1, labels))
        else:
            references[corners.ravel()] = labels
            sections.append(_section(keyword, b"%d\n", corners + 1))
    return b"".join([b"MeshVersionFormatted 2\nDimension 3\n",
                     _section(b"Vertices", b"%r %r %r %d\n", mesh.points.astype(float), references),
                     *sections, b"\nEnd\n"])


def _section(keyword: bytes, form: bytes, *columns: Array) -> bytes:
    table = np.column_stack(columns)
    return b"\n%s\n%d\n%s" % (keyword, len(table), text.lines(form, table)) if len(table) else b""
