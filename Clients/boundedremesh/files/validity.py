# SPDX-License-Identifier: BSD-3-Clause
"""Checks that what a reader returned is safe to hand to other VTK code."""

from __future__ import annotations

from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from ..arrays import arrays_of, to_numpy
from .errors import FileError


def check_surface(mesh: vtkPolyData) -> None:
    if not mesh.GetNumberOfPolys() + mesh.GetNumberOfStrips():
        raise FileError("it has no faces; it is truncated, or holds only points or lines")
    for cells in (mesh.GetVerts(), mesh.GetLines(), mesh.GetPolys(), mesh.GetStrips()):
        check_cells(cells, mesh.GetNumberOfPoints())
    check_arrays(mesh)


def check_cells(cells: vtkCellArray, point_count: int) -> None:
    offsets, ids = to_numpy(cells.GetOffsetsArray()), to_numpy(cells.GetConnectivityArray())
    if len(offsets) and (offsets[0] != 0 or offsets[-1] != len(ids)
                         or (offsets[1:] < offsets[:-1]).any()):
        raise FileError("the sizes of its cells do not match their indices; it is damaged")
    if (outside := (ids < 0) | (ids >= point_count)).any():
        cell = np.searchsorted(offsets, outside.argmax(), side="right") - 1
        raise FileError(f"cell {cell} uses point {ids[outside][0]}, but there are {point_count} "
                        "points, numbered from 0")


def check_arrays(mesh: Any) -> None:
    for attributes, count in ((mesh.GetPointData(), mesh.GetNumberOfPoints()),
                              (mesh.GetCellData(), mesh.GetNumberOfCells())):
        for array in arrays_of(attributes):
            if array.GetNumberOfTuples() != count:
                raise FileError(f"the array {array.GetName()!r} has {array.GetNumberOfTuples()} "
                                f"entries where {count} are needed; it is damaged")
