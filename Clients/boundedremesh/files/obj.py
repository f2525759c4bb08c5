# SPDX-License-Identifier: BSD-3-Clause
"""Wavefront OBJ."""

import math
import re
import warnings
from collections import Counter
from dataclasses import dataclass

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkOBJWriter

from ..arrays import set_points, to_vtk
from . import text
from .errors import FileError, FileNote
from .vtk_io import read_with, write_with

# In the order of the three indices of a face's corner.
_LISTS = {b"v": "point", b"vt": "texture coordinate", b"vn": "normal"}
_LEAST_CORNERS = {b"f": 3, b"l": 2, b"p": 1}
_LABELS = {b"g": "GroupIds", b"usemtl": "MaterialIds"}
_IGNORED = {b"o", b"s", b"mtllib", b"vp", b"mg", b"usemap", b"maplib", b"lod", b"bevel",
            b"c_interp", b"d_interp", b"shadow_obj", b"trace_obj"}

_Lists = dict[bytes, list[list[float]]]


def read(data: bytes) -> vtkPolyData:
    data = text.without_comments(text.plain(text.to_utf8(data)))
    data = re.sub(rb"(?m)^(?:.*\\ *\n)+.*", _joined, data) if b"\\" in data else data
    lists, cells = _statements(text.with_decimal_points(data))
    entries, statements = _with_single_indices(lists, cells)
    lines = [b" ".join([keyword, *(b"%r" % number for number in entry)])
             for keyword in entries for entry in entries[keyword]]
    mesh = read_with(vtkOBJReader(), b"\n".join(lines + statements + [b""]))
    # VTK 9.1 rounds the coordinates to floats.
    set_points(mesh, np.array(entries[b"v"]).reshape(-1, 3))
    _add_labels(mesh, cells)
    return mesh


def _joined(lines: re.Match[bytes]) -> bytes:
    """A line that backslashes continue, and enough empty ones to keep the numbering."""
    return re.sub(rb"\\ *\n", b" ", lines[0]) + b"\n" * lines[0].count(b"\n")


@dataclass
class _Cell:
    keyword: bytes
    corners: list[dict[bytes, int]]  # the index into each list that the corner refers to
    labels: dict[bytes, bytes]  # the group and the material in force


def _statements(data: bytes) -> tuple[_Lists, list[_Cell]]:
    """The lists and the cells. VTK checks no index, and skips what it does not know."""
    rows = list(text.rows(data))
    totals = Counter(words[0] for _, words in rows)
    lists: _Lists = {keyword: [] for keyword in _LISTS}
    cells = []
    labels = dict.fromkeys(_LABELS, b"")
    for line, (keyword, *words) in rows:
        if keyword in _LISTS:
            lists[keyword].append(_entry(keyword, words, line))
        elif keyword in _LEAST_CORNERS:
            if len(words) < _LEAST_CORNERS[keyword]:
                raise FileError(f"line {line} has too few corners; it is cut short or damaged")
            cells.append(_Cell(keyword, [_corner(w, line, lists, totals) for w in words], labels))
        elif keyword in _LABELS:
            labels = {**labels, keyword: b" ".join(words)}
        elif keyword not in _IGNORED:
            raise FileError(f"line {line} begins with {text.quote(keyword)}, which is not a "
                            "statement of a polygon mesh")
    return lists, cells


def _entry(keyword: bytes, words: list[bytes], line: int) -> list[float]:
    size, padding = (2, [b"0"]) if keyword == b"vt" else (3, [])
    numbers = text.reals(words + padding, size, line)
    if len(words) >= 6:
        warnings.warn("point colours in OBJ are not read", FileNote)
    if not all(map(math.isfinite, numbers)):
        if keyword == b"v":
            raise FileError(f"line {line} has a coordinate that is NaN or infinite")
        # Exporters give such normals to faces without area.
        return [0.0] * size
    return numbers


def _corner(word: bytes, line: int, seen: _Lists, totals: Counter[bytes]) -> dict[bytes, int]:
    """A corner such as 7/2/-1, with indices from the end resolved."""
    corner = {}
    for keyword, part in zip(_LISTS, word.split(b"/")):
        # Exporters often refer to normals or texture coordinates that they then leave out.
        if keyword == b"v" or (part and totals[keyword]):
            index = text.integer(part, line)
            corner[keyword] = index + len(seen[keyword]) + 1 if index < 0 else index
            if not 1 <= corner[keyword] <= totals[keyword]:
                raise FileError(f"line {line} uses {_LISTS[keyword]} {index}, but the file has "
                                f"{totals[keyword]}, numbered from 1")
    return corner


def _with_single_indices(lists: _Lists, cells: list[_Cell]) -> tuple[_Lists, list[bytes]]:
    """Lists that run in parallel, and the cells' lines. With other lists, VTK loses cells."""
    faces = [cell for cell in cells if cell.keyword == b"f"]
    used = [b"v"]
    for keyword in (b"vt", b"vn"):
        present = {keyword in corner for face in faces for corner in face.corners}
        if present == {True}:
            used.append(keyword)
        elif True in present:
            warnings.warn(f"only some faces have {_LISTS[keyword]}s, so none are read", FileNote)
    # Without attributes, points keep their numbers.
    numbered = range(1, len(lists[b"v"]) + 1) if used == [b"v"] else ()
    ids: dict[tuple[int, ...], int] = {(i,): i for i in numbered}
    pattern = b"/".join(b"%(id)d" if keyword in used else b"" for keyword in _LISTS).rstrip(b"/")
    lines = []
    for cell in cells:
        keys = (tuple(corner.get(keyword, 1) for keyword in used) for corner in cell.corners)
        form = pattern if cell.keyword == b"f" else b"%(id)d"
        lines.append(b" ".join(
            [cell.keyword, *(form % {b"id": ids.setdefault(key, len(ids) + 1)} for key in keys)]))
    return {keyword: [lists[keyword][key[k] - 1] for key in ids]
            for k, keyword in enumerate(used)}, lines


def _add_labels(mesh: vtkPolyData, cells: list[_Cell]) -> None:
    """Numbers the groups and the materials by their first use, if there are several."""
    mesh.GetCellData().Initialize()
    mesh.GetFieldData().Initialize()
    in_vtk_order = sorted(cells, key=lambda cell: _LEAST_CORNERS[cell.keyword])
    for keyword, name in _LABELS.items():
        ids = {label: i for i, label in enumerate(dict.fromkeys(c.labels[keyword] for c in cells))}
        if len(ids) > 1:
            values = np.array([ids[cell.labels[keyword]] for cell in in_vtk_order])
            mesh.GetCellData().AddArray(to_vtk(values, name))


def write(mesh: vtkPolyData) -> bytes:
    return write_with(vtkOBJWriter(), mesh)
