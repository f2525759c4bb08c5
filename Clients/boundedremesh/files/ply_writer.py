# SPDX-License-Identifier: BSD-3-Clause
"""Writes Stanford PLY, in binary."""

from __future__ import annotations

import numpy as np

from ..blocks import Array
from . import fields, names, parts, references, shading
from .mesh import Data, Mesh
from .ply import AXES, COLOURS, INDICES, NORMALS, TEXTURE_AXES
from .ply_layout import TYPE_NAMES, escaped

# A plain array under one of these names would be read as something else.
_RESERVED = {*AXES, *COLOURS[0], INDICES, "vertex_index", "texcoord"}


def write(mesh: Mesh) -> bytes:
    points, data = mesh.points, mesh.point_data
    vertices = dict(zip(AXES, (points if points.dtype == np.float32 else points.astype(float)).T))
    for axes, attribute in ((NORMALS, shading.normals(data)),
                            (shading.texture_axes(data) or TEXTURE_AXES[0],
                             shading.texture_coordinates(data))):
        if attribute is not None:
            with np.errstate(over="ignore"):
                vertices.update(zip(axes, attribute.astype(np.float32).T))
    _add_properties(vertices, data)
    faces = {INDICES: mesh.triangles.astype(np.int32)}
    _add_properties(faces, mesh.cell_data)

    header = [b"ply", b"format binary_little_endian 1.0"]
    header += [b"comment " + comment for comment in _comments(mesh)]
    body = []
    for element, properties in ((b"vertex", vertices), (b"face", faces)):
        count = len(next(iter(properties.values())))
        header.append(b"element %s %d" % (element, count))
        columns = []
        for name, values in properties.items():
            kind = b"list uchar " * (values.ndim - 1) + TYPE_NAMES[values.dtype.char]
            header.append(b"property %s %s" % (kind, escaped(name.encode())))
            if values.ndim > 1:
                columns.append(np.full((count, 1), values.shape[1], dtype=np.uint8))
            stored = np.ascontiguousarray(values, "<" + values.dtype.char)
            columns.append((stored if stored.ndim > 1 else stored[:, None]).view(np.uint8))
        body.append(np.hstack(columns).tobytes())
    return b"\n".join(header + [b"end_header", b"".join(body)])


def _comments(mesh: Mesh) -> list[bytes]:
    comments = [tag] if (tag := fields.space_tag(mesh)) else []
    comments += [b"TextureFile " + names.on_one_line(file, "(?<=SPACE)=")
                 for file in fields.strings(mesh, references.TEXTURE_FILES)]
    for kind in parts.KINDS:
        if found := parts.of_kind(mesh, kind):
            comments += [b"%sName %d %s" % (kind.encode(), number, escaped(name))
                         for number, name in found.names.items()]
    return comments


def _add_properties(properties: dict[str, Array], attributes: Data) -> None:
    if (colours := shading.colours(attributes)) is not None:
        properties.update(zip(COLOURS[0], colours.T))
    for name, values in attributes.items():
        if name and name not in _RESERVED and values.dtype != object and values.ndim == 1:
            if (stored := _in_a_ply_type(values)) is not None:
                properties.setdefault(name, stored)


def _in_a_ply_type(values: Array) -> Array | None:
    """PLY has no integers of 64 bits."""
    if values.dtype.char in TYPE_NAMES:
        return values
    if not len(values) or -2**31 <= int(values.min()) <= int(values.max()) < 2**31:
        return values.astype(np.int32)
    return values.astype(float) if max(-int(values.min()), int(values.max())) <= 2**53 else None
