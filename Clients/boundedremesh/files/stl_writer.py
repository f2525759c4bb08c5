# SPDX-License-Identifier: BSD-3-Clause
"""Writes STL: ASCII if that is needed for the names of several parts, else binary."""

from __future__ import annotations

import numpy as np

from ..blocks import Array
from . import fields, names, parts, text
from .mesh import Mesh
from .stl import RECORD, TITLE, TITLE_SIZE

_FACET = (b" facet normal %.7g %.7g %.7g\n  outer loop\n" + b"   vertex %r %r %r\n" * 3
          + b"  endloop\n endfacet\n")


def write(mesh: Mesh) -> bytes:
    solids = parts.foremost([each for each in parts.of_kinds(mesh) if each.names])
    if solids and solids.several:
        return _as_text(mesh, solids)
    return _as_records(mesh, _records(mesh), solids)


def write_stlb(mesh: Mesh) -> bytes:
    records = _records(mesh)
    patches = parts.foremost(parts.of_kinds(mesh))
    if patches and patches.several and len(patches.members) <= 0xFFFF:
        records["spare"] = parts.within(patches.ids, 0, 0xFFFF)
    return _as_records(mesh, records, patches)


def _records(mesh: Mesh) -> Array:
    points, faces = mesh.points, mesh.triangles
    a, b, c = points[faces].astype(float).transpose(1, 0, 2)
    records = np.zeros(len(faces), RECORD)
    with np.errstate(all="ignore"):
        normals = np.cross(b - a, c - a)
        records["normal"] = np.nan_to_num(normals / np.linalg.norm(normals, axis=1)[:, None])
        records["corners"] = points[faces].reshape(-1, 9)
    return records


def _mended(name: bytes) -> bytes:
    """Readers search names and titles for these settings."""
    return names.on_one_line(name, rf"(?<=SPACE|COLOR)=|(?<=MATERIAL)=|{text.COMMENT_IN_NAME}")


def _as_records(mesh: Mesh, records: Array, solids: parts.Parts | None) -> bytes:
    title = (TITLE + b" " + fields.space_tag(mesh)).strip()
    for name in solids.names.values() if solids and not solids.several else []:
        if len(named := title + b" NAME=" + _mended(name)) <= TITLE_SIZE:
            title = named
    return title.ljust(TITLE_SIZE) + len(records).to_bytes(4, "little") + records.tobytes()


def _as_text(mesh: Mesh, solids: parts.Parts) -> bytes:
    # Most programs read STL as floats. With all their digits, floats are the same as doubles too.
    records = _records(mesh)
    numbers = np.hstack([records["normal"], records["corners"]])
    mended = solids.spelled(b"patch", _mended)
    # The first line is the only header that there is.
    tag = fields.space_tag(mesh)
    blocks = []
    for number, cells in solids.members.items():
        name = mended.get(number, b"")
        blocks += [b" ".join(filter(None, [b"solid", name, tag])) + b"\n",
                   text.lines(_FACET, numbers[cells]), (b"endsolid " + name).strip() + b"\n"]
        tag = b""
    return b"".join(blocks)
