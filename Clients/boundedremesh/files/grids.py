# SPDX-License-Identifier: BSD-3-Clause
"""Unstructured grids: many programs save a surface as one, and a volume has a boundary."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonCore import vtkIdList
from vtkmodules.vtkCommonDataModel import (
    VTK_LINE, VTK_NUMBER_OF_CELL_TYPES, VTK_POLY_LINE, VTK_POLY_VERTEX, VTK_QUAD, VTK_TRIANGLE,
    VTK_VERTEX, vtkCellTypes, vtkGenericCell, vtkPolyData, vtkUnstructuredGrid)
from vtkmodules.vtkFiltersCore import vtkThreshold
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter

from ..arrays import (Array, copy_rows, from_flat, get_points, to_cells, to_id_list, to_numpy,
                      to_vtk)
from .errors import FileError, FileNote
from .guard import guarded
from .validity import check_arrays, check_cells
from .vtk_io import complaints_refused

Face = tuple[list[int], int, int]  # its points, the cell that labels it, the cell that it bounds

# VTK 9.6 deprecated two methods as it brought this class.
_UTILITIES = getattr(model, "vtkCellTypeUtilities", None)


def _cell_types(grid: vtkUnstructuredGrid) -> Any:
    return grid.GetCellTypes() if _UTILITIES else grid.GetCellTypesArray()


def from_cells(points: Array, types: Array, sizes: Array, ids: Array) -> vtkUnstructuredGrid:
    grid = vtkUnstructuredGrid()
    grid.SetPoints(from_flat(points, sizes[:0], ids[:0]).GetPoints())
    grid.SetCells(to_vtk(types.astype(np.uint8)), to_cells(sizes, ids))
    return grid


def from_surface(mesh: vtkPolyData) -> vtkUnstructuredGrid:
    """The polygons must be triangles."""
    cells = (mesh.GetVerts(), mesh.GetLines(), mesh.GetPolys())
    sizes = [np.diff(to_numpy(each.GetOffsetsArray())) for each in cells]
    types = [np.where(sizes[0] == 1, VTK_VERTEX, VTK_POLY_VERTEX),
             np.where(sizes[1] == 2, VTK_LINE, VTK_POLY_LINE), np.full_like(sizes[2], VTK_TRIANGLE)]
    grid = from_cells(get_points(mesh), np.concatenate(types), np.concatenate(sizes),
                      np.concatenate([to_numpy(each.GetConnectivityArray()) for each in cells]))
    grid.GetPointData().ShallowCopy(mesh.GetPointData())
    grid.GetCellData().ShallowCopy(mesh.GetCellData())
    grid.GetFieldData().ShallowCopy(mesh.GetFieldData())
    return grid


def surface_of(grid: vtkUnstructuredGrid, from_solids: Sequence[str] = ()) -> vtkPolyData:
    """The surface cells, and the boundary of the solid ones.

    A face of the boundary has the data of the surface cell that lies on it, or else of its solid
    cell. The cell arrays `from_solids` always come from the solid cell.
    """
    if not grid.GetNumberOfCells() or not _cell_types(grid):
        return vtkPolyData()
    check_cells(grid.GetCells(), grid.GetNumberOfPoints())
    check_arrays(grid)
    types = to_numpy(_cell_types(grid))
    with complaints_refused():
        dimensions = _dimensions(grid, types)
        mesh = _extracted(grid) if types.max() <= VTK_QUAD else _boundary(grid, dimensions,
                                                                          from_solids)
    if not all(map((_UTILITIES or vtkCellTypes).IsLinear, np.unique(types).tolist())):
        warnings.warn("curved cells are read as flat triangles between their nodes", FileNote)
    mesh.GetFieldData().ShallowCopy(grid.GetFieldData())
    return mesh


def _dimensions(grid: vtkUnstructuredGrid, types: Array) -> Array:
    """Of each cell. VTK would read beyond the end of a cell that has too few points."""
    sizes = np.diff(to_numpy(grid.GetCells().GetOffsetsArray()))
    if len(sizes) != len(types):
        raise FileError(f"it has {len(sizes)} cells but {len(types)} cell types; it is damaged")
    dimensions = np.zeros(len(types), dtype=int)
    cell = vtkGenericCell()
    for kind in np.unique(types).tolist():
        cell.SetCellType(kind if kind < VTK_NUMBER_OF_CELL_TYPES else 0)
        if cell.GetCellType() != kind:
            raise FileError(f"it has cells of the unknown type {kind}; it is damaged")
        if (short := (types == kind) & (sizes < cell.GetNumberOfPoints())).any():
            raise FileError(f"cell {short.argmax()} has too few points for its type; it is damaged")
        dimensions[types == kind] = cell.GetCellDimension()
    return dimensions


def _extracted(grid: vtkUnstructuredGrid) -> vtkPolyData:
    extractor = vtkDataSetSurfaceFilter()
    extractor.SetInputData(grid)
    extractor.Update()
    return extractor.GetOutput()


def _boundary(grid: vtkUnstructuredGrid, dimensions: Array,
              from_solids: Sequence[str]) -> vtkPolyData:
    # Polyhedra and cells of higher order have more to them than can be checked beforehand.
    faces = guarded(lambda: _faces(grid, dimensions), 1024 * grid.GetActualMemorySize())
    corners = np.array([point for face in faces for point in face[0]], int)
    used, ids = np.unique(corners, return_inverse=True)
    mesh = from_flat(get_points(grid)[used], np.array([len(face[0]) for face in faces], int), ids)
    copy_rows(grid.GetPointData(), used, mesh.GetPointData())
    labels, owners = np.array([face[1:] for face in faces], int).reshape(-1, 2).T
    copy_rows(grid.GetCellData(), labels, mesh.GetCellData())
    for name in from_solids:
        if (array := grid.GetCellData().GetArray(name)) is not None:
            mesh.GetCellData().AddArray(to_vtk(to_numpy(array)[owners], name))

    inner = np.count_nonzero(dimensions == 2) - len(np.unique(labels[dimensions[labels] == 2]))
    left_out = [f"{count:,} {things}" for count, things in (
        (inner, "faces inside it"), (np.count_nonzero(dimensions < 2), "vertex and line cells"))
        if count]
    without = f", without the {' and the '.join(left_out)}" if left_out else ""
    if solids := np.count_nonzero(dimensions == 3):
        warnings.warn(f"the input is a volume mesh; the boundary of its {solids:,} cells is "
                      f"remeshed{without}", FileNote)
    elif without:
        warnings.warn(f"the input's curved surface is read{without}", FileNote)
    return mesh


def _faces(grid: vtkUnstructuredGrid, dimensions: Array) -> list[Face]:
    """The solids' boundary, then the surface cells that are no face of a solid."""
    dimension = dimensions.tolist()
    has_both = 2 in dimension and 3 in dimension
    found = vtkIdList()

    def cells_on(points: list[int], cell: int, wanted: int) -> list[int]:
        if not has_both:
            return []
        grid.GetCellNeighbors(cell, to_id_list(points), found)
        return sorted(other for other in map(found.GetId, range(found.GetNumberOfIds()))
                      if dimension[other] == wanted)

    faces = [(points, label, solid) for points, solid in _polygons(grid, dimensions == 3)
             for label in cells_on(points, solid, 2) or [solid]]
    return faces + [(points, cell, cell) for points, cell in _polygons(grid, dimensions == 2)
                    if not cells_on(points, cell, 3)]


def _polygons(grid: vtkUnstructuredGrid, chosen: Array) -> list[tuple[list[int], int]]:
    """The outer polygons of the chosen cells, and the cell of each, in the grid's numbering."""
    if not chosen.any():
        return []
    numbered = vtkUnstructuredGrid()
    numbered.CopyStructure(grid)
    numbered.GetPointData().AddArray(to_vtk(np.arange(grid.GetNumberOfPoints(), dtype=float), "Id"))
    numbered.GetCellData().AddArray(to_vtk(np.where(chosen, np.arange(len(chosen)), -1), "Id"))
    extractor = vtkThreshold()
    extractor.SetInputData(numbered)
    extractor.SetInputArrayToProcess(0, 0, 0, numbered.FIELD_ASSOCIATION_CELLS, "Id")
    extractor.SetLowerThreshold(0)
    extractor.Update()
    return _listed(_extracted(extractor.GetOutput()))


def _listed(surface: vtkPolyData) -> list[tuple[list[int], int]]:
    if not surface.GetNumberOfCells():
        return []
    points, cells = (to_numpy(data.GetArray("Id")).round().astype(int)
                     for data in (surface.GetPointData(), surface.GetCellData()))
    polygons = []
    owners = iter(cells[surface.GetNumberOfVerts() + surface.GetNumberOfLines():].tolist())
    for kind in (surface.GetPolys(), surface.GetStrips()):
        ids = points[to_numpy(kind.GetConnectivityArray())].tolist()
        offsets = to_numpy(kind.GetOffsetsArray()).tolist()
        for start, end, cell in zip(offsets, offsets[1:], owners):
            row = ids[start:end]
            if kind is surface.GetPolys():
                polygons.append((row, cell))
            else:
                polygons += [([row[k + k % 2], row[k + 1 - k % 2], row[k + 2]], cell)
                             for k in range(len(row) - 2)]
    return polygons
