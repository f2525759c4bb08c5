# SPDX-License-Identifier: BSD-3-Clause
"""Reads and writes mesh files, by their extension. Only VTK's own formats need VTK."""

from __future__ import annotations

import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from . import atomic, compression, meshers, parts, references
from .boundary import Selection, surface_of
from .errors import FileError, FileNote
from .formats import FORMATS, JOBS, Format, format_of, is_job, true_nature
from .grids import Grid
from .losses import note_losses
from .mesh import Mesh

__all__ = ["FORMATS", "FileError", "FileNote", "Format", "Mesh", "Selection", "check_output",
           "format_of", "load", "read_mesh", "save", "write_mesh"]


def load(path: Path, wanted: Selection = Selection()) -> Mesh:
    """A surface with its indices in range. Raises FileError, and warns with FileNote."""
    data = b""
    try:
        kind = format_of(path)
        data = path.read_bytes()
        if data and compression.is_packed(path):
            data = compression.unpack(data)
        if not data:
            raise FileError("it is empty")
        mesh = _parsed(data, kind, wanted)
        if not len(mesh.faces):
            raise FileError("it has no faces; it is truncated, or holds only points or lines")
        return mesh
    except (FileError, OSError) as error:
        cause = true_nature(data, path) or getattr(error, "strerror", str(error))
        raise FileError(f"cannot read {path}: {cause}") from None


def check_output(path: Path, source: Path) -> Format | None:
    """Raises FileError now if `save` would for any mesh. A volume mesher's input has no format."""
    with atomic.writing(path):
        kind = None if is_job(path) else format_of(path)
        companions = [meshers.surface_beside(path)] if path.suffix.lower() == ".geo" else []
        for companion in companions:
            if any(_is_same_file(companion, other) for other in (source, path)):
                raise FileError(f"its surface goes into {companion.name}, which would replace the "
                                "input or the script; choose another name")
    for each in (path, *companions):
        atomic.check_writable(each)
    return kind


def save(mesh: Mesh, path: Path, source: Path | None = None, region_array: str | None = None,
         slack: float = math.inf) -> None:
    """Writes triangles that read back bit for bit, or leaves `path` alone and raises FileError.

    `source` is the file that the mesh came from, where its references to other files start.
    `region_array` gives the parts, in formats that have such, unless the mesh has its own.
    A format that rounds may move a point by `slack`.
    """
    if is_job(path):
        _save_job(mesh, path, region_array)
        return
    with atomic.writing(path):
        kind = format_of(path)
        fitted = mesh if kind.has_lines else parts.without_marks(mesh)
        stored = fitted.copy()
        if source:
            references.move(stored, source.parent, path.parent)
        if region_array and kind.has_parts:
            parts.take_groups_from(stored, region_array)
        data = kind.write(stored)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", FileNote)
            read_back = _parsed(data, kind, Selection(lines=True))
        if kind.rounds and not _distance(read_back, fitted) <= slack:
            raise FileError(f"{kind.name}'s short numbers would change the coordinates too much "
                            "for this error bound; move the mesh to the origin, or write .msh")
        if not kind.rounds and not _same_triangles(read_back, fitted):
            raise FileError(f"{kind.name} would change the coordinates; write .vtp instead")
    note_losses(fitted, read_back, kind, region_array,
                lost_lines=mesh.first_face > fitted.first_face)
    atomic.replace({path: compression.pack(data) if compression.is_packed(path) else data})


def _save_job(mesh: Mesh, path: Path, region_array: str | None) -> None:
    stored = mesh.copy()
    if region_array:
        parts.take_groups_from(stored, region_array)
    with atomic.writing(path):
        files = JOBS[path.suffix.lower()](meshers.Domain(stored.only_faces()), path)
    meshers.note_losses(mesh, region_array)
    atomic.replace(files)


def read_mesh(path: Path) -> Any:
    """As `load`, into a vtkPolyData."""
    from .vtk_data import to_polydata
    return to_polydata(load(path))


def write_mesh(mesh: Any, path: Path, source: Path | None = None,
               region_array: str | None = None) -> None:
    """As `save`, from a vtkPolyData with any faces."""
    from ..arrays import triangulated
    from .vtk_data import from_polydata
    save(from_polydata(triangulated(mesh)), path, source, region_array)


def _parsed(data: bytes, kind: Format, wanted: Selection) -> Mesh:
    content = kind.read(data)
    return surface_of(content, wanted) if isinstance(content, Grid) else content


def _same_triangles(*meshes: Mesh) -> bool:
    """In any order, since some formats list the triangles part by part."""
    a, b = (mesh.points[mesh.triangles].reshape(-1, 9) for mesh in meshes)
    return np.array_equal(a, b) or np.array_equal(a[np.lexsort(a.T)], b[np.lexsort(b.T)])


def _distance(*meshes: Mesh) -> float:
    """The largest between corners of triangles in the same order."""
    a, b = (mesh.points[mesh.faces.ids] for mesh in meshes)
    return float(np.linalg.norm(a - b, axis=1).max(initial=0))


def _is_same_file(a: Path, b: Path) -> bool:
    return a.samefile(b) if a.exists() and b.exists() else a.resolve() == b.resolve()
