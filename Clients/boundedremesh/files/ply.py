# SPDX-License-Identifier: BSD-3-Clause
"""Makes a mesh of the elements of a Stanford PLY file."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..blocks import Array
from . import fields, parts, references, shading
from .errors import FileError, note
from .mesh import Cells, Data, Mesh
from .ply_layout import Element, Property, parse, unescaped

AXES = ("x", "y", "z")
NORMALS = ("nx", "ny", "nz")
INDICES = "vertex_indices"
COLOURS = [tuple(prefix + channel for channel in ("red", "green", "blue", "alpha")[:count])
           for prefix in ("", "diffuse_") for count in (4, 3)]
TEXTURE_AXES = [("u", "v"), ("texture_u", "texture_v")]


def read(data: bytes) -> Mesh:
    elements, comments = parse(data)
    vertices, faces, strips = (elements.pop(name, Element(name, 0))
                               for name in ("vertex", "face", "tristrips"))
    if strips.count:
        faces = _joined(faces, _cut(strips))
    if not faces.count:
        return Mesh()
    _check(vertices, _indices(faces))
    for name in (name for name, element in elements.items() if element.count):
        note(f"the PLY elements {name!r} are not read")

    _texture_to_vertices(vertices, faces)
    indices = faces.properties.pop(INDICES)
    declares_doubles = any(vertices.properties[axis].code == "d" for axis in AXES)
    points = np.column_stack(_take(vertices, [AXES]))
    mesh = Mesh(points if points.dtype.kind == "f" else points.astype(float),
                Cells(indices.sizes, indices.values.astype(np.int64)),
                declares_doubles=declares_doubles)
    if normals := _take(vertices, [NORMALS]):
        shading.set_normals(mesh.point_data, np.column_stack(normals))
    # Blender's s and t stay as arrays too, since the names are common for other things.
    if texture := _take(vertices, TEXTURE_AXES) or _columns(vertices, ("s", "t")):
        shading.set_texture_coordinates(mesh.point_data, np.column_stack(texture))
    _add_arrays(mesh.point_data, vertices)
    _add_arrays(mesh.cell_data, faces)
    _read_comments(mesh, b"\n".join(comments))
    return mesh


def _indices(element: Element) -> Property:
    if "vertex_index" in element.properties:
        element.properties[INDICES] = element.properties.pop("vertex_index")
    indices = element.properties.get(INDICES)
    if not indices or not indices.size_code or indices.code in "fd":
        raise FileError(f"its faces lack a list of integers named {INDICES}")
    return indices


def _cut(strips: Element) -> Element:
    """The triangles of strips. The index -1 begins a new strip."""
    indices = _indices(strips)
    ends = np.cumsum(indices.sizes)
    ids = np.insert(indices.values.astype(np.int64), ends, -1)
    rows = np.repeat(np.arange(strips.count), indices.sizes + 1)
    places = np.arange(len(ids))
    steps = places - np.maximum.accumulate(np.where(ids == -1, places, -1))
    last = places[steps >= 3]
    is_even = steps[last] % 2 == 0
    corners = np.column_stack([ids[last - 2 + is_even], ids[last - 1 - is_even], ids[last]])
    # Strips repeat a point to turn a corner.
    real = (corners != np.roll(corners, 1, axis=1)).all(axis=1)
    triangles = Element("face", int(real.sum()))
    for name, prop in strips.properties.items():
        triangles.properties[name] = prop.rows(rows[last[real]])
    triangles.properties[INDICES] = Property("i", "B", corners[real].ravel(),
                                             np.full(triangles.count, 3))
    return triangles


def _joined(faces: Element, others: Element) -> Element:
    if not faces.count:
        return others
    _indices(faces)
    joined = Element("face", faces.count + others.count)
    for name in {**faces.properties, **others.properties}:
        a, b = faces.properties.get(name), others.properties.get(name)
        if a and b and bool(a.size_code) == bool(b.size_code):
            joined.properties[name] = Property(a.code, a.size_code, np.append(a.values, b.values),
                                               np.append(a.sizes, b.sizes))
        else:
            note(f"only some faces have {name!r}, so it is not read")
    return joined


def _texture_to_vertices(vertices: Element, faces: Element) -> None:
    """Repeats points along texture seams."""
    indices, texture = faces.properties[INDICES], faces.properties.get("texcoord")
    if not texture or not np.array_equal(texture.sizes, 2 * indices.sizes):
        return
    corners = np.column_stack([indices.values, texture.values.reshape(-1, 2).astype(float)])
    distinct, ids = np.unique(corners, axis=0, return_inverse=True)
    origin = distinct[:, 0].astype(int)
    del faces.properties["texcoord"]
    indices.values = ids.ravel()
    vertices.properties = {name: prop.rows(origin) for name, prop in vertices.properties.items()}
    for name, values in zip("uv", distinct[:, 1:].T):
        vertices.properties[name] = Property("f", values=values)


def _check(vertices: Element, indices: Property) -> None:
    if any(axis not in vertices.properties or vertices.properties[axis].size_code for axis in AXES):
        raise FileError("its vertices lack the properties x, y and z")
    if (odd := indices.sizes < 3).any():
        raise FileError(f"face {odd.argmax()} has {indices.sizes[odd][0]} corners, not 3 or more")
    if (outside := (indices.values < 0) | (indices.values >= vertices.count)).any():
        face = np.searchsorted(np.cumsum(indices.sizes), outside.argmax(), side="right")
        raise FileError(f"face {face} uses point {indices.values[outside][0]}, but the points are "
                        f"numbered from 0 to {vertices.count - 1}")


def _take(element: Element, spellings: Sequence[tuple[str, ...]]) -> list[Array]:
    """Removes the first complete spelling of an attribute, and returns its columns."""
    for names in spellings:
        if _columns(element, names):
            return [element.properties.pop(name).values for name in names]
    return []


def _columns(element: Element, names: tuple[str, ...]) -> list[Array]:
    """All, or none."""
    columns = [prop.values for name in names
               if (prop := element.properties.get(name)) and not prop.size_code]
    return columns if len(columns) == len(names) else []


def _add_arrays(attributes: Data, element: Element) -> None:
    if channels := _take(element, COLOURS):
        shading.set_colours(attributes, [np.nan_to_num(channel) for channel in channels])
    for name, prop in element.properties.items():
        if prop.size_code:
            note(f"the PLY list {name!r} is not read")
        else:
            attributes.add(name, prop.values)


def _read_comments(mesh: Mesh, comments: bytes) -> None:
    fields.read_space(mesh, comments)
    fields.set_strings(mesh, references.TEXTURE_FILES,
                       re.findall(rb"(?im)^TextureFile +(.+)", comments))
    for kind in parts.KINDS:
        found = re.findall(rb"(?m)^%sName (-?\d{1,18}) (\S+)$" % kind.encode(), comments)
        parts.attach_names(mesh, kind, {int(number): unescaped(name) for number, name in found})
