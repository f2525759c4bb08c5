# SPDX-License-Identifier: BSD-3-Clause
"""The time on one thread against that on several."""

import argparse

import numpy as np

from boundedremesh.arrays import to_triangles
from boundedremesh.files import read_mesh
from harness import Table, models, remesh_timed


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--threads", type=int, default=2, choices=range(2, 1025), metavar="N",
                        help="default: 2")
    parser.add_argument("--repeat", type=int, default=3, help="keep the best of so many runs")


def main(options: argparse.Namespace) -> int:
    count = options.threads
    table = Table("model", "seconds, 1 thread", f"seconds, {count} threads", "speed-up",
                  "serial share by Amdahl's law", "same output")
    all_same = True
    for path in models(options, ["bunny00"]):
        mesh = read_mesh(path)
        one, many = (remesh_timed(mesh, options.repeat, maximum_error=options.error / 100,
                                  number_of_threads=threads) for threads in (1, count))
        same = all(map(np.array_equal, to_triangles(one.output), to_triangles(many.output)))
        all_same = all_same and same
        speedup = one.seconds / many.seconds
        table.add(path.stem, f"{one.seconds:.2f}", f"{many.seconds:.2f}", f"{speedup:.2f}",
                  f"{(count / speedup - 1) / (count - 1):.0%}", "yes" if same else "NO")
    return int(not all_same)
