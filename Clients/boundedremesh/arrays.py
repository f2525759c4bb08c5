# SPDX-License-Identifier: BSD-3-Clause
"""Conversions between NumPy arrays and vtkPolyData. Only `view_of` shares memory."""

from __future__ import annotations

from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import (
    VTK_BIT, vtkAbstractArray, vtkBitArray, vtkDoubleArray, vtkFloatArray, vtkPoints,
    vtkTypeInt64Array, vtkUnsignedCharArray)
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

from .blocks import Array as Array


def to_vtk(values: Array, name: str | None = None) -> Any:
    """A VTK array with a tuple for each row."""
    if values.dtype.kind == "f":
        array = vtkFloatArray() if values.dtype.itemsize <= 4 else vtkDoubleArray()
    else:
        array = vtkUnsignedCharArray() if values.dtype == np.uint8 else vtkTypeInt64Array()
    array.SetName(name)
    array.SetNumberOfComponents(1 if values.ndim == 1 else values.shape[1])
    array.SetNumberOfTuples(len(values))
    view_of(array).reshape(values.shape)[...] = values
    return array


def is_flat(array: Any) -> bool:
    """Whether its values lie in memory one tuple after the other."""
    return not array.IsNumeric() or array.GetArrayType() in (
        vtkFloatArray().GetArrayType(), vtkBitArray().GetArrayType())


def view_of(array: Any) -> Array:
    """The numbers of a VTK array: its own memory if that is flat, and otherwise a copy."""
    kind = array.GetDataType()
    if kind == VTK_BIT or not is_flat(array):
        flat = vtkUnsignedCharArray() if kind == VTK_BIT else vtkAbstractArray.CreateArray(kind)
        flat.DeepCopy(array)
        array = flat
    if not array.GetNumberOfTuples():
        # An empty array has no buffer to tell its type.
        sample = array.NewInstance()
        sample.SetNumberOfComponents(array.GetNumberOfComponents())
        sample.SetNumberOfTuples(1)
        return view_of(sample)[:0]
    values = np.asarray(memoryview(array))
    return values.view(np.int8) if values.dtype.kind == "S" else values


def to_numpy(array: Any) -> Array:
    return view_of(array).copy() if array.GetNumberOfTuples() else np.empty(0, dtype=np.int64)


def attributes_of(mesh: Any) -> list[Any]:
    return [mesh.GetPointData(), mesh.GetCellData(), mesh.GetFieldData()]


def arrays_of(attributes: Any) -> list[Any]:
    return [attributes.GetAbstractArray(i) for i in range(attributes.GetNumberOfArrays())]


def set_points(mesh: vtkPolyData, coordinates: Array) -> None:
    points = vtkPoints()
    points.SetData(to_vtk(coordinates))
    mesh.SetPoints(points)


def get_points(mesh: vtkPolyData) -> Array:
    return to_numpy(mesh.GetPoints().GetData()) if mesh.GetNumberOfPoints() else np.empty((0, 3))


def from_flat(points: Array, sizes: Array, ids: Array) -> vtkPolyData:
    """A vtkPolyData from the polygons' sizes, and all their indices in a row."""
    mesh = vtkPolyData()
    set_points(mesh, points)
    mesh.SetPolys(to_cells(sizes, ids))
    return mesh


def to_cells(sizes: Array, ids: Array) -> vtkCellArray:
    cells = vtkCellArray()
    offsets = np.append(0, np.cumsum(sizes)).astype(np.int64)
    cells.SetData(to_vtk(offsets), to_vtk(ids.astype(np.int64)))
    return cells


def triangulated(mesh: vtkPolyData) -> vtkPolyData:
    """With no other faces than triangles. Indices must be in range."""
    sizes = np.diff(to_numpy(mesh.GetPolys().GetOffsetsArray()))
    if not mesh.GetNumberOfStrips() and (sizes == 3).all():
        return mesh
    cutter = vtkTriangleFilter()
    cutter.SetInputData(mesh)
    cutter.Update()
    return cutter.GetOutput()


def to_triangles(mesh: vtkPolyData) -> tuple[Array, Array]:
    """The points, and the polygons and strips as (m, 3) triangles."""
    mesh = triangulated(mesh)
    ids = to_numpy(mesh.GetPolys().GetConnectivityArray())
    return get_points(mesh), ids.astype(np.int64).reshape(-1, 3)
