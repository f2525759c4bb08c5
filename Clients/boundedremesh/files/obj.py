# SPDX-License-Identifier: BSD-3-Clause
"""Wavefront OBJ.

VTK's reader checks no index, skips what it does not know, and loses cells unless the lists of
points, texture coordinates and normals run in parallel. So it gets a checked file of that form.
"""

import math
import re
import warnings
from array import array

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkOBJWriter

from ..arrays import Array, set_points, to_vtk
from . import text
from .errors import FileError, FileNote
from .vtk_io import read_with, write_with

# The lists, in the order of a corner's three indices: what an entry is, and its width.
_LISTS = {b"v": ("point", 3), b"vt": ("texture coordinate", 2), b"vn": ("normal", 3)}
# VTK stores cells in this order. A cell's kind, its place here, is less than its size.
_CELLS = (b"p", b"l", b"f")
_FACE = _CELLS.index(b"f")
_LABELS = {b"g": "GroupIds", b"usemtl": "MaterialIds"}
_IGNORED = {b"o", b"s", b"mtllib", b"vp", b"mg", b"usemap", b"maplib", b"lod", b"bevel",
            b"c_interp", b"d_interp", b"shadow_obj", b"trace_obj"}


def read(data: bytes) -> vtkPolyData:
    data = text.without_comments(text.plain(text.to_utf8(data)))
    data = re.sub(rb"(?m)^(?:.*\\ *\n)+.*", _joined, data) if b"\\" in data else data
    statements = _Statements(text.with_decimal_points(data))
    if _FACE not in statements.kinds:
        return vtkPolyData()
    lists, ids = _in_parallel(statements)
    mesh = read_with(vtkOBJReader(), _as_text(lists, ids, statements))
    # VTK 9.1 rounds the coordinates to floats.
    set_points(mesh, lists[b"v"])
    mesh.GetFieldData().Initialize()
    mesh.GetCellData().Initialize()
    order = np.argsort(statements.kinds, kind="stable")
    for keyword, name in _LABELS.items():
        distinct, labels = np.unique(statements.labels[keyword], return_inverse=True)
        if len(distinct) > 1:
            mesh.GetCellData().AddArray(to_vtk(labels[order], name))
    return mesh


def _joined(lines: re.Match[bytes]) -> bytes:
    """A line that backslashes continue, and enough empty ones to keep the numbering."""
    return re.sub(rb"\\ *\n", b" ", lines[0]) + b"\n" * lines[0].count(b"\n")


class _Statements:
    """A file's content in flat arrays."""

    def __init__(self, data: bytes) -> None:
        self.totals = {k: len(re.findall(rb"(?m)^[ \v\f]*%s\s" % k, data)) for k in _LISTS}
        self.lists = {keyword: array("d") for keyword in _LISTS}
        self.indices = {keyword: array("q") for keyword in _LISTS}  # per corner; 0 for none
        self.kinds, self.sizes = array("b"), array("q")  # per cell, as are the labels
        self.labels = {keyword: array("q") for keyword in _LABELS}
        names: dict[bytes, int] = {}
        in_force = dict.fromkeys(_LABELS, -1)
        for line, (keyword, *words) in text.rows(data):
            if keyword in _LISTS:
                self._add_entry(keyword, words, line)
            elif keyword in _CELLS:
                self._add_cell(_CELLS.index(keyword), words, line)
                for label, number in in_force.items():
                    self.labels[label].append(number)
            elif keyword in _LABELS:
                in_force[keyword] = names.setdefault(b" ".join([keyword, *words]), len(names))
            elif keyword not in _IGNORED:
                raise FileError(f"line {line} begins with {text.quote(keyword)}, which is not a "
                                "statement of a polygon mesh")

    def _add_entry(self, keyword: bytes, words: list[bytes], line: int) -> None:
        numbers = text.reals(words + [b"0"] * (keyword == b"vt"), _LISTS[keyword][1], line)
        if len(words) >= 6:
            warnings.warn("point colours in OBJ are not read", FileNote)
        if not all(map(math.isfinite, numbers)):
            if keyword == b"v":
                raise FileError(f"line {line} has a coordinate that is NaN or infinite")
            # Exporters give such normals to faces without area.
            numbers = [0.0] * len(numbers)
        self.lists[keyword].extend(numbers)

    def _add_cell(self, kind: int, corners: list[bytes], line: int) -> None:
        if len(corners) <= kind:
            raise FileError(f"line {line} has too few corners; it is cut short or damaged")
        self.kinds.append(kind)
        self.sizes.append(len(corners))
        for corner in corners:
            for (keyword, total), part in zip(self.totals.items(), (corner + b"//").split(b"/")):
                # Exporters often refer to normals or texture coordinates that they leave out.
                if keyword == b"v" or (part and total):
                    self.indices[keyword].append(self._index(keyword, part, line))
                elif total:
                    self.indices[keyword].append(0)

    def _index(self, keyword: bytes, word: bytes, line: int) -> int:
        index = text.integer(word, line)
        name, width = _LISTS[keyword]
        resolved = index + len(self.lists[keyword]) // width + 1 if index < 0 else index
        if not 1 <= resolved <= self.totals[keyword]:
            raise FileError(f"line {line} uses {name} {index}, but the file has "
                            f"{self.totals[keyword]}, numbered from 1")
        return resolved


def _in_parallel(statements: _Statements) -> tuple[dict[bytes, Array], Array]:
    """The lists that every face uses, all as long as each other, and each corner's one index."""
    in_face = np.repeat(np.array(statements.kinds) == _FACE, statements.sizes)
    lists = {b"v": np.reshape(statements.lists[b"v"], (-1, 3))}
    for keyword, (name, width) in list(_LISTS.items())[1:]:
        indices = np.array(statements.indices[keyword])
        present = indices[in_face] if len(indices) else indices
        if present.any() and present.all():
            lists[keyword] = np.reshape(statements.lists[keyword], (-1, width))
        elif present.any():
            warnings.warn(f"only some faces have {name}s, so none are read", FileNote)
    corners = np.column_stack([statements.indices[keyword] for keyword in lists]).clip(1)
    if len(lists) == 1:
        return lists, corners.ravel()
    distinct, ids = np.unique(corners - 1, axis=0, return_inverse=True)
    return {k: lists[k][rows] for k, rows in zip(lists, distinct.T)}, ids.ravel() + 1


def _as_text(lists: dict[bytes, Array], ids: Array, statements: _Statements) -> bytes:
    blocks = []
    for keyword, entries in lists.items():
        line = keyword + b" %.9g" * entries.shape[1] + b"\n"
        blocks.append(line * len(entries) % tuple(entries.ravel().tolist()))
    parts = b"/".join(b"%d" if keyword in lists else b"" for keyword in _LISTS).rstrip(b"/")
    corner = [b" %d", b" %d", b" " + parts]
    lines = b"".join(_CELLS[kind] + corner[kind] * size + b"\n"
                     for kind, size in zip(statements.kinds, statements.sizes))
    uses = np.repeat(np.where(np.array(statements.kinds) == _FACE, len(lists), 1), statements.sizes)
    blocks.append(lines % tuple(np.repeat(ids, uses).tolist()))
    return b"".join(blocks)


def write(mesh: vtkPolyData) -> bytes:
    return write_with(vtkOBJWriter(), mesh)
