# SPDX-License-Identifier: BSD-3-Clause
"""Reads and writes mesh files, by their extension."""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData

from ..arrays import to_triangles
from . import atomic, legacy, obj, off, ply, stl, text, vtp
from .errors import FileError, FileNote
from .validity import arrays_of, check_surface

__all__ = ["FORMATS", "FileError", "FileNote", "Format", "format_of", "read_mesh", "write_mesh"]


@dataclass(frozen=True)
class Format:
    name: str
    read: Callable[[bytes], vtkPolyData]
    write: Callable[[vtkPolyData], bytes]
    has_doubles: bool
    has_lines: bool
    # The point and cell arrays of a mesh that the format stores.
    stored_arrays: Callable[[Any, Any], list[Any]]


def _all_arrays(points: Any, cells: Any) -> list[Any]:
    return arrays_of(points) + arrays_of(cells)


def _shading(points: Any, _: Any) -> list[Any]:
    return [points.GetNormals(), points.GetTCoords()]


def _shading_and_colours(points: Any, cells: Any) -> list[Any]:
    return _shading(points, cells) + [ply.colours(points), ply.colours(cells)]


FORMATS = {
    ".vtp": Format("VTP", vtp.read, vtp.write, True, True, _all_arrays),
    ".vtk": Format("legacy VTK", legacy.read, legacy.write, True, True, _all_arrays),
    ".stl": Format("STL", stl.read, stl.write, False, False, lambda *_: []),
    ".ply": Format("PLY", ply.read, ply.write, False, False, _shading_and_colours),
    ".obj": Format("OBJ", obj.read, obj.write, True, False, _shading),
    ".off": Format("OFF", off.read, off.write, True, False, lambda *_: []),
}

# How files that end up under the wrong name begin, and their own extension or what they are.
_SIGNATURES = {
    rb"(?s).{0,200}<VTKFile[^>]*\"PolyData": ".vtp",
    rb"# vtk DataFile": ".vtk",
    rb"solid.*\s+facet": ".stl",
    rb"ply\s": ".ply",
    rb"(#.*\n\s*)*(v|mtllib|o) ": ".obj",
    rb"(#.*\n\s*)*C?N?OFF": ".off",
    rb"\x1f\x8b|PK\x03\x04|\xfd7zXZ|BZh\d|7z\xbc": "a compressed archive; unpack it first",
    rb"(?i)<!doctype html|<html": "a web page, perhaps from a failed download",
    rb"version \S*git-lfs": "a Git LFS pointer; fetch the real file with git lfs pull",
    rb"\x89PNG|\xff\xd8\xff|%PDF": "a picture or a document, not a mesh",
    rb"ISO-10303": "a STEP model; export it as a mesh first",
}


def format_of(path: Path) -> Format:
    if path.suffix.lower() not in FORMATS:
        raise FileError(f"its name must end in one of {', '.join(FORMATS)}")
    return FORMATS[path.suffix.lower()]


def read_mesh(path: Path) -> vtkPolyData:
    """A surface with its indices in range. Raises FileError, and warns with FileNote."""
    data = b""
    try:
        kind = format_of(path)
        data = path.read_bytes()
        if not data:
            raise FileError("it is empty")
        mesh = kind.read(data)
        check_surface(mesh)
        return mesh
    except (FileError, OSError) as error:
        cause = _true_nature(data, path) or getattr(error, "strerror", str(error))
        raise FileError(f"cannot read {path}: {cause}") from None


def _true_nature(data: bytes, path: Path) -> str | None:
    start = text.to_utf8(data[:1024]).lstrip()
    nature = next((what for sign, what in _SIGNATURES.items() if re.match(sign, start)), None)
    if nature is None or nature == path.suffix.lower():
        return None
    if nature in FORMATS:
        return f"its content is {FORMATS[nature].name}; rename it to end in {nature}"
    return f"it is {nature}"


def write_mesh(mesh: vtkPolyData, path: Path) -> None:
    """Writes triangles that read back bit for bit, or leaves `path` alone and raises FileError."""
    with atomic.writing(path):
        kind = format_of(path)
        data = kind.write(mesh if kind.has_lines else _polygons_only(mesh))
        read_back = kind.read(data)
        written, wanted = to_triangles(read_back), to_triangles(mesh)
        if not np.array_equal(written[0][written[1]], wanted[0][wanted[1]]):
            raise FileError(f"{kind.name} would change the coordinates; write .vtp instead")
    _note_losses(mesh, read_back, kind)
    atomic.replace(path, data)


def _polygons_only(mesh: vtkPolyData) -> vtkPolyData:
    others = mesh.GetNumberOfVerts() + mesh.GetNumberOfLines()
    if not others:
        return mesh
    surface = vtkPolyData()
    surface.SetPoints(mesh.GetPoints())
    surface.SetPolys(mesh.GetPolys())
    surface.GetPointData().ShallowCopy(mesh.GetPointData())
    surface.GetCellData().CopyAllocate(mesh.GetCellData())
    surface.GetCellData().CopyData(mesh.GetCellData(), 0, mesh.GetNumberOfPolys(), others)
    return surface


def _note_losses(mesh: vtkPolyData, read_back: vtkPolyData, kind: Format) -> None:
    """What is stored depends on VTK's version too, so the file has the last word."""
    before, after = ((each.GetPointData(), each.GetCellData()) for each in (mesh, read_back))
    kept = [array for array, copy in zip(kind.stored_arrays(*before), kind.stored_arrays(*after))
            if copy]
    lost = [repr(array.GetName()) for array in _all_arrays(*before) if array not in kept]
    if not kind.has_lines and mesh.GetNumberOfVerts() + mesh.GetNumberOfLines():
        lost.append("vertex and line cells")
    if lost:
        warnings.warn(f"{kind.name} leaves out {', '.join(lost)}; .vtp keeps everything", FileNote)
