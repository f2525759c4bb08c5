# SPDX-License-Identifier: BSD-3-Clause
"""VTK's unstructured grids. VTK knows the shapes of its cells, and is asked once for each."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkGenericCell, vtkUnstructuredGrid

from ..arrays import Array, attributes_of, get_points, set_points, to_cells, to_numpy, to_vtk
from . import parts, vtk_data
from .errors import FileError
from .grids import Elements, Grid
from .guard import guarded
from .mesh import GHOSTS, HIDING_FLAGS, Cells, Mesh, classes
from .shapes import Face, Ring, Shape, agreeing
from .vtk_io import complaints_refused

_DEGREES = "HigherOrderDegrees"
_BEZIER = range(model.VTK_BEZIER_CURVE, model.VTK_BEZIER_PYRAMID + 1)
# Each of these has faces of its own.
_IRREGULAR = (model.VTK_POLYHEDRON, model.VTK_CONVEX_POINT_SET)


def from_mesh(mesh: Mesh) -> vtkUnstructuredGrid:
    types = np.concatenate([
        np.where(mesh.vertices.sizes == 1, model.VTK_VERTEX, model.VTK_POLY_VERTEX),
        np.where(mesh.lines.sizes == 2, model.VTK_LINE, model.VTK_POLY_LINE),
        np.full(len(mesh.faces), model.VTK_TRIANGLE)])
    grid = _grid(mesh.points, types, Cells.joined([mesh.vertices, mesh.lines, mesh.faces]))
    for target, source in zip(attributes_of(grid), attributes_of(vtk_data.to_polydata(mesh))):
        target.ShallowCopy(source)
    return grid


def _grid(points: Array, types: Array, cells: Cells) -> vtkUnstructuredGrid:
    grid = vtkUnstructuredGrid()
    set_points(grid, points)
    grid.SetCells(to_vtk(types.astype(np.uint8)), to_cells(cells.sizes, cells.ids))
    return grid


def to_grid(source: vtkUnstructuredGrid) -> Grid:
    """Without the cells that are hidden, or that belong to another piece."""
    # VTK 9.6 renamed the method as it brought that class.
    is_new = hasattr(model, "vtkCellTypeUtilities")
    listed = source.GetCellTypes() if is_new else source.GetCellTypesArray()
    if not source.GetNumberOfCells() or listed is None:
        return Grid(np.empty((0, 3)), [])
    cells = vtk_data.cells_of(source.GetCells(), source.GetNumberOfPoints())
    types = to_numpy(listed)
    grid = Grid(get_points(source), [], *vtk_data.data_of(source))
    grid.declares_doubles = grid.points.dtype.itemsize == 8
    with complaints_refused():
        _check_types(types, cells.sizes)
    shown = (types != model.VTK_EMPTY_CELL) & (cells.sizes > 0)
    ghosts = grid.cell_data.pop(GHOSTS, None)
    if ghosts is not None and ghosts.dtype == np.uint8 and ghosts.ndim == 1:
        shown &= ghosts & HIDING_FLAGS == 0
    degrees = grid.cell_data.pop(grid.cell_data.roles.get(_DEGREES, _DEGREES), np.zeros(0))
    degrees = degrees if degrees.shape == (len(types), 3) else np.zeros((len(types), 0))

    def find() -> list[Elements]:
        is_irregular = np.isin(types, _IRREGULAR)
        with complaints_refused():
            return [*_regular(grid.points, cells, types, degrees, shown & ~is_irregular),
                    *_irregular(source, np.flatnonzero(shown & is_irregular))]

    # Polyhedra and cells of higher order have more to them than can be checked beforehand.
    is_plain = types.max() <= model.VTK_PYRAMID
    grid.elements = find() if is_plain else guarded(find, 1024 * source.GetActualMemorySize())
    return grid


def _check_types(types: Array, sizes: Array) -> None:
    """VTK would read beyond the end of a cell that has too few points."""
    if len(sizes) != len(types):
        raise FileError(f"it has {len(sizes)} cells but {len(types)} cell types; it is damaged")
    cell = vtkGenericCell()
    for kind in np.unique(types).tolist():
        if kind in _BEZIER:
            raise FileError("it has Bezier cells, whose points do not lie on the surface; apply "
                            "Tessellate and Extract Surface in ParaView and save the result")
        cell.SetCellType(kind if kind < model.VTK_NUMBER_OF_CELL_TYPES else 0)
        if cell.GetCellType() != kind:
            raise FileError(f"it has cells of the unknown type {kind}; it is damaged")
        least = max(cell.GetNumberOfPoints(), cell.GetCellDimension() + 1)
        if (short := (types == kind) & (sizes < least) & (sizes > 0)).any():
            raise FileError(f"cell {short.argmax()} has too few points for its type; it is damaged")


def _regular(points: Array, cells: Cells, types: Array, degrees: Array,
             chosen: Array) -> Iterator[Elements]:
    rows = np.flatnonzero(chosen)
    alike = classes(types[rows], cells.sizes[rows], *degrees[rows].T)
    for members in (rows[places] for places in parts.members(alike).values()):
        nodes = cells.take(members).ids.reshape(len(members), -1)
        sample = _grid(points[nodes[0]], types[members[:1]],
                       Cells.of(np.arange(nodes.shape[1])[None]))
        if degrees.size:
            sample.GetCellData().SetHigherOrderDegrees(to_vtk(degrees[members[:1]], _DEGREES))
        cell = vtkGenericCell()
        sample.GetCell(0, cell)
        yield Elements(_shape(cell.GetRepresentativeCell(), nodes.shape[1]), nodes, members)


def _irregular(source: vtkUnstructuredGrid, rows: Array) -> Iterator[Elements]:
    alike: dict[tuple[Ring, ...], tuple[list[list[int]], list[int]]] = {}
    for row in rows.tolist():
        places: dict[int, int] = {}
        rings = tuple(tuple(places.setdefault(node, len(places)) for node in ring)
                      for ring in _rings(source, row))
        if len(rings) < 4 or min(map(len, rings)) < 3:
            raise FileError(f"the polyhedron that is cell {row} lacks faces; it is damaged")
        if not 0 <= min(places) <= max(places) < source.GetNumberOfPoints():
            raise FileError(f"a face of cell {row} uses a point that is not there; it is damaged")
        nodes, members = alike.setdefault(rings, ([], []))
        nodes.append(list(places))
        members.append(row)
    for rings, (nodes, members) in alike.items():
        faces = _agreeing([Face(ring, (ring,)) for ring in rings])
        yield Elements(Shape(3, len(nodes[0]), faces), np.array(nodes), np.array(members))


def _rings(source: vtkUnstructuredGrid, row: int) -> Iterator[Ring]:
    if source.GetCellType(row) != model.VTK_POLYHEDRON:
        cell = source.GetCell(row)
        yield from (_ids(cell.GetFace(k).GetPointIds()) for k in range(cell.GetNumberOfFaces()))
        return
    found = vtkIdList()
    source.GetFaceStream(row, found)
    stream, at = _ids(found), 1
    while at < len(stream) and stream[at] > 0:
        yield stream[at + 1:at + 1 + stream[at]]
        at += 1 + stream[at]


def _ids(listed: vtkIdList) -> Ring:
    return tuple(map(listed.GetId, range(listed.GetNumberOfIds())))


def _shape(cell: Any, size: int) -> Shape:
    dimension, ids = cell.GetCellDimension(), _ids(cell.GetPointIds())
    if dimension == 3:
        faces = _agreeing([_face(cell.GetFace(k)) for k in range(cell.GetNumberOfFaces())])
    elif dimension == 2:
        faces = (_face(cell),)
    else:
        # A curve lists its ends first.
        faces = (Face(ids, (ids if cell.IsLinear() else (ids[0], *ids[2:], ids[1]),)),)
    used = {node for face in faces for polygon in face.polygons for node in polygon}
    if not used or not used <= set(range(size)):
        raise FileError(f"VTK cannot tell the faces of its cells of type {cell.GetCellType()} with "
                        f"{size} points; apply Extract Surface in ParaView and save the result")
    return Shape(dimension, size, faces, not cell.IsLinear())


def _agreeing(faces: list[Face]) -> tuple[Face, ...]:
    """The faces of a polyhedron may look either way."""
    return tuple(face if agrees else face.turned()
                 for face, agrees in zip(faces, agreeing([face.corners for face in faces])))


def _face(cell: Any) -> Face:
    ids, kind = _ids(cell.GetPointIds()), cell.GetCellType()
    if kind == model.VTK_PIXEL:
        ids = (ids[0], ids[1], ids[3], ids[2])
    if kind == model.VTK_TRIANGLE_STRIP:
        return Face(ids, tuple((ids[k + k % 2], ids[k + 1 - k % 2], ids[k + 2])
                               for k in range(len(ids) - 2)))
    if cell.IsLinear():
        return Face(ids, (ids,))
    corners = ids[:cell.GetNumberOfEdges()]
    if kind == model.VTK_QUADRATIC_POLYGON:
        return Face(corners, (tuple(k for pair in zip(ids, ids[len(corners):]) for k in pair),))
    cut = vtkIdList()
    cell.Triangulate(0, cut, vtkPoints())
    triangles: list[Ring] = list(zip(*[iter(_ids(cut))] * 3))
    return Face(corners, tuple(ring if agrees else ring[::-1]
                               for ring, agrees in zip(triangles, agreeing(triangles))))
