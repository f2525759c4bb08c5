# SPDX-License-Identifier: BSD-3-Clause
"""Reads Wavefront OBJ."""

from __future__ import annotations

import math
import re
import struct
from array import array

import numpy as np

from ..blocks import Array
from . import fields, parts, references, shading, text
from .errors import FileError, note
from .mesh import Cells, Mesh

PART_KINDS = {b"o": parts.OBJECT, b"g": parts.GROUP, b"usemtl": parts.MATERIAL}

# The lists, in the order of a corner's three indices: what an entry is, and its width.
_LISTS = {b"v": ("point", 3), b"vt": ("texture coordinate", 2), b"vn": ("normal", 3)}
# VTK stores cells in this order. A cell's kind, its place here, is less than its size.
_CELLS = (b"p", b"l", b"f")
_FACE = _CELLS.index(b"f")
_IGNORED = {b"vp", b"mg", b"usemap", b"maplib", b"lod", b"bevel", b"c_interp", b"d_interp",
            b"shadow_obj", b"trace_obj"}


def read(data: bytes) -> Mesh:
    data = text.with_unix_line_ends(text.to_utf8(data))
    comments = re.findall(rb"(?m)^[ \t]*#.*", data) if b"SPACE=" in data else []
    painted = b"".join(re.findall(rb"(?m)^#MRGB[ \t]+(\S+)", data)) if b"#MRGB" in data else b""
    if b"\\" in data:
        # A backslash at the end of a comment, as of a folder's name, continues nothing.
        data = re.sub(rb"(?m)^(?:[^#\n]*\\[ \t]*\n)+.*", _joined, data)
    data, names = text.without_names(data, b"|".join([*PART_KINDS, b"mtllib"]))
    data = text.with_decimal_points(text.without_comments(text.plain(data)))
    statements = _Statements(data, names)
    if _FACE not in statements.kinds:
        return Mesh()
    if painted:
        _paint(statements, painted)
    if statements.has_smoothing_groups:
        note("OBJ's smoothing groups are not read")
    mesh = _mesh_of(statements)
    order = np.argsort(statements.kinds, kind="stable")
    for keyword in (b"g", b"usemtl", b"o"):
        labels = np.array(statements.labels[keyword])[order]
        parts.attach_in_order(mesh, PART_KINDS[keyword], labels, list(statements.numbers[keyword]))
    fields.set_strings(mesh, references.MATERIAL_LIBRARIES, filter(None, statements.libraries))
    fields.read_space(mesh, b"\n".join(comments))
    return mesh


def _joined(lines: re.Match[bytes]) -> bytes:
    """A line that backslashes continue, and enough empty ones to keep the numbering."""
    return re.sub(rb"\\[ \t]*\n", b" ", lines[0]) + b"\n" * lines[0].count(b"\n")


class _Statements:
    """A file's content in flat arrays."""

    def __init__(self, data: bytes, names: list[bytes]) -> None:
        self.totals = {k: len(re.findall(rb"(?m)^[ \v\f]*%s\s" % k, data)) for k in _LISTS}
        self.lists = {keyword: array("d") for keyword in _LISTS}
        self.indices = {keyword: array("q") for keyword in _LISTS}  # per corner; 0 for none
        self.kinds, self.sizes = array("b"), array("q")  # per cell, as are the labels
        self.labels = {keyword: array("q") for keyword in PART_KINDS}
        self.numbers = {keyword: {b"": 0} for keyword in PART_KINDS}  # of the labels, by name
        self.has_smoothing_groups = False
        self.libraries: list[bytes] = []
        self.colours = shading.TextColours("points")
        in_force = dict.fromkeys(PART_KINDS, 0)
        for line, (keyword, *words) in text.rows(data):
            if keyword in _LISTS:
                self._add_entry(keyword, words, line)
            elif keyword in _CELLS:
                self._add_cell(_CELLS.index(keyword), words, line)
                for label, number in in_force.items():
                    self.labels[label].append(number)
            elif keyword in PART_KINDS:
                name = names[text.name_number(words, len(names), line)]
                numbers = self.numbers[keyword]
                in_force[keyword] = numbers.setdefault(name, len(numbers))
            elif keyword == b"mtllib":
                self.libraries.append(names[text.name_number(words, len(names), line)])
            elif keyword == b"s":
                self.has_smoothing_groups |= words not in ([], [b"0"], [b"off"])
            elif keyword not in _IGNORED:
                raise FileError(f"line {line} begins with {text.quote(keyword)}, which is not a "
                                "statement of a polygon mesh")

    def _add_entry(self, keyword: bytes, words: list[bytes], line: int) -> None:
        numbers = text.reals(words + [b"0"] * (keyword == b"vt"), _LISTS[keyword][1], line)
        # A fourth number alone is a weight, which only curves use.
        if keyword == b"v" and len(words) > 4:
            self.colours.add(len(self.lists[keyword]) // 3, words[3:])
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


def _paint(statements: _Statements, digits: bytes) -> None:
    """ZBrush has a mask, red, green and blue for each point, as hexadecimal bytes in comments."""
    if len(digits) != 8 * statements.totals[b"v"] or re.search(rb"[^0-9A-Fa-f]", digits):
        note("the colours after #MRGB are not read, as there is not one for each point")
        return
    for row, colour in enumerate(struct.iter_unpack("x3B", bytes.fromhex(digits.decode()))):
        statements.colours.add(row, [b"%r" % (channel / 255) for channel in colour])


def _mesh_of(statements: _Statements) -> Mesh:
    lists = {k: np.reshape(statements.lists[k], (-1, width)) for k, (_, width) in _LISTS.items()}
    kinds, sizes = np.array(statements.kinds), np.array(statements.sizes)
    corner_kinds = np.repeat(kinds, sizes)
    rows, ids = _points_of(statements, corner_kinds == _FACE)
    vertices, lines, faces = (Cells(sizes[kinds == kind], ids[corner_kinds == kind])
                              for kind in range(len(_CELLS)))
    mesh = Mesh(lists[b"v"][rows[b"v"]], faces, lines, vertices)
    if b"vt" in rows:
        shading.set_texture_coordinates(mesh.point_data, lists[b"vt"][rows[b"vt"]])
    if b"vn" in rows:
        shading.set_normals(mesh.point_data, lists[b"vn"][rows[b"vn"]])
    statements.colours.store(mesh.point_data, len(lists[b"v"]), rows[b"v"])
    return mesh


def _points_of(statements: _Statements, in_face: Array) -> tuple[dict[bytes, Array], Array]:
    """Each point's row in the lists that every face uses, and each corner's point."""
    used = [b"v"]
    for keyword, (name, _) in list(_LISTS.items())[1:]:
        indices = np.array(statements.indices[keyword])
        present = indices[in_face] if len(indices) else indices
        if present.any() and present.all():
            used.append(keyword)
        elif present.any():
            note(f"only some faces have {name}s, so none are read")
    corners = np.column_stack([statements.indices[keyword] for keyword in used]).clip(1) - 1
    if len(used) == 1:
        return {b"v": np.arange(len(statements.lists[b"v"]) // 3)}, corners.ravel()
    distinct, ids = np.unique(corners, axis=0, return_inverse=True)
    return dict(zip(used, distinct.T)), ids.ravel()
