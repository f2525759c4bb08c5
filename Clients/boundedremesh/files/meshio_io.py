# SPDX-License-Identifier: BSD-3-Clause
"""Runs meshio, which is optional, and turns its meshes into surfaces."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonDataModel import vtkPolyData

from ..arrays import Array, to_numpy, to_vtk
from . import grids, parts
from .errors import FileError, FileNote
from .guard import guarded
from .vtk_io import scratch_file

_CELL_TYPES = {
    "triangle": model.VTK_TRIANGLE, "triangle6": model.VTK_QUADRATIC_TRIANGLE,
    "quad": model.VTK_QUAD, "quad8": model.VTK_QUADRATIC_QUAD, "quad9": model.VTK_BIQUADRATIC_QUAD,
    "tetra": model.VTK_TETRA, "tetra10": model.VTK_QUADRATIC_TETRA,
    "hexahedron": model.VTK_HEXAHEDRON, "hexahedron20": model.VTK_QUADRATIC_HEXAHEDRON,
    "hexahedron27": model.VTK_TRIQUADRATIC_HEXAHEDRON,
    "wedge": model.VTK_WEDGE, "wedge15": model.VTK_QUADRATIC_WEDGE,
    "pyramid": model.VTK_PYRAMID, "pyramid13": model.VTK_QUADRATIC_PYRAMID,
}


@dataclass
class Content:
    """What a file holds. Cell data has an array for each block of cells."""

    points: Array
    blocks: list[tuple[str, int, Array]]  # the cells' type, dimension and points
    labels: list[Array]
    point_data: dict[str, Array]
    cell_data: dict[str, list[Array]]
    notes: list[str] = field(default_factory=list)


def library() -> Any:
    try:
        import meshio
    except ImportError:
        raise FileError("this format needs meshio; install it with 'pip install meshio', or on "
                        "Debian as python3-meshio") from None
    return meshio


def read_with(read: Callable[[Any, str], Content], data: bytes) -> Content:
    """Calls `read` with meshio and a file's name. meshio trusts every count that it meets."""
    def attempt() -> Content:
        try:
            return read(meshio, str(path))
        except (FileError, MemoryError):
            raise
        except Exception as error:
            cause = f"{type(error).__name__} {error}".strip()
            raise FileError(f"it is truncated or damaged (meshio: {ascii(cause)[1:-1][:200]})")

    meshio = library()
    with scratch_file() as path:
        path.write_bytes(data)
        return guarded(attempt, len(data))


def content_of(mesh: Any, labels: str) -> Content:
    """Takes the cell array `labels` as such."""
    blocks = [(block.type, block.dim, block.data) for block in mesh.cells]
    cell_data = dict(mesh.cell_data)
    found = cell_data.pop(labels, None) or [np.zeros(len(ids), int) for *_, ids in blocks]
    for name, arrays in {**cell_data, labels: found}.items():
        if [len(values) for values in arrays] != [len(ids) for *_, ids in blocks]:
            raise FileError(f"only some of its elements have {name!r}; save it with all or none")
    return Content(np.asarray(mesh.points, float), blocks, found, dict(mesh.point_data), cell_data)


def surface_of(content: Content, names: dict[int, dict[int, bytes]]) -> vtkPolyData:
    """The labels of faces become groups, and those of solids materials. `names` go by dimension."""
    for note in content.notes:
        warnings.warn(note, FileNote)
    if others := sum(len(ids) for _, dimension, ids in content.blocks if dimension < 2):
        warnings.warn(f"the {others:,} point and line elements are not read, as they would not fit "
                      "the new triangles", FileNote)
    chosen = [k for k, (_, dimension, ids) in enumerate(content.blocks)
              if dimension > 1 and len(ids)]
    if not chosen or content.points.ndim != 2 or content.points.shape[1] not in (2, 3):
        return vtkPolyData()
    grid, rows = _grid_of(content.points, [content.blocks[k] for k in chosen])
    for name, values in content.point_data.items():
        grid.GetPointData().AddArray(to_vtk(values, name))
    for name, arrays in content.cell_data.items():
        grid.GetCellData().AddArray(to_vtk(np.concatenate([arrays[k] for k in chosen])[rows], name))
    kinds = {dimension: kind for dimension, kind in ((2, parts.GROUP), (3, parts.MATERIAL))
             if any(content.blocks[k][1] == dimension for k in chosen)}
    for dimension, kind in kinds.items():
        labels = [content.labels[k] * (content.blocks[k][1] == dimension) for k in chosen]
        grid.GetCellData().AddArray(to_vtk(np.concatenate(labels)[rows], kind + "Ids"))

    mesh = grids.surface_of(grid, from_solids=[parts.MATERIAL + "Ids"] * (3 in kinds))
    for dimension, kind in kinds.items() if mesh.GetNumberOfCells() else []:
        ids = to_numpy(mesh.GetCellData().GetArray(kind + "Ids"))
        mesh.GetCellData().RemoveArray(kind + "Ids")
        # The label of the one volume tells nothing about the surface.
        if dimension == 2 or (ids != ids[0]).any():
            parts.attach(mesh, kind, ids, names.get(dimension, {}))
    return mesh


def _grid_of(points: Array, blocks: list[tuple[str, int, Array]]) -> tuple[Any, Array]:
    """The grid, and the places of its cells among all in the blocks."""
    for kind, _, _ in blocks:
        if kind not in _CELL_TYPES:
            raise FileError(f"it has elements of the type {kind}; save it with elements of order 1")
    types = np.concatenate([np.full(len(ids), _CELL_TYPES[kind]) for kind, _, ids in blocks])
    sizes = np.concatenate([np.full(len(ids), ids.shape[1]) for *_, ids in blocks])
    # VTK's wedge has its triangles the other way round.
    ids = np.concatenate([(ids[:, [0, 2, 1, 3, 5, 4]] if kind == "wedge" else ids).ravel()
                          for kind, _, ids in blocks])
    # Gmsh repeats an element for each of its groups, but a repeated solid would hide its faces.
    kept = np.ones(len(types), dtype=bool)
    for kind in {kind for kind, dimension, _ in blocks if dimension == 3}:
        alike = np.flatnonzero(types == _CELL_TYPES[kind])
        cells = np.concatenate([ids for other, _, ids in blocks if other == kind])
        kept[alike] = False
        kept[alike[np.unique(cells, axis=0, return_index=True)[1]]] = True
    points = np.column_stack([points, np.zeros(len(points))])[:, :3]
    grid = grids.from_cells(points, types[kept], sizes[kept], ids[np.repeat(kept, sizes)])
    return grid, np.flatnonzero(kept)


def write_with(write: Callable[[Any, str], None]) -> bytes:
    with scratch_file() as path:
        write(library(), str(path))
        return path.read_bytes()
