# SPDX-License-Identifier: BSD-3-Clause
"""VTK's legacy format."""

import re

from vtkmodules.vtkCommonDataModel import VTK_QUAD, vtkPolyData, vtkUnstructuredGrid
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkIOLegacy import vtkPolyDataReader, vtkPolyDataWriter, vtkUnstructuredGridReader

from ..arrays import to_numpy
from . import text
from .errors import FileError, check_claim
from .validity import check_arrays, check_cells
from .vtk_io import read_with, write_with

_HEADER = re.compile(rb"# *vtk DataFile Version[^\r\n]*(?:\r+\n|\r|\n)[^\r\n]*"
                     rb"(?:\s|#[^\r\n]*[\r\n])+(ASCII|BINARY)\b", re.IGNORECASE)
_COUNTS = re.compile(rb"(?im)^[ \t]*(POINTS|VERTICES|LINES|POLYGONS|TRIANGLE_STRIPS|CELLS"
                     rb"|CELL_TYPES|POINT_DATA|CELL_DATA)[ \t]+(-?\d{1,99})(?:[ \t]+(-?\d{1,99}))?")
_READERS = {b"POLYDATA": vtkPolyDataReader, b"UNSTRUCTURED_GRID": vtkUnstructuredGridReader}
_NOT_A_SURFACE = "not a surface; apply Extract Surface in ParaView and save the result"


def read(data: bytes) -> vtkPolyData:
    data = _mended(text.to_utf8(data).lstrip())
    dataset = re.search(rb"(?i)\bDATASET\s+(\w+)", data.split(b"\n", 2)[-1][:4096])
    if not dataset:
        raise FileError("it has no DATASET line; it is truncated or damaged")
    if dataset[1].upper() not in _READERS:
        raise FileError(f"it holds a {text.quote(dataset[1])}, {_NOT_A_SURFACE}")
    for section, *counts in _COUNTS.findall(data):
        for count in counts:
            check_claim(int(count or 0), f"entries in {section.decode()}", len(data) // 2)
    reader = _READERS[dataset[1].upper()]()
    for kind in ("Scalars", "ColorScalars", "Vectors", "Normals", "TCoords", "Tensors", "Fields"):
        getattr(reader, f"ReadAll{kind}On")()
    mesh = read_with(reader, data)
    return mesh if isinstance(mesh, vtkPolyData) else _surface_cells(mesh)


def _mended(data: bytes) -> bytes:
    header = _HEADER.match(data)
    if not header:
        raise FileError('it does not begin with "# vtk DataFile Version", a title, and ASCII or '
                        "BINARY")
    if header[1].upper() == b"BINARY":
        return data
    version, _, body = text.plain(data).split(b"\n", 2)
    # The format has no comments. Names and strings cannot hold a space, so "# " is safe to drop.
    start = version + b"\nmesh\n"
    return text.with_decimal_points(start + re.sub(rb"(?<!\S)#+ .*", b"", body), len(start))


def _surface_cells(grid: vtkUnstructuredGrid) -> vtkPolyData:
    """Many programs save a surface as an unstructured grid."""
    if not grid.GetNumberOfCells() or not grid.GetCellTypesArray():
        return vtkPolyData()
    if to_numpy(grid.GetCellTypesArray()).max() > VTK_QUAD:
        raise FileError(f"it holds solid or curved cells, {_NOT_A_SURFACE}")
    check_cells(grid.GetCells(), grid.GetNumberOfPoints())
    check_arrays(grid)
    converter = vtkDataSetSurfaceFilter()
    converter.SetInputData(grid)
    converter.Update()
    return converter.GetOutput()


def write(mesh: vtkPolyData) -> bytes:
    writer = vtkPolyDataWriter()
    # ASCII would round the coordinates. Version 4.2 is what programs besides VTK read.
    writer.SetFileTypeToBinary()
    writer.SetFileVersion(42)
    return write_with(writer, mesh)
