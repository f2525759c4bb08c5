# SPDX-License-Identifier: BSD-3-Clause
"""Reads and writes mesh files, by their extension."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

from ..arrays import copy_rows, has_only_triangles, shallow_copy, to_triangles
from . import atomic, compression, guard, names, parts, references
from .errors import FileError, FileNote
from .formats import FORMATS, Format, format_of, true_nature
from .losses import note_losses
from .validity import check_surface

__all__ = ["FORMATS", "FileError", "FileNote", "Format", "format_of", "read_mesh", "write_mesh"]


def read_mesh(path: Path) -> vtkPolyData:
    """A surface with its indices in range. Raises FileError, and warns with FileNote."""
    data = b""
    try:
        kind = format_of(path)
        data = path.read_bytes()
        if data and compression.is_packed(path):
            data = compression.unpack(data)
        if not data:
            raise FileError("it is empty")
        if kind.needs_guard:
            guard.rehearse(kind.read, data)
        mesh = kind.read(data)
        names.rename_arrays(mesh, lambda name: name)
        check_surface(mesh)
        return mesh
    except (FileError, OSError) as error:
        cause = true_nature(data, path) or getattr(error, "strerror", str(error))
        raise FileError(f"cannot read {path}: {cause}") from None


def write_mesh(mesh: vtkPolyData, path: Path, source: Path | None = None,
               region_array: str | None = None) -> None:
    """Writes triangles that read back bit for bit, or leaves `path` alone and raises FileError.

    `source` is the file that the mesh came from, where its references to other files start.
    `region_array` gives the parts, in formats that have such, unless the mesh has its own.
    """
    with atomic.writing(path):
        kind = format_of(path)
        fitted = _fitted(mesh, kind)
        stored = shallow_copy(fitted)
        if source:
            references.move(stored, source.parent, path.parent)
        if region_array and kind.has_parts:
            parts.take_groups_from(stored, region_array)
        data = kind.write(stored)
        read_back = kind.read(data)
        if not _same_triangles(read_back, fitted):
            raise FileError(f"{kind.name} would change the coordinates; write .vtp instead")
    note_losses(fitted, read_back, kind, region_array,
                lost_lines=not kind.has_lines and bool(_other_cells(mesh)))
    atomic.replace(path, compression.pack(data) if compression.is_packed(path) else data)


def _other_cells(mesh: vtkPolyData) -> int:
    return mesh.GetNumberOfVerts() + mesh.GetNumberOfLines()


def _fitted(mesh: vtkPolyData, kind: Format) -> vtkPolyData:
    """The mesh in triangles, without the cells that the format cannot hold."""
    if not has_only_triangles(mesh):
        cutter = vtkTriangleFilter()
        cutter.SetInputData(mesh)
        cutter.Update()
        mesh = cutter.GetOutput()
    if kind.has_lines or not _other_cells(mesh):
        return mesh
    surface = vtkPolyData()
    surface.SetPoints(mesh.GetPoints())
    surface.SetPolys(mesh.GetPolys())
    surface.GetPointData().ShallowCopy(mesh.GetPointData())
    surface.GetFieldData().ShallowCopy(mesh.GetFieldData())
    copy_rows(mesh.GetCellData(), np.arange(_other_cells(mesh), mesh.GetNumberOfCells()),
              surface.GetCellData())
    return surface


def _same_triangles(*meshes: vtkPolyData) -> bool:
    """In any order, since some formats list the triangles part by part."""
    a, b = (points[faces].reshape(-1, 9) for points, faces in map(to_triangles, meshes))
    return np.array_equal(a, b) or np.array_equal(a[np.lexsort(a.T)], b[np.lexsort(b.T)])
