# SPDX-License-Identifier: BSD-3-Clause
"""One picture of a run: both meshes, a map of the error and a histogram of the angles."""

from __future__ import annotations

import importlib.util
import io
from pathlib import Path
from typing import Any

import numpy as np

from .blocks import Array
from .file_meshes import triangles_of
from .files import FileError, Mesh, atomic
from .numpy_meshes import to_polydata
from .optional import require_vtk
from .raster import Camera, rasterize
from .summary import angles

_SUFFIXES = (".png", ".jpg", ".jpeg", ".pdf", ".svg")
_PIXELS = (1200, 1600)  # twice what is shown, which smooths the edges
_ERROR_CELL = 6  # the side, in pixels, of the squares that share one measured distance
_COLOURS = {"before": (0.87, 0.72, 0.53), "after": (0.55, 0.74, 0.92)}


def prepare(path: Path) -> None:
    """Raises FileError now if `save` would later."""
    with atomic.writing(path):
        if path.suffix.lower() not in _SUFFIXES:
            raise FileError(f"a picture's name must end in one of {', '.join(_SUFFIXES)}")
        if not importlib.util.find_spec("matplotlib"):
            raise FileError("pictures need Matplotlib; install it with 'pip install matplotlib', "
                            "or on Debian as python3-matplotlib")
    require_vtk("a picture")
    atomic.check_writable(path)


def save(before: Mesh, after: Mesh, summary: dict[str, Any], path: Path) -> None:
    # Matplotlib is optional, and slow to import.
    from matplotlib.figure import Figure

    meshes = {"before": triangles_of(before), "after": triangles_of(after)}
    points, faces = meshes["before"]
    camera = Camera.facing(points[np.unique(faces)].astype(float), _PIXELS)
    views = {side: View(camera, *mesh) for side, mesh in meshes.items()}

    figure = Figure(figsize=(16, 11), dpi=100, layout="constrained")
    panels = figure.subplots(2, 2, height_ratios=(6, 5))
    for panel, (side, view) in zip(panels[0], views.items()):
        _show(panel, view.with_edges(_COLOURS[side]),
              f"{side.title()}: {summary[side]['points']:,} points, "
              f"smallest angle {summary[side]['minimum_angle']:.1f}°")
    _draw_error(panels[1, 0], views["after"].distances_to(views["before"]) / camera.scale, summary)
    _draw_angles(panels[1, 1], meshes, summary["minimum_angle"])
    data = io.BytesIO()
    figure.savefig(data, format=path.suffix[1:].lower())
    atomic.replace({path: data.getvalue()})


class View:
    """A mesh in a camera's coordinates, and what each pixel shows of it."""

    def __init__(self, camera: Camera, points: Array, faces: Array) -> None:
        self.points = camera.project(points)
        self.faces = faces
        self.owner, self.depth = rasterize(self.points[faces], camera.shape)

    def with_edges(self, colour: tuple[float, float, float]) -> Array:
        a, b, c = self.points[self.faces].transpose(1, 0, 2)
        normals = np.cross(b - a, c - a)
        normals *= np.sign(normals[:, 2:]) / np.linalg.norm(normals, axis=1)[:, None].clip(1e-300)
        light = 0.45 + 0.6 * (normals @ (0.35, 0.45, 0.82)).clip(0)
        # The row after the last face is the background, which index -1 picks.
        image = np.vstack([light[:, None] * colour, (1, 1, 1)]).astype(np.float32)[self.owner]
        for axis in (0, 1):
            image[self.owner != np.roll(self.owner, 1, axis)] *= 0.4
        return np.asarray(image.clip(0, 1))

    def distances_to(self, other: "View") -> Array:
        """From what each pixel shows to the other mesh; NaN on the background."""
        from vtkmodules.vtkCommonCore import vtkDoubleArray
        from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

        from .arrays import to_numpy, to_vtk

        rows, columns = np.nonzero(self.owner >= 0)
        cells = rows // _ERROR_CELL * self.owner.shape[1] + columns // _ERROR_CELL
        _, first, group = np.unique(cells * len(self.faces) + self.owner[rows, columns],
                                    return_index=True, return_inverse=True)
        places = np.column_stack([columns, rows, self.depth[rows, columns]])[first]
        distance = vtkImplicitPolyDataDistance()
        distance.SetInput(to_polydata(other.points, other.faces))
        values = vtkDoubleArray()
        distance.FunctionValue(to_vtk(places), values)
        image = np.full(self.owner.shape, np.nan)
        image[rows, columns] = np.abs(to_numpy(values))[group]
        return image


def _show(panel: Any, image: Array, title: str, **style: Any) -> Any:
    panel.set_axis_off()
    panel.set_title(title, fontsize=16)
    return panel.imshow(image, **style)


def _draw_error(panel: Any, distances: Array, summary: dict[str, Any]) -> None:
    percent = 100 / summary["diagonal"]
    title = f"Distance to the input: at most {percent * summary['achieved_error']:.4g}%, proven"
    image = _show(panel, percent * distances, title,
                  vmin=0, vmax=percent * summary["maximum_error"])
    panel.figure.colorbar(image, ax=panel, shrink=0.8, label="% of the diagonal")


def _draw_angles(panel: Any, meshes: dict[str, tuple[Array, Array]], goal: float) -> None:
    for side, mesh in meshes.items():
        smallest = angles(*mesh).min(axis=1).clip(0, 60)
        panel.hist(smallest, bins=60, range=(0, 60), color=_COLOURS[side], alpha=0.75, label=side,
                   weights=np.full(len(smallest), 100 / len(smallest)))
    panel.axvline(goal, color="black", linestyle="--", label=f"goal, {goal:g}°")
    panel.set(xlim=(0, 60), xlabel="degrees", ylabel="% of the triangles")
    panel.set_title("Smallest angle of each triangle", fontsize=16)
    panel.spines[["top", "right"]].set_visible(False)
    panel.legend(frameon=False, fontsize=13)
