# SPDX-License-Identifier: BSD-3-Clause
"""How time and memory grow with the input and with the output."""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from vtkmodules.vtkFiltersModeling import vtkLoopSubdivisionFilter

from boundedremesh import to_polydata
from boundedremesh.arrays import to_triangles
from boundedremesh.files import read_mesh
from harness import (FOLDER, Table, isolated, judge, models, peak_memory, remesh_timed,
                     reset_peak_memory, words)

# For a factor on the number of triangles: whether to cut each in nine first, and the Loop steps.
REFINEMENTS = {1: (False, 0), 4: (False, 1), 16: (False, 2), 64: (False, 3), 144: (True, 2)}


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--cases", type=_cases, default="16,144,1/10,16/10", metavar="FACTOR[/DIVISOR],...",
        help=f"factors on the triangles, from {list(REFINEMENTS)}, each with a divisor of the "
             "error if wanted (default: %(default)s)")
    parser.add_argument("--threads", type=int, default=0, help="default: every core")
    parser.add_argument("--timeout", type=float, default=3600, help="seconds for one case")


def _cases(text: str) -> list[tuple[int, float]]:
    pairs = [word.partition("/") for word in words(text)]
    if any(int(factor) not in REFINEMENTS for factor, _, _ in pairs):
        raise argparse.ArgumentTypeError(f"the factors are {list(REFINEMENTS)}")
    return [(int(factor), float(divisor or 1)) for factor, _, divisor in pairs]


def cut_in_nine(mesh: judge.Mesh) -> judge.Mesh:
    a, b, c = mesh[0][mesh[1]].astype(float).transpose(1, 0, 2)
    # Both faces at an edge compute its points alike, so they weld exactly.
    ab, ba, bc, cb, ca, ac = ((2 * p + q) / 3 for p, q in
                              ((a, b), (b, a), (b, c), (c, b), (c, a), (a, c)))
    m = (a + b + c) / 3
    corners = np.stack([a, ab, ac, b, bc, ba, c, ca, cb, m, ab, ba, m, ba, bc,
                        m, bc, cb, m, cb, ca, m, ca, ac, m, ac, ab], axis=1).reshape(-1, 3)
    return judge.welded((corners, np.arange(len(corners)).reshape(-1, 3)))


def refined(mesh: judge.Mesh, factor: int) -> judge.Mesh:
    in_nine, steps = REFINEMENTS[factor]
    if not steps:
        return mesh
    loop = vtkLoopSubdivisionFilter()
    loop.SetInputData(to_polydata(*(cut_in_nine(mesh) if in_nine else mesh)))
    loop.SetNumberOfSubdivisions(steps)
    loop.Update()
    if not loop.GetOutput().GetNumberOfPolys():
        raise SystemExit("Loop subdivision needs a manifold surface without unused points.")
    return to_triangles(loop.GetOutput())


def measure(path: Path, error: float, threads: int) -> dict[str, Any]:
    with np.load(path) as arrays:
        mesh = to_polydata(arrays["points"], arrays["faces"])
    resident = reset_peak_memory()
    run = remesh_timed(mesh, maximum_error=error / 100, number_of_threads=threads)
    return {"triangles": mesh.GetNumberOfPolys(), "vertices": run.output.GetNumberOfPoints(),
            "status": run.status, "seconds": run.seconds, "peak": peak_memory(),
            "resident": resident}


def main(options: argparse.Namespace) -> int:
    table = Table("model", "input triangles", "error, %", "output vertices", "status", "seconds",
                  "times the first", "peak bytes per input triangle, filter", "whole process")
    FOLDER.mkdir(exist_ok=True)
    stored = FOLDER / "refined.npz"
    for path in models(options, ["bunny00"]):
        mesh = to_triangles(read_mesh(path))
        first = 0.0
        for factor, divisor in [(1, 1.0), *options.cases]:
            np.savez(stored, **dict(zip(("points", "faces"), refined(mesh, factor))))
            error = options.error / divisor
            try:
                case = isolated(measure, stored, error, options.threads, timeout=options.timeout)
            finally:
                stored.unlink()
            first = first or case["seconds"]
            table.add(path.stem, f"{case['triangles']:,}", f"{error:g}", f"{case['vertices']:,}",
                      case["status"], f"{case['seconds']:.2f}", f"{case['seconds'] / first:.1f}",
                      round((case["peak"] - case["resident"]) / case["triangles"]),
                      round(case["peak"] / case["triangles"]))
    return 0
