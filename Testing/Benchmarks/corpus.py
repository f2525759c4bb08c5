# SPDX-License-Identifier: BSD-3-Clause
"""Every mesh of a collection at the default settings, each in a process of its own."""

import argparse
import re
import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from boundedremesh import RemeshError
from boundedremesh.arrays import to_triangles
from boundedremesh.file_meshes import triangles_of
from boundedremesh.files import FileError, read_mesh
from boundedremesh.files.vtk_data import from_polydata
from boundedremesh.summary import angles
from harness import Table, isolated, judge, models, remesh_timed

ANGLE = 35
SHARE_WANTED = 0.95
QUICK = ("corner_poly", "cube4-shuffled", "degtri_sliding", "double-torus-3-holes", "eight",
         "mesh_with_colors", "nefertiti", "part", "patch-13", "quads_to_stitch", "sphere.stl",
         "tetra_intersected_by_triangle", "torus_quad", "triangle", "u")


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--quick", action="store_true", help="only a few small meshes")
    parser.add_argument("--timeout", type=float, default=300, help="seconds for one mesh")
    parser.add_argument("--jobs", type=int, default=1, help="meshes at a time, on one thread each")
    parser.add_argument("--strategy", default="extended", choices=("extended", "published"))
    parser.add_argument("--write", type=Path, metavar="PAGE",
                        help="replace the marked parts of this page, such as docs/corpus.md")


@dataclass
class Outcome:
    name: str
    fault: str = ""  # a crash, a hang, a refusal or a broken bound
    triangles: int = 0
    vertices: int = 0
    angle: float = 0
    distance: float = 0  # as a share of the tolerance
    crossings: tuple[int, int] = (0, 0)
    seconds: float = 0
    stuck: str = ""

    @property
    def reached(self) -> bool:
        # The judge and the filter round differently.
        return not self.fault and self.angle >= ANGLE - 1e-9


def try_mesh(path: Path, error: float, strategy: str) -> Outcome:
    mesh = read_mesh(path)
    run = remesh_timed(mesh, maximum_error=error / 100, minimum_angle=ANGLE, strategy=strategy,
                       number_of_threads=1)
    before, after = triangles_of(from_polydata(mesh)), to_triangles(run.output)
    tolerance = error / 100 * judge.diagonal(before)
    distance = judge.hausdorff(before, after, width=1e-8)
    figures = judge.measure(after)
    outcome = Outcome(path.name, "", len(before[1]), figures.vertices, figures.minimum_angle,
                      distance.upper / tolerance,
                      (judge.crossing_pairs(before), judge.crossing_pairs(after)), run.seconds)
    if distance.lower > tolerance:
        outcome.fault = "beyond the error bound"
    elif distance.lower > run.report["AchievedError"] + 1e-9 * tolerance:
        outcome.fault = "beyond the error that it reports"
    elif outcome.crossings[1] and not outcome.crossings[0]:
        outcome.fault = "new crossings"
    if not outcome.reached:
        outcome.stuck = describe_stuck(after, tolerance)
    return outcome


def describe_stuck(mesh: judge.Mesh, tolerance: float) -> str:
    points, faces = mesh
    stuck = faces[angles(points, faces).min(axis=1) < ANGLE]
    if not len(stuck):
        return ""
    sides = np.sort(np.stack([faces, np.roll(faces, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    edges, uses = np.unique(sides, axis=0, return_counts=True)
    longest = np.linalg.norm(points[stuck] - points[np.roll(stuck, 1, axis=1)], axis=2).max(axis=1)
    parts = [f"{len(stuck)} of {len(faces)} under {ANGLE}°",
             f"about {np.median(longest) / tolerance:.2g} δ long"]
    for place, chosen in (("a boundary", uses == 1), ("a non-manifold edge", uses > 2)):
        if count := np.isin(stuck, edges[chosen]).any(axis=1).sum():
            parts.append(f"{count} at {place}")
    return ", ".join(parts)


def _attempt(path: Path, options: argparse.Namespace) -> Outcome | None:
    """None for a file that is no surface."""
    try:
        return isolated(try_mesh, path, options.error, options.strategy, timeout=options.timeout)
    except (ChildProcessError, FileError, RemeshError) as error:
        return None if "it has no faces" in str(error) else Outcome(path.name, fault=str(error))


def _cells(outcome: Outcome) -> list[object]:
    if not outcome.triangles:
        return [f"`{outcome.name}`", *[""] * 6, outcome.fault]
    return [f"`{outcome.name}`", outcome.triangles, outcome.vertices, f"{outcome.angle:.1f}",
            f"{outcome.distance:.3f}", "{} → {}".format(*outcome.crossings),
            f"{outcome.seconds:.1f}", "; ".join(filter(None, (outcome.fault, outcome.stuck)))]


def _totals(outcomes: list[Outcome]) -> str:
    reached = sum(outcome.reached for outcome in outcomes)
    slowest = max(outcomes, key=lambda outcome: outcome.seconds)
    return "\n".join([
        f"- Surface meshes: {len(outcomes)}.",
        "- Crashes, hangs, refusals, broken bounds and meshes with new crossings: "
        f"{sum(bool(outcome.fault) for outcome in outcomes)}.",
        f"- Reach {ANGLE}°: {reached} ({reached / len(outcomes):.1%}).",
        f"- Seconds on one thread: median {statistics.median(o.seconds for o in outcomes):.2f}, "
        f"longest {slowest.seconds:.1f} (`{slowest.name}`)."])


def _rewrite(page: Path, parts: dict[str, str]) -> None:
    text = page.read_text("utf-8")
    for name, part in parts.items():
        head, _, tail = re.split(rf"(?s)(?<=<!-- {name} -->)(.*)(?=<!-- /{name} -->)", text)
        text = f"{head}\n\n{part}\n\n{tail}"
    page.write_text(text, "utf-8")


def main(options: argparse.Namespace) -> int:
    files = models(options, QUICK if options.quick else ())
    table = Table("mesh", "input triangles", "output vertices", "smallest angle", "distance / δ",
                  "crossing pairs", "seconds", "remarks")
    outcomes = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for outcome in filter(None, pool.map(lambda path: _attempt(path, options), files)):
            outcomes.append(outcome)
            table.add(*_cells(outcome))
    if not outcomes:
        raise SystemExit("None of the files is a surface.")
    print("\n" + _totals(outcomes))
    if options.write:
        misses = [row for row, outcome in zip(table.lines[2:], outcomes) if not outcome.reached]
        _rewrite(options.write, {
            "totals": _totals(outcomes), "all": "\n".join(table.lines),
            "misses": "\n".join(table.lines[:2] + misses) if misses else "None."})
    enough = sum(outcome.reached for outcome in outcomes) >= SHARE_WANTED * len(outcomes)
    return int(not enough or any(outcome.fault for outcome in outcomes))
