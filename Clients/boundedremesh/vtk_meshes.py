# SPDX-License-Identifier: BSD-3-Clause
"""A vtkPolyData as a block of the library, and back, as the compiled filter has it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import vtkIdList
from vtkmodules.vtkCommonDataModel import vtkPolyData, vtkPolygon

from .arrays import set_points, to_cells, view_of
from .blocks import Block, Outcome
from .execution import Progress, execute
from .host import Host
from .settings import Settings
from .vtk_arrays import Variants, add_arrays, columns_of, copy_arrays


def remesh_polydata(mesh: vtkPolyData, settings: Settings,
                    progress: Progress | None = None) -> tuple[vtkPolyData, Outcome]:
    variants = Variants()
    outcome = execute(block_of(mesh, variants), settings, Host(progress, cut_polygon=cut_polygon))
    result = vtkPolyData()
    fill_polydata(outcome.blocks[0], mesh, result, variants)
    add_fields(outcome.fields, result)
    return result, outcome


def like(model: vtkPolyData, mesh: vtkPolyData) -> vtkPolyData:
    """`mesh` in the class of `model`."""
    kind: Any = type(model)
    try:
        instance = kind()
    except TypeError:
        # The constructor wants arguments that only the subclass knows.
        instance = kind.__new__(kind)
    instance.ShallowCopy(mesh)
    if hasattr(instance, "copy_meta_from"):
        # PyVista notes here which arrays are active, boolean or complex.
        instance.copy_meta_from(model, deep=True)
    return instance


def block_of(mesh: vtkPolyData, variants: Variants) -> Block:
    """It shares memory with `mesh`."""
    points = mesh.GetPoints()
    arrays = {"Points": np.empty((0, 3)) if points is None else view_of(points.GetData())}
    for name, cells in (("Vertices", mesh.GetVerts()), ("Lines", mesh.GetLines()),
                        ("Polygons", mesh.GetPolys()), ("Strips", mesh.GetStrips())):
        arrays[name] = view_of(cells.GetConnectivityArray())
        arrays[f"{name}.Offsets"] = view_of(cells.GetOffsetsArray())
    return Block(arrays, columns_of(mesh.GetPointData(), variants),
                 columns_of(mesh.GetCellData(), variants))


def fill_polydata(block: Block, model: vtkPolyData, mesh: vtkPolyData, variants: Variants) -> None:
    """Makes `mesh` what `model` has become."""
    arrays = block.mesh
    set_points(mesh, arrays["Points"])
    mesh.SetVerts(to_cells(np.diff(arrays["Vertices.Offsets"]), arrays["Vertices"]))
    mesh.SetLines(to_cells(np.diff(arrays["Lines.Offsets"]), arrays["Lines"]))
    mesh.SetPolys(to_cells(np.full(len(arrays["Polygons"]), 3), arrays["Polygons"].ravel()))
    for columns, quality, models, target in (
            (block.point_data, block.point_quality, model.GetPointData(), mesh.GetPointData()),
            (block.cell_data, block.cell_quality, model.GetCellData(), mesh.GetCellData())):
        copy_arrays(columns, models, target, variants)
        add_arrays({column.name: column.values for column in quality}, target)
    mesh.GetFieldData().PassData(model.GetFieldData())


def add_fields(fields: Mapping[str, Any], data: Any) -> None:
    add_arrays({name: np.array([value], np.int64 if isinstance(value, int) else None)
                for name, value in fields.items()}, data.GetFieldData())


def cut_polygon(corners: Sequence[Sequence[float]]) -> list[int]:
    """As VTK draws it."""
    polygon = vtkPolygon()
    for corner in corners:
        polygon.GetPointIds().InsertNextId(polygon.GetPoints().InsertNextPoint(*corner))
    ids = vtkIdList()
    is_cut = (polygon.TriangulateLocalIds(0, ids) if hasattr(polygon, "TriangulateLocalIds")
              else polygon.Triangulate(ids))
    return [ids.GetId(i) for i in range(ids.GetNumberOfIds())] if is_cut else []
