# SPDX-License-Identifier: BSD-3-Clause
"""Conversions between NumPy arrays and vtkPolyData. Neither side shares memory with the other."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from vtkmodules.vtkCommonCore import (
    VTK_BIT, VTK_CHAR, vtkDoubleArray, vtkFloatArray, vtkIdList, vtkPoints, vtkTypeInt64Array,
    vtkUnsignedCharArray)
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

Array = NDArray[Any]


def to_vtk(values: Array, name: str | None = None) -> Any:
    """A VTK array with a tuple for each row."""
    if values.dtype.kind == "f":
        array = vtkFloatArray() if values.dtype.itemsize <= 4 else vtkDoubleArray()
    else:
        array = vtkUnsignedCharArray() if values.dtype == np.uint8 else vtkTypeInt64Array()
    array.SetName(name)
    array.SetNumberOfComponents(1 if values.ndim == 1 else values.shape[1])
    array.SetNumberOfTuples(len(values))
    if values.size:
        np.asarray(array)[...] = values
    return array


def to_numpy(array: Any) -> Array:
    return np.array(array) if array.GetNumberOfTuples() else np.empty(0, dtype=np.int64)


def numbers_of(array: Any) -> Array | None:
    """Like `to_numpy`, but None for no array, or one of strings."""
    if not array or not array.IsNumeric():
        return None
    if array.GetDataType() in (VTK_BIT, VTK_CHAR):
        # NumPy cannot view these as numbers.
        wide = vtkTypeInt64Array()
        wide.DeepCopy(array)
        return to_numpy(wide)
    return to_numpy(array)


def attributes_of(mesh: Any) -> list[Any]:
    return [mesh.GetPointData(), mesh.GetCellData(), mesh.GetFieldData()]


def arrays_of(attributes: Any) -> list[Any]:
    return [attributes.GetAbstractArray(i) for i in range(attributes.GetNumberOfArrays())]


def to_id_list(ids: Sequence[int]) -> vtkIdList:
    result = vtkIdList()
    result.SetNumberOfIds(len(ids))
    for place, value in enumerate(ids):
        result.SetId(place, value)
    return result


def copy_rows(source: Any, rows: Array, target: Any) -> None:
    """Fills the point or cell data `target` with the given rows of all arrays of `source`."""
    target.CopyAllOn()
    target.CopyAllocate(source, len(rows))
    if len(rows):
        target.CopyData(source, to_id_list(rows.tolist()), to_id_list(range(len(rows))))


def shallow_copy(mesh: vtkPolyData) -> vtkPolyData:
    """A mesh with the same arrays, to which others can be added."""
    copy = vtkPolyData()
    copy.ShallowCopy(mesh)
    return copy


def set_points(mesh: vtkPolyData, coordinates: Array) -> None:
    points = vtkPoints()
    points.SetData(to_vtk(coordinates))
    mesh.SetPoints(points)


def get_points(mesh: vtkPolyData) -> Array:
    return to_numpy(mesh.GetPoints().GetData()) if mesh.GetNumberOfPoints() else np.empty((0, 3))


def to_polydata(points: ArrayLike, faces: ArrayLike) -> vtkPolyData:
    """A vtkPolyData from (n, 3) coordinates and polygons of point indices, which count from 0.

    `faces` is an (m, k) array, or a list of lists if the polygons differ in size. Float32 points
    stay floats; all others become doubles.
    """
    coordinates = np.asarray(points)
    if coordinates.size == 0:
        coordinates = np.empty((0, 3))
    if coordinates.ndim != 2 or coordinates.shape[1] != 3 or coordinates.dtype.kind not in "fiu":
        raise ValueError("points must be real numbers in the shape (n, 3), "
                         f"not {coordinates.dtype} in the shape {coordinates.shape}")
    sizes, ids = _flatten(faces)
    if ids.size and ids.dtype.kind not in "iu":
        raise ValueError(f"faces must hold integer point indices, not {ids.dtype}")
    if (sizes < 3).any():
        raise ValueError(f"face {np.argmax(sizes < 3)} has fewer than three corners")
    is_single = coordinates.dtype == np.float32
    return from_flat(coordinates if is_single else coordinates.astype(float), sizes, ids)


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


def _flatten(faces: Any) -> tuple[Array, Array]:
    if not isinstance(faces, Sequence):
        faces = np.asarray(faces)
        if faces.ndim == 2:
            return np.full(len(faces), faces.shape[1]), faces.ravel()
    try:
        return (np.array([len(face) for face in faces], dtype=np.int64),
                np.array([index for face in faces for index in face]))
    except TypeError:
        raise ValueError("faces must have one row of point indices for each polygon") from None


def has_only_triangles(mesh: vtkPolyData) -> bool:
    """Among its faces."""
    sizes = np.diff(to_numpy(mesh.GetPolys().GetOffsetsArray()))
    return not mesh.GetNumberOfStrips() and bool((sizes == 3).all())


def to_triangles(mesh: vtkPolyData) -> tuple[Array, Array]:
    """The points, and the polygons and strips as (m, 3) triangles. Indices must be in range."""
    if not has_only_triangles(mesh):
        cutter = vtkTriangleFilter()
        cutter.SetInputData(mesh)
        cutter.Update()
        mesh = cutter.GetOutput()
    ids = to_numpy(mesh.GetPolys().GetConnectivityArray())
    return get_points(mesh), ids.astype(np.int64).reshape(-1, 3)
