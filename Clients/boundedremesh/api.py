# SPDX-License-Identifier: BSD-3-Clause
"""The `remesh` call."""

import textwrap
import warnings
from typing import Any, Literal

from numpy.typing import ArrayLike
from vtkmodules.vtkCommonDataModel import vtkPolyData

from .arrays import Array, to_polydata, to_triangles
from .execution import Progress, configure, execute
from .options import OPTIONS


class RemeshWarning(UserWarning):
    """A request, usually the angle, was not met. The error bound holds all the same."""


class ArrayMesh(tuple[Array, Array]):
    """The pair (points, faces). `polydata` is the same mesh, with the field and quality arrays."""

    polydata: vtkPolyData

    @property
    def points(self) -> Array:
        return self[0]

    @property
    def faces(self) -> Array:
        return self[1]


def remesh(
    mesh: vtkPolyData | ArrayLike | tuple[ArrayLike, ArrayLike],
    faces: ArrayLike | None = None,
    *,
    maximum_error: float = 0.002,
    error_is_absolute: bool = False,
    minimum_angle: float = 35.0,
    maximum_number_of_points: int = 0,
    strategy: Literal["extended", "published"] = "extended",
    initial_simplification: bool = True,
    final_relocation: bool = True,
    output_points_precision: Literal["default", "single", "double"] = "default",
    prevent_self_intersections: bool = True,
    preserve_thin_parts: bool = True,
    weld_tolerance: float = 1e-6,
    boundary_mode: Literal["remesh", "fixed"] = "remesh",
    region_array_name: str | None = None,
    frozen_array_name: str | None = None,
    maximum_edge_length: float = 0.0,
    sizing_array_name: str | None = None,
    time_limit: float = 0.0,
    number_of_threads: int = 0,
    generate_quality_arrays: bool = False,
    samples_per_face: int = 10,
    feature_similarity: float = 0.15,
    feature_sensitivity: float = 0.5,
    relocation_factor: float = 0.9,
    relocation_iterations: int = 2,
    minimum_angle_improvement: float = 0.1,
    progress: Progress | None = None,
) -> Any:
    """Remeshes a surface to within `maximum_error` of itself, both ways. The input is not changed.

        result = remesh(polydata, minimum_angle=37)
        points, faces = remesh(points, faces, maximum_error=0.001)

    Args:
        mesh: A vtkPolyData; or (n, 3) points, with `faces`; or the pair (points, faces).
        faces: Point indices from 0: an (m, k) array, or a list of lists of any sizes.
        {options}
        progress: Called with the fraction done. An exception from it, like Ctrl-C, stops the run
            and reaches the caller.

    Returns:
        For a vtkPolyData, a new object of the same class, with the input's arrays and the field
        arrays "Status", "AchievedError", "AchievedMinimumAngle", "AreaChange" and "VolumeChange".
        Otherwise an `ArrayMesh`, which unpacks as (points, faces).

    Raises:
        RemeshError: The filter refused the mesh or the request.
        TypeError, ValueError: An argument has the wrong type, shape or range.

    Warns:
        RemeshWarning: The angle, or another request, was not met.
    """
    remesher = configure({keyword: value for keyword, value in locals().items()
                          if keyword not in ("mesh", "faces", "progress")})
    result = execute(remesher, _as_polydata(mesh, faces), progress)
    if remesher.GetStatusMessage():
        warnings.warn(remesher.GetStatusMessage(), RemeshWarning, stacklevel=2)
    if isinstance(mesh, vtkPolyData):
        return _as_instance(type(mesh), result)
    arrays = ArrayMesh(to_triangles(result))
    arrays.polydata = result
    return arrays


remesh.__doc__ = (remesh.__doc__ or "").replace("{options}", "\n".join(
    textwrap.fill(f"{keyword}: {option.help}", 100, initial_indent=" " * 8,
                  subsequent_indent=" " * 12) for keyword, option in OPTIONS.items()).lstrip())


def _as_polydata(mesh: Any, faces: ArrayLike | None) -> vtkPolyData:
    if isinstance(mesh, vtkPolyData):
        if faces is not None:
            raise TypeError("a vtkPolyData has its own faces; give the options by keyword")
        return mesh
    if faces is not None:
        return to_polydata(mesh, faces)
    if isinstance(mesh, (tuple, list)) and len(mesh) == 2:
        return to_polydata(*mesh)
    advice = "; vtkDataSetSurfaceFilter extracts a surface" if hasattr(mesh, "GetBounds") else ""
    raise TypeError(
        f"remesh() takes a vtkPolyData, or points and faces, not {type(mesh).__name__}{advice}")


def _as_instance(kind: Any, mesh: vtkPolyData) -> vtkPolyData:
    try:
        instance = kind()
    except TypeError:
        # The constructor wants arguments that only the subclass knows.
        instance = kind.__new__(kind)
    instance.ShallowCopy(mesh)
    return instance
