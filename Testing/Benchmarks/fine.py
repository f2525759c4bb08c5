# SPDX-License-Identifier: BSD-3-Clause
"""Fine meshes on one thread: an edge limit and both targets, beside CGAL at a like count."""

import argparse
import sys

from boundedremesh.arrays import to_triangles
from boundedremesh.files import read_mesh
from harness import Table, judge, models, remesh_timed
from speed import PEER, run_peer


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--edge", type=float, default=0.8, metavar="PERCENT",
                        help="the longest edge, of the diagonal (default: %(default)s)")
    parser.add_argument("--repeat", type=int, default=3, help="keep the best of so many runs")


def main(options: argparse.Namespace) -> int:
    if not PEER.exists():
        sys.exit(f"{PEER} is not built. It needs CGAL (on Debian, libcgal-dev).")
    table = Table("model", "vertices", "seconds", "CGAL vertices", "CGAL seconds", "ratio",
                  "with a target length", "with a target count", "with 3/4 of the points",
                  "speed-up on two threads")
    for path in models(options, ("homer", "fandisk")):
        mesh = read_mesh(path)
        edge = options.edge / 100 * judge.diagonal(to_triangles(mesh))
        common = {"maximum_error": options.error / 100, "number_of_threads": 1}
        limit = {**common, "maximum_edge_length": edge}
        run = remesh_timed(mesh, options.repeat, **limit)
        count = run.output.GetNumberOfPoints()
        peer = run_peer(to_triangles(mesh), options.edge * 15 / 16, options.repeat)
        *others, both = (
            remesh_timed(mesh, options.repeat, **settings).seconds / run.seconds for settings in (
                {**common, "target_edge_length": 0.85 * edge},
                {**common, "target_number_of_points": count},
                {**limit, "maximum_number_of_points": 3 * count // 4},
                {**limit, "number_of_threads": 2}))
        table.add(path.stem, f"{count:,}", f"{run.seconds:.2f}", f"{peer.figures.vertices:,}",
                  f"{peer.seconds:.2f}", f"{run.seconds / peer.seconds:.2f}",
                  *(f"{ratio:.2f}" for ratio in others), f"{1 / both:.2f}")
    return 0
