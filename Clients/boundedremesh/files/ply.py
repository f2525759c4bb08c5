# SPDX-License-Identifier: BSD-3-Clause
"""Stanford PLY.

VTK's reader crashes on a short file, rounds coordinates to floats and drops the properties that
it does not know. So the file is checked first, and the rest is put back afterwards.
"""

import warnings
from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkIOPLY import vtkPLYReader, vtkPLYWriter

from ..arrays import set_points, to_numpy, to_vtk
from .errors import FileError, FileNote
from .ply_layout import TYPE_NAMES, Element, Property, parse
from .vtk_io import read_with, write_with

_AXES = ("x", "y", "z")
_INDICES = "vertex_indices"
_COLOURS = [("red", "green", "blue", "alpha"), ("red", "green", "blue")]
_TEXTURE_AXES = [("u", "v"), ("texture_u", "texture_v")]


def read(data: bytes) -> vtkPolyData:
    elements = parse(data)
    vertices = elements.pop("vertex", Element("vertex", 0))
    faces = elements.pop("face", Element("face", 0))
    if not faces.count:
        return vtkPolyData()
    if "vertex_index" in faces.properties:
        faces.properties[_INDICES] = faces.properties.pop("vertex_index")
    _check(vertices, faces)
    for name in (name for name, element in elements.items() if element.count):
        warnings.warn(f"the PLY elements {name!r} are not read", FileNote)

    _texture_to_vertices(vertices, faces)
    known_points = _take(vertices, [_AXES], [("nx", "ny", "nz")], _COLOURS, _TEXTURE_AXES)
    known_faces = _take(faces, _COLOURS)
    known_faces.properties[_INDICES] = faces.properties.pop(_INDICES)
    mesh = read_with(vtkPLYReader(), _binary([known_points, known_faces]))

    points = np.column_stack([known_points.properties[axis].values for axis in _AXES])
    set_points(mesh, points if points.dtype.kind == "f" else points.astype(float))
    _add_arrays(mesh.GetPointData(), vertices)
    _add_arrays(mesh.GetCellData(), faces)
    return mesh


def _texture_to_vertices(vertices: Element, faces: Element) -> None:
    """Repeats points along texture seams. VTK 9.1 would merge points that are equal as floats."""
    indices, texture = faces.properties[_INDICES], faces.properties.get("texcoord")
    if not texture or not np.array_equal(texture.sizes, 2 * indices.sizes):
        return
    corners = np.column_stack([indices.values, texture.values.reshape(-1, 2).astype(float)])
    distinct, ids = np.unique(corners, axis=0, return_inverse=True)
    origin = distinct[:, 0].astype(int)
    del faces.properties["texcoord"]
    indices.code, indices.values = "i", ids.ravel()
    vertices.count = len(origin)
    for prop in vertices.properties.values():
        if not prop.size_code:
            prop.values, prop.sizes = prop.values[origin], prop.sizes[origin]
    for name, values in zip("uv", distinct[:, 1:].T):
        vertices.properties[name] = Property("f", values=values, sizes=np.ones_like(origin))


def _check(vertices: Element, faces: Element) -> None:
    if any(axis not in vertices.properties or vertices.properties[axis].size_code
           for axis in _AXES):
        raise FileError("its vertices lack the properties x, y and z")
    indices = faces.properties.get(_INDICES)
    if not indices or not indices.size_code or indices.code in "fd":
        raise FileError(f"its faces lack a list of integers named {_INDICES}")
    if (odd := (indices.sizes < 3) | (indices.sizes > 255)).any():
        raise FileError(f"face {odd.argmax()} has {indices.sizes[odd][0]} corners, not 3 to 255")
    if (outside := (indices.values < 0) | (indices.values >= vertices.count)).any():
        face = np.searchsorted(np.cumsum(indices.sizes), outside.argmax(), side="right")
        raise FileError(f"face {face} uses point {indices.values[outside][0]}, but the points are "
                        f"numbered from 0 to {vertices.count - 1}")


def _take(element: Element, *attributes: list[Any]) -> Element:
    """Moves to a new element the first complete spelling of each attribute."""
    taken = Element(element.name, element.count)
    for spellings in attributes:
        for names in spellings:
            if all(n in element.properties and not element.properties[n].size_code for n in names):
                taken.properties.update({n: element.properties.pop(n) for n in names})
                break
    return taken


def _binary(elements: list[Element]) -> bytes:
    """The elements in the one dialect that every version of VTK reads."""
    header = [b"ply", b"format binary_little_endian 1.0"]
    body = []
    for element in elements:
        header.append(b"element %s %d" % (element.name.encode(), element.count))
        for name, prop in element.properties.items():
            kind = (b"list uint " if prop.size_code else b"") + TYPE_NAMES[prop.code]
            header.append(b"property %s %s" % (kind, name.encode()))
        body.append(_interleaved(list(element.properties.values())))
    return b"\n".join(header + [b"end_header", b"".join(body)])


def _interleaved(properties: list[Property]) -> bytes:
    """The bytes of the properties' values, and of the lists' sizes, row by row."""
    columns = []
    for prop in properties:
        if prop.size_code:
            columns.append((prop.sizes.astype("<u4"), np.ones_like(prop.sizes)))
        with np.errstate(over="ignore"):
            columns.append((prop.values.astype("<" + prop.code), prop.sizes))
    widths = np.column_stack([sizes * values.itemsize for values, sizes in columns])
    owner = np.repeat(np.tile(np.arange(len(columns), dtype=np.uint8), len(widths)), widths.ravel())
    body = np.empty_like(owner)
    for column, (values, _) in enumerate(columns):
        body[owner == column] = values.view(np.uint8)
    return body.tobytes()


def _add_arrays(attributes: Any, element: Element) -> None:
    for name, prop in element.properties.items():
        if prop.size_code:
            warnings.warn(f"the PLY list {name!r} is not read", FileNote)
        else:
            attributes.AddArray(to_vtk(prop.values, name))


def colours(attributes: Any) -> Any:
    """The array of colours that is written for the points or the cells, if any."""
    array = attributes.GetArray("RGBA") or attributes.GetArray("RGB")
    fits = array and array.IsA("vtkUnsignedCharArray") and array.GetNumberOfComponents() in (3, 4)
    return array if fits else None


def write(mesh: vtkPolyData) -> bytes:
    # The writer crashes on normals and texture coordinates that are not floats.
    copy = vtkPolyData()
    copy.ShallowCopy(mesh)
    data = copy.GetPointData()
    for kind, width in ((data.NORMALS, 3), (data.TCOORDS, 2)):
        if attribute := data.GetAttribute(kind):
            values = to_numpy(attribute).reshape(mesh.GetNumberOfPoints(), -1).astype(np.float32)
            data.SetAttribute(to_vtk(np.pad(values, ((0, 0), (0, 1)))[:, :width]), kind)
    writer = vtkPLYWriter()
    if array := colours(mesh.GetPointData()) or colours(mesh.GetCellData()):
        writer.SetArrayName(array.GetName())
        writer.SetEnableAlpha(array.GetNumberOfComponents() == 4)
    return write_with(writer, copy)
