# SPDX-License-Identifier: BSD-3-Clause
"""The `remesh` call. Its keywords come from the library's options, as do its types in api.pyi."""

from __future__ import annotations

import inspect
import textwrap
import warnings
from typing import Any

from .blocks import Outcome
from .execution import Progress, RemeshWarning
from .numpy_meshes import remesh_arrays
from .optional import is_instance
from .options import OPTIONS
from .settings import Settings, configure
from .trimeshes import remesh_trimesh


def remesh(mesh: Any, faces: Any = None, *, point_data: Any = None, cell_data: Any = None,
           progress: Progress | None = None, **options: Any) -> Any:
    """Remeshes a surface to within `maximum_error` of itself, both ways. The input is not changed.

        points, faces = remesh(points, faces, maximum_error=0.001)
        result = remesh(polydata, minimum_angle=37)

    Args:
        mesh: (n, 3) points, with `faces`; the pair (points, faces); a vtkPolyData, which may be
            PyVista's; or a Trimesh.
        faces: Point indices from 0: an (m, k) array, or a list of lists of any sizes.
        point_data: For points and faces, a dictionary of arrays with a value or a row per point.
        cell_data: The same per face.
        {options}
        progress: Called with the fraction done. An exception from it, like Ctrl-C, stops the run
            and reaches the caller.

    Returns:
        For points and faces an `ArrayMesh`, which unpacks as (points, faces). Otherwise a new
        object of the input's class, with its arrays. "Status", "AchievedError",
        "AchievedMinimumAngle", "AreaChange" and "VolumeChange" are in the field data, or in a
        Trimesh's metadata.

    Raises:
        RemeshError: The remesher refused the mesh or the request.
        TypeError, ValueError: An argument has the wrong type, shape or range.

    Warns:
        RemeshWarning: The angle, or another request, was not met.
    """
    result, outcome = _dispatch(mesh, faces, point_data, cell_data, configure(options), progress)
    if outcome.report["StatusMessage"]:
        warnings.warn(outcome.report["StatusMessage"], RemeshWarning, stacklevel=2)
    return result


def _dispatch(mesh: Any, faces: Any, point_data: Any, cell_data: Any, settings: Settings,
              progress: Progress | None) -> tuple[Any, Outcome]:
    is_polydata = is_instance(mesh, "vtkmodules.vtkCommonDataModel", "vtkPolyData")
    if is_polydata or is_instance(mesh, "trimesh", "Trimesh"):
        kind = "vtkPolyData" if is_polydata else "Trimesh"
        if faces is not None:
            raise TypeError(f"a {kind} has its own faces; give the options by keyword")
        if point_data is not None or cell_data is not None:
            raise TypeError(f"a {kind} has its own arrays; add point_data and cell_data to it")
        if not is_polydata:
            return remesh_trimesh(mesh, settings, progress)
        from .vtk_meshes import like, remesh_polydata
        result, outcome = remesh_polydata(mesh, settings, progress)
        return like(mesh, result), outcome
    if faces is None:
        if not isinstance(mesh, (tuple, list)) or len(mesh) != 2:
            advice = "; vtkDataSetSurfaceFilter extracts a surface" * hasattr(mesh, "GetBounds")
            raise TypeError("remesh() takes a vtkPolyData, a Trimesh, or points and faces, not "
                            f"{type(mesh).__name__}{advice}")
        mesh, faces = mesh
    return remesh_arrays(mesh, faces, {} if point_data is None else point_data,
                         {} if cell_data is None else cell_data, settings, progress)


def _describe_options() -> None:
    remesh.__doc__ = (remesh.__doc__ or "").replace("{options}", "\n".join(
        textwrap.fill(f"{keyword}: {option.help}", 100, initial_indent=" " * 8,
                      subsequent_indent=" " * 12) for keyword, option in OPTIONS.items()).lstrip())
    signature = inspect.signature(remesh)
    *given, progress, _ = signature.parameters.values()
    keywords = [progress.replace(name=keyword, default=option.value, annotation=progress.empty)
                for keyword, option in OPTIONS.items()]
    setattr(remesh, "__signature__", signature.replace(parameters=[*given, *keywords, progress]))


_describe_options()
