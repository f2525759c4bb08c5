# SPDX-License-Identifier: BSD-3-Clause
"""VTK's data sets as meshes, and back."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import vtkAbstractArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes

from ..arrays import arrays_of, attributes_of, get_points, set_points, to_cells, to_numpy, to_vtk
from ..vtk_arrays import Variants, add_arrays, array_like, values_of
from .errors import FileError
from .mesh import Cells, Data, Mesh, ranges
from .names import as_text, distinct

_ROLES = {Attributes.GetAttributeTypeAsString(kind): kind
          for kind in range(Attributes.NUM_ATTRIBUTES)}


def from_polydata(source: vtkPolyData) -> Mesh:
    """Strips become triangles."""
    vertices, lines, faces, strips = (
        cells_of(cells, source.GetNumberOfPoints())
        for cells in (source.GetVerts(), source.GetLines(), source.GetPolys(), source.GetStrips()))
    mesh = Mesh(get_points(source), faces, lines, vertices, *data_of(source))
    mesh.declares_doubles = mesh.points.dtype.itemsize == 8
    if len(strips):
        corners, owners = strips.runs(3)
        counts = np.bincount(owners)
        is_odd = ranges(0 * counts, counts) % 2 == 1
        corners[is_odd] = corners[is_odd][:, [1, 0, 2]]
        # Strips repeat a point to turn a corner.
        real = (corners != np.roll(corners, 1, axis=1)).all(axis=1)
        mesh.cell_data = mesh.cell_data.take(
            np.append(np.arange(mesh.cell_count), mesh.cell_count + owners[real]))
        mesh.faces = Cells.joined([faces, Cells.of(corners[real])])
    return mesh


def to_polydata(mesh: Mesh) -> vtkPolyData:
    result = vtkPolyData()
    set_points(result, mesh.points)
    for cells, store in ((mesh.vertices, result.SetVerts), (mesh.lines, result.SetLines),
                         (mesh.faces, result.SetPolys)):
        store(to_cells(cells.sizes, cells.ids))
    for data, target in zip((mesh.point_data, mesh.cell_data, mesh.field_data),
                            attributes_of(result)):
        _fill(target, data)
    return result


def cells_of(cells: vtkCellArray, point_count: int) -> Cells:
    """VTK's readers check neither offsets nor indices."""
    offsets, ids = (to_numpy(array).astype(np.int64)
                    for array in (cells.GetOffsetsArray(), cells.GetConnectivityArray()))
    if not len(offsets):
        return Cells()
    if offsets[0] != 0 or offsets[-1] != len(ids) or (offsets[1:] < offsets[:-1]).any():
        raise FileError("the sizes of its cells do not match their indices; it is damaged")
    result = Cells(np.diff(offsets), ids)
    result.check(point_count)
    return result


def data_of(source: Any) -> tuple[Data, Data, Data]:
    """Of the points, of the cells and of the field."""
    rename_arrays(source, lambda name: name)
    return (_data(source.GetPointData(), source.GetNumberOfPoints()),
            _data(source.GetCellData(), source.GetNumberOfCells()), _data(source.GetFieldData()))


def _data(attributes: Any, count: int | None = None) -> Data:
    data = Data()
    for place, array in enumerate(arrays_of(attributes)):
        name = array.GetName() or f"Array {place}"
        if count not in (None, array.GetNumberOfTuples()):
            raise FileError(f"the array {name!r} has {array.GetNumberOfTuples()} entries where "
                            f"{count} are needed; it is damaged")
        values = values_of(array, Variants()).copy()
        data[name] = values.ravel() if array.GetNumberOfComponents() == 1 else values
        data.models[name] = array_like(array, values[:0], Variants())
        data.roles.update((role, name) for role, kind in _ROLES.items()
                          if count is not None and attributes.GetAbstractAttribute(kind) is array)
    return data


def _fill(target: Any, data: Data) -> None:
    for name, values in data.items():
        if name in data.models:
            array: vtkAbstractArray = array_like(data.models[name], values, Variants())
            array.SetName(name)
            target.AddArray(array)
        elif values.dtype == np.int64:
            # Legacy files would cut a vtkIdType to 32 bits.
            target.AddArray(to_vtk(values, name))
        else:
            add_arrays({name: values}, target)
    for role, name in data.roles.items():
        if name in data:
            target.SetActiveAttribute(name, _ROLES[role])


def rename_arrays(mesh: Any, rename: Callable[[str], str]) -> None:
    """Changes the names of all arrays and their components, in place."""
    for array in (array for attributes in attributes_of(mesh) for array in arrays_of(attributes)):
        if array.GetName():
            array.SetName(rename(as_text(array.GetName())))
        for k in range(array.GetNumberOfComponents() if array.HasAComponentName() else 0):
            if array.GetComponentName(k):
                array.SetComponentName(k, rename(as_text(array.GetComponentName(k))))


def mend_arrays(mesh: Any, mend: Callable[[bytes], bytes]) -> None:
    """Like `rename_arrays`, but names that differed still do."""
    found: dict[str, bytes] = {}
    rename_arrays(mesh, lambda name: found.setdefault(name, name.encode()).decode())
    mended = distinct(found, mend)
    rename_arrays(mesh, lambda name: mended[name].decode())
