# SPDX-License-Identifier: BSD-3-Clause
"""Meshes that are given as NumPy arrays, or as lists."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Union

import numpy as np

from .blocks import Array, Block, Column, Outcome, Role, as_str, objects, texts
from .execution import Progress, execute
from .host import Host
from .optional import require_vtk
from .settings import Settings

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    Faces = Union[ArrayLike, Sequence[Sequence[int]]]
    Data = Mapping[str, ArrayLike]


class ArrayMesh(tuple[Array, Array]):
    """The pair (points, faces), with dictionaries of what belongs to them.

    `point_data` and `cell_data` have the arrays that were given, and any quality arrays.
    `field_data` has "Status", "AchievedError" and the other figures, as plain values.
    """

    point_data: dict[str, Array]
    cell_data: dict[str, Array]
    field_data: dict[str, Any]

    @property
    def points(self) -> Array:
        return self[0]

    @property
    def faces(self) -> Array:
        return self[1]

    @cached_property
    def polydata(self) -> Any:
        """The same as a vtkPolyData, for which it needs VTK."""
        mesh = to_polydata(*self)
        from .vtk_arrays import add_arrays
        add_arrays(self.point_data, mesh.GetPointData())
        add_arrays(self.cell_data, mesh.GetCellData())
        add_arrays({name: [value] for name, value in self.field_data.items()}, mesh.GetFieldData())
        return mesh


def to_polydata(points: ArrayLike, faces: Faces) -> Any:
    """A vtkPolyData from (n, 3) coordinates and polygons of point indices, which count from 0.

    `faces` is an (m, k) array, or a list of lists if the polygons differ in size. Float32 points
    stay floats; all others become doubles.
    """
    require_vtk("a vtkPolyData")
    from .arrays import from_flat
    return from_flat(*_flat(points, faces))


def remesh_arrays(points: ArrayLike, faces: Faces, point_data: Data, cell_data: Data,
                  settings: Settings, progress: Progress | None,
                  texture: str | None = None) -> tuple[ArrayMesh, Outcome]:
    """`texture` names the point array that holds texture coordinates."""
    coordinates, sizes, ids = _flat(points, faces)
    on_points = _checked(point_data, len(coordinates), "point")
    on_cells = _checked(cell_data, len(sizes), "cell")
    block = Block(
        {"Points": coordinates, "Polygons": ids if ids.size else ids.astype(np.int64),
         "Polygons.Offsets": np.append(0, np.cumsum(sizes))},
        [Column(name, _encoded(values), Role.TEXTURE_COORDINATES if name == texture else Role.PLAIN)
         for name, values in on_points.items()],
        [Column(name, _encoded(values)) for name, values in on_cells.items()])
    outcome = execute(block, settings, Host(progress))
    made = outcome.blocks[0]
    mesh = ArrayMesh((made.mesh["Points"], made.mesh["Polygons"]))
    mesh.point_data = _decoded(made.point_data, on_points, made.point_quality)
    mesh.cell_data = _decoded(made.cell_data, on_cells, made.cell_quality)
    mesh.field_data = outcome.fields
    return mesh, outcome


def _flat(points: ArrayLike, faces: Faces) -> tuple[Array, Array, Array]:
    """The coordinates, the polygons' sizes, and all their indices in a row."""
    coordinates = np.asarray(points)
    if coordinates.size == 0:
        coordinates = np.empty((0, 3))
    if coordinates.ndim != 2 or coordinates.shape[1] != 3 or coordinates.dtype.kind not in "fiu":
        raise ValueError("points must be real numbers in the shape (n, 3), "
                         f"not {coordinates.dtype} in the shape {coordinates.shape}")
    sizes, ids = _flat_faces(faces)
    if ids.ndim != 1 or (ids.size and ids.dtype.kind not in "iu"):
        raise ValueError(f"faces must hold integer point indices, not {ids.dtype}"
                         + " arrays" * (ids.ndim != 1))
    if (sizes < 3).any():
        raise ValueError(f"face {np.argmax(sizes < 3)} has fewer than three corners")
    is_single = coordinates.dtype.str[1:] == "f4"
    return coordinates.astype(np.float32 if is_single else float, copy=False), sizes, ids


def _flat_faces(faces: Any) -> tuple[Array, Array]:
    if not isinstance(faces, Sequence):
        faces = np.asarray(faces)
        if faces.ndim == 2:
            return np.full(len(faces), faces.shape[1], dtype=np.int64), faces.ravel()
    try:
        return (np.array([len(face) for face in faces], dtype=np.int64),
                np.array([index for face in faces for index in face]))
    except TypeError:
        raise ValueError("faces must have one row of point indices for each polygon") from None


def _checked(data: Data, count: int, kind: str) -> dict[str, Array]:
    if not isinstance(data, Mapping) or not all(isinstance(name, str) for name in data):
        raise TypeError(f"{kind}_data must be a dictionary of arrays, with strings as its keys")
    arrays = {name: np.asarray(values) for name, values in data.items()}
    for name, values in arrays.items():
        if values.shape[:1] != (count,) or 0 in values.shape[1:]:
            raise ValueError(f"{kind}_data[{name!r}] has the shape {values.shape}; it needs a "
                             f"value or a row for each of the {count} {kind}s")
        if values.dtype.kind not in "biufcSU" and not (
                values.dtype == object and all(isinstance(text, str) for text in values.flat)):
            raise TypeError(f"{kind}_data[{name!r}] holds {values.dtype}; give numbers or strings")
    return arrays


def _encoded(values: Array) -> Array:
    """In two dimensions, and in a type that the library has."""
    rows = values.reshape(len(values), math.prod(values.shape[1:]))
    if rows.dtype.kind in "OSU":
        return texts(rows.ravel().tolist()).reshape(rows.shape)
    if rows.dtype.kind == "c":
        return np.ascontiguousarray(rows, complex).view(float)
    if rows.dtype.kind == "f" and rows.dtype.itemsize not in (4, 8):
        return rows.astype(float)
    return rows.astype(np.uint8) if rows.dtype.kind == "b" else rows


def _decoded(columns: list[Column], models: dict[str, Array],
             quality: list[Column]) -> dict[str, Array]:
    """The columns in the types and shapes of the arrays that they came from."""
    arrays = {}
    for column, (name, model) in zip(columns, models.items()):
        values = column.values.ravel()
        if model.dtype.kind in "OU":
            values = objects([as_str(text) for text in values])
        elif model.dtype.kind == "c":
            values = values.view(complex)
        arrays[name] = values.astype(model.dtype, copy=False).reshape(-1, *model.shape[1:])
    return {**arrays, **{str(column.name): column.values for column in quality}}
