# SPDX-License-Identifier: BSD-3-Clause
"""Reads STL, binary and ASCII."""

from __future__ import annotations

import re
from array import array

import numpy as np

from ..blocks import Array
from . import fields, parts, text
from .errors import FileError, check_claim, note
from .mesh import Cells, Mesh

RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", 9), ("spare", "<u2")])
TITLE = b"bounded-remesh"
TITLE_SIZE = 80
_HEADER_SIZE = TITLE_SIZE + 4
_LOOP_ENDS = (b"endloop", b"endfacet", b"end", b"facet", b"solid", b"endsolid")


def read(data: bytes, numbered: bool = False) -> Mesh:
    # Many binary files begin with "solid" too. What tells them apart is a size that fits the count
    # of triangles or, when they are truncated, the zero bytes in that count.
    count = int.from_bytes(data[TITLE_SIZE:_HEADER_SIZE], "little")
    if len(data) != _HEADER_SIZE + count * RECORD.itemsize:
        recoded = text.to_utf8(data)
        if not re.search(rb"[\0-\x08]", recoded[:4096].rstrip(b"\0")):
            return _from_text(recoded)
    return _from_records(_records(data, count), data[:TITLE_SIZE], numbered)


def read_stlb(data: bytes) -> Mesh:
    """OpenFOAM keeps the number of a triangle's patch in its two spare bytes."""
    return read(data, numbered=True)


def _records(data: bytes, count: int) -> Array:
    if len(data) < _HEADER_SIZE:
        raise FileError(f"it has {len(data)} bytes, fewer than the header alone; it is truncated")
    room, rest = divmod(len(data) - _HEADER_SIZE, RECORD.itemsize)
    check_claim(count, "triangles", room)
    if count == 0 and room and not rest:
        note(f"the header gives no count, so all {room} triangles were read")
        count = room
    if data[_HEADER_SIZE + (count + 1) * RECORD.itemsize - 1:].strip(b"\0"):
        raise FileError(f"its header claims {count:,} triangles, but the file holds {room:,}; "
                        "it is damaged")
    return np.frombuffer(data, RECORD, count, _HEADER_SIZE)


def _from_records(records: Array, title: bytes, numbered: bool) -> Mesh:
    mesh = _merged(records["corners"].reshape(-1, 3))
    name = re.match(rb"%s(?: SPACE=\w+)? NAME=([^\0]+)" % TITLE, title)
    spare = records["spare"]
    if (spare != spare[:1]).any() and not numbered:
        note("the triangles' spare bytes, which may be colours, are not read; if they are "
             "OpenFOAM's patches, rename the file to end in .stlb")
    if b"COLOR=" in title or b"MATERIAL=" in title:
        note("the colour in the header is not read")
    parts.attach(mesh, parts.GROUP, spare * numbered, {0: name[1].strip()} if name else {})
    fields.read_space(mesh, title)
    return mesh


def _from_text(data: bytes) -> Mesh:
    data, titles = text.without_names(data, rb"(?i:solid)", glued=True)
    # Normals are of no use here, and are where exporters put odd things.
    data = re.sub(rb"(?m)^ *(end *solid|facet).*", lambda line: line[1].replace(b" ", b""),
                  text.without_comments(text.plain(data).lower()))
    data = text.with_decimal_points(data)
    if not data.lstrip().startswith(b"solid"):
        raise FileError('it is text but does not begin with "solid"')
    if not data.rstrip().endswith(b"endsolid"):
        raise FileError('it does not end with "endsolid"; it is truncated')
    corners, solids = _facets(data, len(titles))
    mesh = _merged(corners)
    fields.read_space(mesh, b" ".join(titles))
    # Solids of one name are one part, as they are in OpenFOAM.
    names = [fields.SPACE_PATTERN.sub(b"", title).replace(b"3D Slicer output.", b"").strip()
             for title in titles]
    number = {name: i for i, name in enumerate(dict.fromkeys(names))}
    parts.attach_in_order(mesh, parts.GROUP, np.array([number[name] for name in names])[solids],
                          list(number))
    return mesh


def _facets(data: bytes, solid_count: int) -> tuple[Array, Array]:
    """The corners, and the solid of each triangle. Loops and facets need not be closed."""
    corners, solids = array("d"), array("q")
    solid = -1
    missing = 0  # vertices of the facet at hand
    for line, (keyword, *words) in text.rows(data):
        if keyword == b"vertex" and missing:
            corners.extend(text.reals(words, 3, line))
            missing -= 1
        elif keyword == b"vertex" or (missing and keyword in _LOOP_ENDS):
            raise FileError(f"the facet at line {line} does not have exactly three vertices; "
                            "it is damaged")
        elif keyword == b"facet" and solid >= 0:
            solids.append(solid)
            missing = 3
        elif keyword == b"solid":
            solid = text.name_number(words, solid_count, line)
        elif keyword == b"color":
            note("the colours of solids are not read")
        elif keyword not in (b"outer", b"outerloop", b"endloop", b"endfacet", b"end", b"endsolid"):
            raise FileError(f"line {line} begins with {text.quote(keyword)}, which does not belong "
                            "there; it is damaged")
    return np.reshape(corners, (-1, 3)), np.array(solids, dtype=np.int64)


def _merged(corners: Array) -> Mesh:
    """Equal corners become one point. Points are numbered in the order of their first use."""
    if not (finite := np.isfinite(corners).all(axis=1)).all():
        raise FileError(f"triangle {np.argmin(finite) // 3} has a coordinate that is NaN or "
                        "infinite")
    order = np.lexsort(corners.T)
    starts_group = np.ones(len(order), dtype=bool)
    starts_group[1:] = (corners[order[1:]] != corners[order[:-1]]).any(axis=1)
    first_use = np.empty_like(order)
    first_use[order] = order[starts_group][np.cumsum(starts_group) - 1]
    kept, ids = np.unique(first_use, return_inverse=True)
    return Mesh(corners[kept], Cells.of(ids.reshape(-1, 3)))
