# SPDX-License-Identifier: BSD-3-Clause
"""Medit's MESH as text, through meshio."""

from __future__ import annotations

import re
import warnings
from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData

from ..arrays import numbers_of, to_triangles
from . import fields, meshio_io, names, parts, text
from .errors import FileError, FileNote, check_claim

_LABELS = "medit:ref"
_SECTIONS = {name.lower(): name for name in (
    b"Dimension", b"Vertices", b"Edges", b"Triangles", b"Quadrilaterals", b"Tetrahedra", b"Prisms",
    b"Pyramids", b"Hexahedra", b"Hexaedra")}


def read(data: bytes) -> vtkPolyData:
    data = text.with_decimal_points(text.without_comments(text.plain(text.to_utf8(data))))
    _, *pieces = re.split(rb"(?i)(?<!\S)(?!nan\b|inf)([a-z]\w*)", data)
    keywords = [keyword.lower() for keyword in pieces[::2]]
    if keywords[:1] != [b"meshversionformatted"]:
        raise FileError('it does not begin with "MeshVersionFormatted"')
    if b"end" not in keywords:
        raise FileError('it does not end with "End"; it is truncated')
    sections = list(zip(pieces[::2], pieces[1::2]))[1:keywords.index(b"end")]
    if others := [keyword for keyword, _ in sections if keyword.lower() not in _SECTIONS]:
        warnings.warn(f"the Medit sections {names.listed(others)} are not read", FileNote)
    # meshio wants one layout and no section that it does not know, and reads version 1 as floats.
    data = b"".join([b"MeshVersionFormatted 2\n", *(
        _laid_out(_SECTIONS[keyword.lower()], body) for keyword, body in sections
        if keyword.lower() in _SECTIONS)])
    mesh = meshio_io.surface_of(meshio_io.read_with(_content, data), {})
    if mesh.GetPoints() and pieces[1].strip() in (b"0", b"1"):
        fields.mark_untyped(mesh)
    return mesh


def _laid_out(keyword: bytes, body: bytes) -> bytes:
    count, *rest = body.split(maxsplit=1) or [b""]
    if not re.fullmatch(rb"\d{1,18}", count):
        raise FileError(f"its section {keyword.decode()} has no count; it is damaged")
    if keyword != b"Dimension":
        check_claim(int(count), keyword.decode().lower(), len(body) // 6)
    return b"\n".join([keyword, count, *rest, b""])


def _content(meshio: Any, path: str) -> meshio_io.Content:
    content = meshio_io.content_of(meshio.medit.read(path), _LABELS)
    if not content.point_data[_LABELS].any():
        content.point_data.clear()
    return content


def write(mesh: vtkPolyData) -> bytes:
    points, faces = to_triangles(mesh)
    found = parts.foremost(parts.of_kinds(mesh))
    labels = parts.within(found.ids, -2**31, 2**31 - 1) if found else np.zeros(len(faces), int)
    on_points = numbers_of(mesh.GetPointData().GetArray(_LABELS))
    if on_points is None or on_points.ndim > 1 or on_points.dtype.kind == "f":
        on_points = np.zeros(len(points), int)
    return meshio_io.write_with(lambda meshio, path: meshio.medit.write(path, meshio.Mesh(
        points.astype(float), [("triangle", faces)], {_LABELS: on_points}, {_LABELS: [labels]})))
