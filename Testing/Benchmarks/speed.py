# SPDX-License-Identifier: BSD-3-Clause
"""The filter's time beside that of CGAL's isotropic_remeshing at the same error bound."""

import argparse
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from boundedremesh import to_polydata
from boundedremesh.arrays import to_triangles
from boundedremesh.files import read_mesh, write_mesh
from harness import BUILD, Table, judge, models, remesh_timed, words

PEER = BUILD / "Testing" / "Benchmarks" / "CgalPeer"
DEFAULT_MODELS = ("homer", "triceratops", "bunny00", "fandisk")

# In percent of the diagonal. At the shortest, the peer makes millions of triangles.
LONGEST_EDGE, SHORTEST_EDGE = 3.2, 0.1


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--edge", type=_edge_lengths, default={}, metavar="MODEL=PERCENT,...",
                        help="the peer's edge lengths; other models' are searched for")
    parser.add_argument("--strategy", type=words, default=["extended"],
                        help="extended, published, or both with a comma (default: extended)")
    parser.add_argument("--threads", type=int, default=0, help="default: every core")
    parser.add_argument("--repeat", type=int, default=3, help="keep the best of so many runs")


def _edge_lengths(text: str) -> dict[str, float]:
    return {name: float(length) for name, length in (pair.split("=") for pair in words(text))}


@dataclass
class PeerRun:
    edge: float
    seconds: float
    distance: float
    figures: judge.Figures


def run_peer(mesh: judge.Mesh, edge: float, repeat: int = 1) -> PeerRun:
    """`edge` and the distance are in percent of the diagonal."""
    percent = judge.diagonal(mesh) / 100
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "in.off"), Path(folder, "out.off")
        write_mesh(to_polydata(*mesh), before)
        command = [str(PEER), str(before), repr(edge * percent), str(after)]
        seconds = min(float(subprocess.check_output(command, timeout=1800)) for _ in range(repeat))
        result = to_triangles(read_mesh(after))
    return PeerRun(edge, seconds, judge.hausdorff(mesh, result).lower / percent,
                   judge.measure(result))


def search_edge(mesh: judge.Mesh, bound: float) -> float | None:
    """The longest edge, to within a tenth, at which the peer's result is within `bound`."""
    edge = LONGEST_EDGE
    while run_peer(mesh, edge).distance > bound:
        edge /= 2
        if edge < SHORTEST_EDGE:
            return None
    for factor in (2 ** (1 / 2), 2 ** (1 / 4), 2 ** (1 / 8)):
        if run_peer(mesh, edge * factor).distance <= bound:
            edge *= factor
    return edge


def _peer_for(mesh: judge.Mesh, name: str, options: Any) -> PeerRun | None:
    try:
        edge = options.edge.get(name) or search_edge(mesh, options.error)
        return run_peer(mesh, edge, options.repeat) if edge else None
    except subprocess.SubprocessError:
        return None


def main(options: argparse.Namespace) -> int:
    if not PEER.exists():
        sys.exit(f"{PEER} is not built. It needs CGAL (on Debian, libcgal-dev).")
    table = Table("model", "strategy", "vertices", "angle", "seconds", "CGAL edge, %",
                  "CGAL distance, %", "CGAL vertices", "CGAL angle", "CGAL seconds", "ratio")
    ratios: dict[str, list[float]] = {strategy: [] for strategy in options.strategy}
    for path in models(options, DEFAULT_MODELS):
        mesh = read_mesh(path)
        peer = _peer_for(to_triangles(mesh), path.stem, options)
        for strategy in options.strategy:
            run = remesh_timed(mesh, options.repeat, strategy=strategy,
                               maximum_error=options.error / 100, number_of_threads=options.threads)
            ours = (path.stem, strategy, run.output.GetNumberOfPoints(),
                    f"{run.report['AchievedMinimumAngle']:.1f}", f"{run.seconds:.2f}")
            if not peer:
                table.add(*ours, "fails, or misses the bound")
                continue
            ratios[strategy].append(run.seconds / peer.seconds)
            table.add(*ours, f"{peer.edge:.3g}", f"{peer.distance:.3f}", peer.figures.vertices,
                      f"{peer.figures.minimum_angle:.1f}", f"{peer.seconds:.2f}",
                      f"{ratios[strategy][-1]:.3f}")
    for strategy, values in ratios.items():
        if values:
            print(f"\nGeometric mean of the ratios, {strategy}: "
                  f"{statistics.geometric_mean(values):.3f}; the largest is {max(values):.3f}.")
    return 0
