# SPDX-License-Identifier: BSD-3-Clause
"""What PartMode Conforming costs and reaches, on assemblies or on files, on one thread."""

import argparse
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from assembly_shapes import Mesh, ball, box, cylinder, joined, lathe, moved, turned
from boundedremesh import RemeshError, to_polydata
from boundedremesh.arrays import to_triangles
from boundedremesh.files import FileError, read_mesh
from harness import Run, Table, isolated, judge, models, remesh_timed


def places(count: int) -> Any:
    side = int(np.ceil(count ** (1 / 3)))
    return np.column_stack(np.unravel_index(np.arange(count), (side,) * 3))


def bricks(count: int) -> list[Mesh]:
    lows = places(count) + np.random.default_rng(0).uniform(-0.001, 0.001, (count, 3))
    return [box(low, low + 1) for low in lows]


def bolts(count: int) -> list[Mesh]:
    """Each is in a bush of its own."""
    pair = [lathe([(0.2, 0), (0.4, 0), (0.4, 0.4), (0.2, 0.4), (0.2, 0)], 32),
            cylinder(0.2, -0.2, 0.6, 27)]
    return [moved(part, place) for place in places(count // 2) for part in pair]


def grains(count: int) -> list[Mesh]:
    """Balls that overlap their neighbours."""
    return [moved(turned(ball(0.56, 20), place + 1.0, index), place)
            for index, place in enumerate(places(count))]


ASSEMBLIES: dict[str, tuple[int, Callable[[int], list[Mesh]]]] = {
    "bricks": (300, bricks), "bolts": (10, bolts), "grains": (4, grains)}


def timed(mesh: Any, **options: Any) -> Run:
    """With the seconds of the processor."""
    start = time.process_time()
    run = remesh_timed(mesh, part_mode="conforming", number_of_threads=1, **options)
    return Run(run.output, run.report, time.process_time() - start)


def measure(mesh: Any, **options: Any) -> tuple[float, float, float, int]:
    """The seconds before the engine's first move and after it, the angle and the crossings. The
    first are those of a run without time, so they also hold reading, repairs and output."""
    before = timed(mesh, **{**options, "time_limit": 1e-9}).seconds
    run = timed(mesh, **options)
    output = to_triangles(run.output)
    return (before, run.seconds - before, judge.measure(output).minimum_angle,
            judge.crossing_pairs(output))


def measure_file(path: Path, error: float, limit: float) -> tuple[float, float, float, int]:
    return measure(read_mesh(path), maximum_error=error / 100, time_limit=limit)


def run_assemblies() -> int:
    table = Table("assembly", "parts", "preparation, s", "remeshing, s", "smallest angle",
                  "preparation over that of a tenth", "whole run over that of a tenth")
    for name, (count, make) in ASSEMBLIES.items():
        small, large = (measure(to_polydata(*joined(make(parts))), maximum_error=0.01,
                                error_is_absolute=True) for parts in (count, 10 * count))
        table.add(name, count, *(f"{figure:.2f}" for figure in small[:3]))
        table.add(name, 10 * count, *(f"{figure:.2f}" for figure in large[:3]),
                  f"{large[0] / small[0]:.1f}", f"{sum(large[:2]) / sum(small[:2]):.1f}")
    return 0


def run_files(options: argparse.Namespace) -> int:
    table = Table("mesh", "preparation, s", "remeshing, s", "smallest angle", "crossing pairs")
    angles, faults = [], 0
    for path in models(options):
        try:
            *figures, crossings = isolated(measure_file, path, options.error, options.time_limit,
                                           timeout=5 * options.time_limit, start="fork")
        except (ChildProcessError, FileError, RemeshError) as error:
            if "it has no faces" in str(error):
                continue
            figures, crossings = [0, 0, 0], str(error)
        table.add(f"`{path.name}`", *(f"{figure:.2f}" for figure in figures), crossings)
        angles.append(figures[2])
        faults += bool(crossings)
    print(f"\n{len(angles)} meshes; {faults} cross or fail; "
          f"{sum(angle >= 35 - 1e-9 for angle in angles)} reach 35°.")
    return 1 if faults else 0


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--corpus", action="store_true", help="in place of the assemblies")
    parser.add_argument("--time-limit", type=float, default=120, metavar="SECONDS",
                        help="for one file (default: %(default)s)")


def main(options: argparse.Namespace) -> int:
    wants_files = options.corpus or options.meshes or options.only
    return run_files(options) if wants_files else run_assemblies()
