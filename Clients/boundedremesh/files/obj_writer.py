# SPDX-License-Identifier: BSD-3-Clause
"""Writes Wavefront OBJ."""

from __future__ import annotations

import numpy as np

from ..blocks import Array
from . import fields, names, parts, references, shading, text
from .mesh import Cells, Mesh
from .obj import PART_KINDS


def write(mesh: Mesh) -> bytes:
    # Slicer looks in the comment that a file begins with.
    blocks = [b"# %s\n" % tag] if (tag := fields.space_tag(mesh)) else []
    blocks += [b"mtllib %s\n" % _mended(library)
               for library in fields.strings(mesh, references.MATERIAL_LIBRARIES)]
    points, data = mesh.points, mesh.point_data
    colours = shading.colours(data)
    colours = np.empty((len(points), 0)) if colours is None else colours / 255
    blocks.append(text.lines(b"v %r %r %r" + b" %.6f" * colours.shape[1] + b"\n",
                             np.hstack([points, colours])))
    corner = b" %d"
    for form, values in ((b"vt %.9g %.9g\n", shading.texture_coordinates(data)),
                         (b"vn %.9g %.9g %.9g\n", shading.normals(data))):
        corner += b"/" if values is None else b"/%d"
        blocks.append(b"" if values is None else text.lines(form, values))
    corner = corner.rstrip(b"/")

    others = _statements(b"p", mesh.vertices) + _statements(b"l", mesh.lines)
    faces = np.repeat(mesh.triangles + 1, corner.count(b"%"), axis=1)
    for heading, cells in _sections(mesh):
        blocks += [heading, text.lines(b"f" + corner * 3 + b"\n",
                                       faces[cells[cells >= len(others)] - len(others)])]
        blocks += [others[cell] for cell in cells[cells < len(others)]]
    return b"".join(blocks)


def _mended(name: bytes) -> bytes:
    """A backslash at the end would continue the line."""
    return names.on_one_line(name, rf"\\(?= *$)|{text.COMMENT_IN_NAME}")


def _statements(keyword: bytes, cells: Cells) -> list[bytes]:
    ids, offsets = cells.ids + 1, cells.offsets
    # A line needs two corners.
    return [keyword + b"".join(b" %d" % i for i in np.resize(
        ids[start:end], max(end - start, 2 if keyword == b"l" else 1))) + b"\n"
        for start, end in zip(offsets, offsets[1:])]


def _sections(mesh: Mesh) -> list[tuple[bytes, Array]]:
    """The cells that share their object, group and material, and the lines that announce them."""
    labels = {keyword: found for keyword, kind in PART_KINDS.items()
              if (found := parts.of_kind(mesh, kind)) and (found.several or found.names)}
    if not labels:
        return [(b"", np.arange(mesh.cell_count))]
    tables = [each.spelled(PART_KINDS[keyword].lower().encode(), _mended)
              for keyword, each in labels.items()]
    rows, ids = np.unique(np.column_stack([each.ids for each in labels.values()]), axis=0,
                          return_inverse=True)
    wanted = [[table.get(number, b"") for table, number in zip(tables, row)]
              for row in rows.tolist()]
    members = parts.members(ids.ravel())
    sections = []
    in_force = [b""] * len(labels)
    # A statement holds until the next, so the cells that lack one come first.
    for row in sorted(members, key=lambda row: -wanted[row].count(b"")):
        heading = b""
        for keyword, old, new in zip(labels, in_force, wanted[row]):
            # Some readers forget the group and the material at a new object.
            if new != old or (new and heading):
                heading += (keyword + b" " + new).strip() + b"\n"
        sections.append((heading, members[row]))
        in_force = wanted[row]
    return sections
