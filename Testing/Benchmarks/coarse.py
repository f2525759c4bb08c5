# SPDX-License-Identifier: BSD-3-Clause
"""Default runs on one thread, beside Mmg's mmgs at the same distance."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from boundedremesh import to_polydata
from boundedremesh.arrays import to_triangles
from boundedremesh.files import read_mesh, write_mesh
from harness import FOLDER, Table, judge, models, remesh_timed

# Mmg's -hausd is an aim and no bound, so these shares of the tolerance are tried, loosest first.
SHARES = [0.85 ** step for step in range(12)]

# Without its search for creases it does better on scans.
MODES: list[list[str]] = [[], ["-nr"]]


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--repeat", type=int, default=3, help="keep the best of so many runs")


def find_peer() -> str:
    """The one on the path, or else conda-forge's, which it installs in the build folder."""
    prefix = FOLDER / "mmg"
    peer = prefix / "bin" / "mmgs_O3"
    if found := shutil.which("mmgs_O3") or shutil.which("mmgs") or shutil.which(str(peer)):
        return str(found)
    if not shutil.which("micromamba"):
        sys.exit("Put Mmg's mmgs_O3 on the path, or micromamba, which installs it.")
    subprocess.run(["micromamba", "create", "--quiet", "--yes", "--prefix", str(prefix),
                    "--channel", "conda-forge", "mmgsuite"], check=True)
    return str(peer)


@dataclass
class PeerRun:
    flags: list[str]
    seconds: float
    distance: float
    figures: judge.Figures


def run_peer(peer: str, mesh: judge.Mesh, flags: list[str]) -> PeerRun:
    """The time is that of its remeshing alone, without the files."""
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "in.mesh"), Path(folder, "out.mesh")
        write_mesh(to_polydata(*mesh), before)
        said = subprocess.check_output([peer, str(before), "-out", str(after), *flags], text=True,
                                       stderr=subprocess.STDOUT, timeout=1800)
        result = to_triangles(read_mesh(after))
    minutes, seconds = re.findall(r"MMGSLIB: ELAPSED TIME\s+(?:(\d+)m:?)?([\d.]+)s", said)[0]
    return PeerRun(flags, 60 * int(minutes or 0) + float(seconds),
                   judge.hausdorff(mesh, result, 1e-5).lower, judge.measure(result))


def loosest_run(peer: str, mesh: judge.Mesh, mode: list[str], bound: float) -> PeerRun | None:
    try:
        runs = (run_peer(peer, mesh, ["-hausd", f"{share * bound:.3g}", *mode]) for share in SHARES)
        return next((run for run in runs if run.distance <= bound), None)
    except subprocess.SubprocessError:
        return None


def best_run(peer: str, mesh: judge.Mesh, bound: float, repeat: int) -> PeerRun | None:
    """The quicker of the modes that meet `bound`. Lengths are in percent of the diagonal."""
    mesh = judge.welded((mesh[0].astype(float) * (100 / judge.diagonal(mesh)), mesh[1]))
    runs = [run for mode in MODES if (run := loosest_run(peer, mesh, mode, bound))]
    runs += [run_peer(peer, mesh, run.flags) for run in runs for _ in range(repeat - 1)]
    return min(runs, key=lambda run: run.seconds) if runs else None


def main(options: argparse.Namespace) -> int:
    peer = find_peer()
    table = Table("model", "vertices", "angle", "seconds", "Mmg flags", "Mmg distance, %",
                  "Mmg vertices", "Mmg angle", "Mmg seconds", "ratio")
    for path in models(options, ("homer", "bunny00", "fandisk")):
        mesh = read_mesh(path)
        run = remesh_timed(mesh, options.repeat, maximum_error=options.error / 100,
                           number_of_threads=1)
        ours = (path.stem, f"{run.output.GetNumberOfPoints():,}",
                f"{run.report['AchievedMinimumAngle']:.1f}", f"{run.seconds:.2f}")
        if theirs := best_run(peer, to_triangles(mesh), options.error, options.repeat):
            table.add(*ours, " ".join(theirs.flags), f"{theirs.distance:.3f}",
                      f"{theirs.figures.vertices:,}", f"{theirs.figures.minimum_angle:.1f}",
                      f"{theirs.seconds:.2f}", f"{run.seconds / theirs.seconds:.2f}")
        else:
            table.add(*ours, "fails, or misses the bound")
    return 0
