# SPDX-License-Identifier: BSD-3-Clause
"""Vertices, angles, distance, tilt, volume and creases, by the independent judge."""

import argparse
from pathlib import Path
from typing import Any

import numpy as np

from boundedremesh import to_polydata
from boundedremesh.arrays import to_triangles
from boundedremesh.file_meshes import triangles_of
from boundedremesh.files import read_mesh, write_mesh
from boundedremesh.files.vtk_data import from_polydata
from harness import Run, Table, judge, models, remesh_timed, words

DEFAULT_MODELS = ("homer", "triceratops", "bunny00", "fandisk", "u")


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--angles", type=lambda text: [float(word) for word in words(text)],
                        default="35,40,45", help="default: %(default)s")
    parser.add_argument("--strategy", type=words, default=["extended"],
                        help="extended, published, or both with a comma (default: extended)")
    parser.add_argument("--disturb", type=int, metavar="SEED",
                        help="scale, move and renumber each model first")
    parser.add_argument("--edge", type=float, default=0, metavar="PERCENT",
                        help="the longest edge, in percent of the diagonal")
    parser.add_argument("--no-thin-parts", action="store_true", help="turn PreserveThinParts off")
    parser.add_argument("--highest", action="store_true",
                        help="bisect for the highest whole angle that is reached instead")
    parser.add_argument("--time-limit", type=float, default=0, help="seconds for one run")
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="keep the results, as OFF")


def disturbed(mesh: judge.Mesh, seed: int) -> judge.Mesh:
    """Not turned, since that would change the bounding box and so the tolerance."""
    random = np.random.default_rng(seed)
    points, faces = mesh
    moved = points.astype(float) + judge.diagonal(mesh) * random.uniform(-10, 10, 3)
    new_ids = random.permutation(len(points))
    return (10 ** random.uniform(-3, 3) * moved[np.argsort(new_ids)],
            new_ids[np.roll(random.permutation(faces), seed % 3, axis=1)])


def topology(before: judge.Figures, after: judge.Figures) -> str:
    changes = [f"{label} {getattr(before, name)} → {getattr(after, name)}"
               for label, name in (("Euler number", "euler_number"), ("components", "components"),
                                   ("boundaries", "boundary_loops"))
               if getattr(before, name) != getattr(after, name)]
    return ", ".join(changes) or "kept"


def _highest(mesh: Any, **settings: Any) -> tuple[float, Run]:
    reached, missed = 0, 61
    best = None
    while missed - reached > 1:
        angle = (reached + missed) // 2
        run = remesh_timed(mesh, minimum_angle=angle, **settings)
        if run.status == "AngleReached":
            reached, best = angle, run
        else:
            missed = angle
    return reached, best or run


def _judged(before: judge.Mesh, run: Run) -> list[object]:
    after = to_triangles(run.output)
    old, new = judge.measure(before), judge.measure(after)
    percent = 100 / judge.diagonal(before)
    has_creases = judge.creases_kept(before, (before[0], before[1][:0])) == 0
    return [run.status, new.vertices, f"{new.minimum_angle:.2f}", f"{new.mean_minimum_angle:.1f}",
            f"{percent * judge.hausdorff(before, after, 1e-7).upper:.4f}",
            f"{percent * run.report['AchievedError']:.4f}",
            f"{percent * judge.rms_distance(before, after):.4f}",
            f"{judge.rms_tilt(before, after):.1f}",
            "open" if old.boundary_edges else f"{100 * (new.volume / old.volume - 1):+.2f}",
            f"{100 * judge.creases_kept(before, after):.1f}" if has_creases else "no creases",
            topology(old, new),
            f"{judge.crossing_pairs(before)} → {judge.crossing_pairs(after)}",
            f"{old.folded_edges} → {new.folded_edges}", f"{run.seconds:.1f}"]


def main(options: argparse.Namespace) -> int:
    table = Table("model", "strategy", "θ", "status", "vertices", "smallest angle", "mean smallest",
                  "distance, %", "proven, %", "RMS, %", "tilt", "volume, %", "creases kept, %",
                  "topology", "crossings", "folds", "seconds")
    for path in models(options, DEFAULT_MODELS):
        mesh = read_mesh(path)
        if options.disturb is not None:
            mesh = to_polydata(*disturbed(triangles_of(from_polydata(mesh)), options.disturb))
        for strategy in options.strategy:
            settings = {"strategy": strategy, "maximum_error": options.error / 100,
                        "maximum_edge_length": options.edge / 100 * mesh.GetLength(),
                        "preserve_thin_parts": not options.no_thin_parts,
                        "time_limit": options.time_limit}
            runs = [_highest(mesh, **settings)] if options.highest else (
                (angle, remesh_timed(mesh, minimum_angle=angle, **settings))
                for angle in options.angles)
            for angle, run in runs:
                table.add(path.stem, strategy, f"{angle:g}",
                          *_judged(triangles_of(from_polydata(mesh)), run))
                if options.save:
                    options.save.mkdir(parents=True, exist_ok=True)
                    write_mesh(run.output, options.save / f"{path.stem}-{strategy}-{angle:g}.off")
    return 0
