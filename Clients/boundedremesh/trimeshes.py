# SPDX-License-Identifier: BSD-3-Clause
"""Meshes of the package trimesh."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import Any

import numpy as np

from .blocks import Array, Outcome
from .execution import Progress
from .numpy_meshes import remesh_arrays
from .settings import Settings

# The names under which a mesh's looks travel among its attributes.
_COLOURS, _UV, _MATERIALS = "trimesh colours", "trimesh uv", "trimesh materials"
_BESIDE_TEXTURE = "trimesh visual "


def remesh_trimesh(mesh: Any, settings: Settings, progress: Progress | None) -> tuple[Any, Outcome]:
    """A mesh of the same class with its attributes, colours or texture, and metadata."""
    on_points, of_points = _split(mesh.vertex_attributes, len(mesh.vertices))
    on_faces, of_faces = _split(mesh.face_attributes, len(mesh.faces))
    looks = mesh.visual
    if looks.kind == "vertex":
        on_points[_COLOURS] = np.asarray(looks.vertex_colors, float)
    elif looks.kind == "face":
        on_faces[_COLOURS] = looks.face_colors
    elif looks.kind == "texture":
        for data, name, values in ((on_points, _UV, looks.uv),
                                   (on_faces, _MATERIALS, looks.face_materials)):
            if values is not None:
                data[name] = values
        # Such as the colours of a glTF file.
        beside = _split(dict(looks.vertex_attributes), len(mesh.vertices))[0]
        beside.pop("uv", None)
        on_points.update({_BESIDE_TEXTURE + name: np.asarray(values, float)
                          for name, values in beside.items()})
    made, outcome = remesh_arrays(mesh.vertices, mesh.faces, on_points, on_faces, settings,
                                  progress, texture=_UV)

    # Subclasses such as Box and Sphere make their own faces, and cannot hold others.
    kind = next(kind for kind in type(mesh).__mro__ if kind.__module__ != "trimesh.primitives")
    result = kind(vertices=made.points, faces=made.faces, process=False)
    if looks.kind == "vertex":
        result.visual.vertex_colors = made.point_data.pop(_COLOURS).round().astype(np.uint8)
    elif looks.kind == "face":
        result.visual.face_colors = made.cell_data.pop(_COLOURS)
    elif looks.kind == "texture":
        result.visual = type(looks)(uv=made.point_data.pop(_UV, None),
                                    material=looks.material.copy(),
                                    face_materials=made.cell_data.pop(_MATERIALS, None))
        for name, model in beside.items():
            values = made.point_data.pop(_BESIDE_TEXTURE + name)
            values = values if model.dtype.kind == "f" else values.round()
            result.visual.vertex_attributes[name] = values.astype(model.dtype)
    result.vertex_attributes.update({**of_points, **made.point_data})
    result.face_attributes.update({**of_faces, **made.cell_data})
    # Metadata is saved as JSON, which has no NaN.
    figures = {name: value if value == value else None for name, value in made.field_data.items()}
    result.metadata.update({**copy.deepcopy(mesh.metadata), **figures})
    with np.errstate(all="ignore"):
        if len(mesh.faces) and mesh.density != 1:
            result.density = mesh.density
    return result, outcome


def _split(attributes: Mapping[str, Any], count: int) -> tuple[dict[str, Array], dict[str, Any]]:
    """Those with a row for each element, and copies of the others, which trimesh allows."""
    rows = {name: values for name, values in attributes.items() if np.shape(values)[:1] == (count,)}
    return rows, {name: copy.deepcopy(attributes[name]) for name in attributes if name not in rows}
