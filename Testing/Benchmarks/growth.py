# SPDX-License-Identifier: BSD-3-Clause
"""How the time on one thread grows when one thing is ten times as large."""

import argparse
from collections.abc import Callable
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk

from boundedremesh import to_polydata
from campaign_shapes import cylinder, extruded, globe, grid, joined, moved, revolved
from harness import Table, isolated, peak_memory, remesh_timed, reset_peak_memory, words

Job = tuple[Any, dict[str, Any]]


def outline(corners: int, teeth: float = 0) -> tuple[Any, Any]:
    turn = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    radius = 1 + teeth * np.sin(7 * turn)
    return radius * np.cos(turn), radius * np.sin(turn)


def polygon(corners: int) -> Job:
    points = np.column_stack([*outline(corners, 0.2), np.zeros(corners)])
    return to_polydata(points, np.arange(corners)[None]), {}


def parts(count: int) -> Job:
    side = round(count ** (1 / 3) + 0.5)
    places = np.column_stack(np.unravel_index(np.arange(count), (side,) * 3))
    mesh = joined(*(moved(globe(8), 3 * place) for place in places))
    return to_polydata(*mesh), {"maximum_error": 0.02, "error_is_absolute": True}


def attach(data: Any, name: str, values: Any) -> None:
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    data.AddArray(array)


def regions(count: int) -> Job:
    steps = np.arange(round(count ** 0.5) + 1)
    points, faces = grid(steps[:, None], steps, 0)
    mesh = to_polydata(points, faces)
    attach(mesh.GetCellData(), "Region", points[faces].min(axis=1) @ [len(steps), 1, 0])
    return mesh, {"region_array_name": "Region", "maximum_error": 0.02, "error_is_absolute": True}


def arrays(count: int) -> Job:
    points, faces = globe(64)
    mesh = to_polydata(points, faces)
    for index in range(count):
        attach(mesh.GetPointData(), f"Field{index}", np.sin(points[:, 0] + index))
    return mesh, {}


def fine(triangles: int) -> Job:
    return to_polydata(*globe(256)), {"maximum_edge_length": (10 / triangles) ** 0.5}


CASES: dict[str, tuple[str, int, Callable[[int], Job]]] = {
    "cylinder": ("segments", 200, lambda n: (to_polydata(*extruded(*outline(n), 2)), {})),
    "cone": ("faces at the tip", 1000,
             lambda n: (to_polydata(*revolved([0, 1, 0], [0, 0, 2], n)), {})),
    "disc": ("faces at the centre", 1000, lambda n: (to_polydata(*cylinder(1, 0.3, n)), {})),
    "polygon": ("corners", 1000, polygon),
    "parts": ("parts", 50, parts),
    "regions": ("regions", 4000, regions),
    "arrays": ("point arrays", 300, arrays),
    "fine": ("output triangles", 100_000, fine),
}


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--only", type=words, default=list(CASES), metavar="CASE,...",
                        help=f"of {', '.join(CASES)}")
    parser.add_argument("--repeat", type=int, default=2, help="keep the best of so many runs")


def measure(name: str, size: int) -> tuple[float, int]:
    """The seconds, and the rise in peak memory for each output triangle."""
    mesh, settings = CASES[name][2](size)
    resident = reset_peak_memory()
    run = remesh_timed(mesh, number_of_threads=1, **settings)
    return run.seconds, round((peak_memory() - resident) / run.output.GetNumberOfPolys())


def main(options: argparse.Namespace) -> int:
    table = Table("case", "usual size", "seconds", "at ten times the size", "ratio",
                  "bytes per output triangle there")
    for name in options.only:
        if name not in CASES:
            raise ValueError(f"No case is named {name}.")
        what, size, _ = CASES[name]
        (small, _), (large, memory) = (
            min(isolated(measure, name, count, timeout=3600) for _ in range(options.repeat))
            for count in (size, 10 * size))
        table.add(name, f"{size:,} {what}", f"{small:.2f}", f"{large:.2f}", f"{large / small:.1f}",
                  f"{memory:,}")
    return 0
