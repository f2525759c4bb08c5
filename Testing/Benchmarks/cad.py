# SPDX-License-Identifier: BSD-3-Clause
"""CAD exports on one thread: the time for each output vertex, over CGAL's on a fine mesh."""

import argparse
import sys

from boundedremesh.arrays import to_triangles
from boundedremesh.files import read_mesh
from harness import Table, corpus_files, models, remesh_timed
from speed import PEER, run_peer

# The peer needs a welded manifold, which few exports are. So its cost is measured on this model,
# with edges of so many percent of the diagonal.
PEER_MODEL, PEER_EDGE = "fandisk.off", 0.75


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--repeat", type=int, default=3, help="keep the best of so many runs")


def main(options: argparse.Namespace) -> int:
    if not PEER.exists():
        sys.exit(f"{PEER} is not built. It needs CGAL (on Debian, libcgal-dev).")
    peer_mesh = to_triangles(read_mesh(next(p for p in corpus_files() if p.name == PEER_MODEL)))
    table = Table("model", "vertices", "seconds", "µs for each", "CGAL, µs for each", "ratio")
    for path in models(options, ("anchor", "pinion", "part")):
        run = remesh_timed(read_mesh(path), options.repeat, maximum_error=options.error / 100,
                           number_of_threads=1)
        peer = run_peer(peer_mesh, PEER_EDGE, options.repeat)
        count = run.output.GetNumberOfPoints()
        ours, theirs = 1e6 * run.seconds / count, 1e6 * peer.seconds / peer.figures.vertices
        table.add(path.stem, f"{count:,}", f"{run.seconds:.2f}", f"{ours:,.0f}", f"{theirs:.0f}",
                  f"{ours / theirs:.1f}")
    return 0
