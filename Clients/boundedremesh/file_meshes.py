# SPDX-License-Identifier: BSD-3-Clause
"""The mesh of a file as a block of the library, and back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .blocks import Array, Block, Column, Outcome, Role, texts
from .execution import Progress, execute
from .files.mesh import GHOSTS, HIDING_FLAGS, NORMALS, TEXTURE, Cells, Data, Mesh
from .host import Host
from .optional import has_vtk
from .settings import Settings, configure

_ROLES = {"GlobalIds": Role.GLOBAL_IDS, "PedigreeIds": Role.LABELS,
          TEXTURE: Role.TEXTURE_COORDINATES, NORMALS: Role.NORMALS}


def remesh_mesh(mesh: Mesh, settings: Settings,
                progress: Progress | None = None) -> tuple[Mesh, Outcome]:
    arrays = {"Points": mesh.points}
    for name, cells in (("Vertices", mesh.vertices), ("Lines", mesh.lines),
                        ("Polygons", mesh.faces)):
        arrays.update({name: cells.ids, f"{name}.Offsets": cells.offsets})
    block = Block(arrays, _columns(mesh.point_data), _columns(mesh.cell_data))
    outcome = execute(block, settings, Host(progress, cut_polygon=_cut_polygon))
    made = outcome.blocks[0]
    lines, vertices = (Cells(np.diff(made.mesh[f"{name}.Offsets"]), made.mesh[name])
                       for name in ("Lines", "Vertices"))
    result = Mesh(made.mesh["Points"], Cells.of(made.mesh["Polygons"]), lines, vertices,
                  _data(made.point_data, made.point_quality, mesh.point_data),
                  _data(made.cell_data, made.cell_quality, mesh.cell_data),
                  mesh.field_data.without(), is_of_volume=mesh.is_of_volume)
    for name, value in outcome.fields.items():
        result.field_data.add(name, texts([value]) if isinstance(value, str) else np.array([value]))
    return result, outcome


def triangles_of(mesh: Mesh) -> tuple[Array, Array]:
    """The points, and the faces cut into triangles."""
    if (mesh.faces.sizes == 3).all():
        return mesh.points, mesh.triangles
    bare = Mesh(mesh.points, mesh.faces)
    if has_vtk():
        from .arrays import to_triangles
        from .files.vtk_data import to_polydata
        points, faces = to_triangles(to_polydata(bare))
        # VTK is quicker, but leaves holes in some polygons.
        if len(faces) >= (mesh.faces.sizes - 2).sum():
            return points, faces
    frozen = replace(bare, cell_data=Data([("All", np.ones(len(mesh.faces)))]))
    cut = remesh_mesh(frozen, configure({"frozen_array_name": "All"}))[0]
    return cut.points, cut.triangles


def _cut_polygon(corners: Sequence[Sequence[float]]) -> list[int]:
    """As VTK draws it, if there is a VTK. Otherwise the library cuts it."""
    if not has_vtk():
        return []
    from .vtk_meshes import cut_polygon
    return cut_polygon(corners)


def _columns(data: Data) -> list[Column]:
    return [Column(name, values & HIDING_FLAGS, Role.HIDDEN)
            if name == GHOSTS and values.dtype == np.uint8 else
            Column(name, values, next((role for word, role in _ROLES.items()
                                       if data.roles.get(word) == name), Role.PLAIN))
            for name, values in data.items()]


def _data(columns: list[Column], quality: list[Column], model: Data) -> Data:
    data = Data(zip(model, (column.values for column in columns)), like=model).without(GHOSTS)
    for column in quality:
        data.add(str(column.name), column.values)
    return data
