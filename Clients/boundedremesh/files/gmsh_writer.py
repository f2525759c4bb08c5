# SPDX-License-Identifier: BSD-3-Clause
"""Writes Gmsh's MSH. Version 2.2 as text is what most programs besides Gmsh read."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..blocks import Array
from . import grids, names, parts, text
from .gmsh import entities_for
from .mesh import Data, Mesh

LARGEST_TAG = 2**31 - 1
_LONGEST_NAME = 120  # Gmsh reads 127 bytes
_TYPES = (15, 1, 2)  # of a point, a line and a triangle


def write(mesh: Mesh) -> bytes:
    entities = parts.of_kind(mesh, parts.ENTITY)
    titles, elements, rows = [], [], np.empty(0, dtype=np.int64)
    labels = [kind + "Ids" for kind in (*grids.KINDS[:3], parts.ENTITY)]
    for dimension, kind in enumerate(_TYPES):
        corners, cells = mesh.simplices(dimension)
        groups = grids.labels_of(mesh, dimension, (parts.GROUP, parts.OBJECT, parts.MATERIAL))
        labels += groups.arrays
        tags, named = groups.numbered(cells, 0, LARGEST_TAG, mended)
        titles += [b'%d %d "%s"\n' % (dimension, *entry) for entry in named.items()]
        elementary = (np.arange(len(cells)) + 1 if dimension == 0 else entities_for(tags)
                      if not entities else parts.within(entities.ids[cells], 1, LARGEST_TAG))
        # Programs that read the file expect the elements of an entity together.
        order = np.lexsort([tags, elementary])
        table = np.column_stack([len(rows) + 1 + np.arange(len(cells)), tags[order],
                                 elementary[order], corners[order] + 1])
        form = b"%%d %d 2 %%d %%d" % kind + b" %d" * (dimension + 1) + b"\n"
        elements.append(text.lines(form, table))
        rows = np.append(rows, cells[order])
    return b"".join([
        _section(b"MeshFormat", b"2.2 0 8\n"),
        _section(b"PhysicalNames", b"%d\n" % len(titles), *titles) if titles else b"",
        _section(b"Nodes", b"%d\n" % len(mesh.points), _numbered_rows(mesh.points)),
        _section(b"Elements", b"%d\n" % len(rows), *elements),
        *_views(b"NodeData", mesh.point_data),
        *_views(b"ElementData", mesh.cell_data.without(*labels).take(rows))])


def mended(name: bytes) -> bytes:
    short = names.as_text(name).encode()[:_LONGEST_NAME].decode(errors="ignore")
    return names.on_one_line(short.encode(), r'["\\$]')


def _section(name: bytes, *content: bytes) -> bytes:
    return b"".join([b"$%s\n" % name, *content, b"$End%s\n" % name])


def _numbered_rows(values: Array) -> bytes:
    table = np.column_stack([np.arange(len(values)) + 1.0, values])
    return text.lines(b"%d" + b" %r" * (table.shape[1] - 1) + b"\n", table)


def _views(keyword: bytes, data: Data) -> Iterator[bytes]:
    """Gmsh has scalars, vectors and tensors."""
    found = {name: values for name, values in data.items()
             if values.dtype != object and values.shape[1:] in ((), (3,), (9,))}
    for name, title in names.distinct({name: name.encode() for name in found}, mended).items():
        rows = found[name].reshape(len(found[name]), -1)
        yield _section(keyword, b'1\n"%s"\n1\n0.0\n3\n0\n' % title,
                       b"%d\n%d\n" % (rows.shape[1], len(rows)), _numbered_rows(rows))
