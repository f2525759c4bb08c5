# SPDX-License-Identifier: BSD-3-Clause
"""Random assemblies under PartMode, with every promise checked, also by TetGen."""

import argparse
import subprocess
import tempfile
import time
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from assembly_shapes import FAMILIES, Mesh, Workshop, joined
from boundedremesh import RemeshError, remesh
from campaign import Verdict, declare_cases, verdict_on
from harness import Table, judge
from numpy.typing import NDArray

TIME_LIMIT = 30  # a case that runs into it counts as stalled


class Assembly:
    def __init__(self, seed: int) -> None:
        random = np.random.default_rng(seed)
        self.seed, self.family = seed, list(FAMILIES)[seed % len(FAMILIES)]
        self.tolerance = float(random.choice((0.005, 0.01, 0.02)))
        workshop = Workshop(random, self.tolerance)
        parts = FAMILIES[self.family](workshop)
        self.numbers = np.repeat(np.arange(len(parts)) + 1, [len(faces) for _, faces in parts])
        self.traits = [trait for trait, share in (("turned", 0.7), ("far", 0.3), ("floats", 0.35),
                                                  ("numbered", 0.5), ("union", 0.2))
                       if random.random() < share]
        whole = joined(parts)
        points, faces = workshop.tumbled(whole) if "turned" in self.traits else whole
        if "far" in self.traits:
            points = points + random.normal(size=3) * (100 if "floats" in self.traits else 1e6)
        self.mesh = points.astype(np.float32 if "floats" in self.traits else float), faces

    def __str__(self) -> str:
        return f"seed {self.seed}, {', '.join([self.family, *self.traits])}, δ {self.tolerance}"

    def part(self, number: int) -> Mesh:
        return self.mesh[0].astype(float), self.mesh[1][self.numbers == number]

    def run(self) -> Any:
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            result = remesh(*self.mesh, cell_data={"Part": self.numbers}, number_of_threads=1,
                            maximum_error=self.tolerance, error_is_absolute=True,
                            time_limit=TIME_LIMIT,
                            part_mode="union" if "union" in self.traits else "conforming",
                            part_array_name="Part" if "numbered" in self.traits else "")
        self.warning = " ".join(str(warning.message) for warning in said)
        return result


def samples(mesh: Mesh) -> NDArray[Any]:
    weights = np.r_[np.eye(3), (1 - np.eye(3)) / 2, np.full((1, 3), 1 / 3)]
    return np.unique((weights @ mesh[0][mesh[1]]).reshape(-1, 3), axis=0)


def is_closed(faces: NDArray[Any]) -> bool:
    sides = faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    return len(faces) > 0 and Counter(map(tuple, sides)) == Counter(map(tuple, sides[:, ::-1]))


def volume(mesh: Mesh) -> float:
    return float(np.linalg.det(mesh[0][mesh[1]] - mesh[0][mesh[1][0, 0]]).sum() / 6)


def is_inside(point: NDArray[Any], mesh: Mesh) -> bool:
    a, b, c = (mesh[0][mesh[1][:, corner]] - point for corner in range(3))
    a, b, c = (rays / np.linalg.norm(rays, axis=1, keepdims=True) for rays in (a, b, c))
    halves = np.arctan2((a * np.cross(b, c)).sum(1), 1 + (a * b + b * c + c * a).sum(1))
    return bool(halves.sum() > np.pi)


def filled_volume(mesh: Mesh) -> float | None:
    """What TetGen fills without a new point on the surface; None if it refuses."""
    with tempfile.TemporaryDirectory() as folder:
        with open(Path(folder, "a.off"), "w") as file:
            print("OFF", f"{len(mesh[0])} {len(mesh[1])} 0", sep="\n", file=file)
            np.savetxt(file, mesh[0], "%.17g")
            np.savetxt(file, mesh[1], "3 %d %d %d")
        if subprocess.run(["tetgen", "-pYQz", "a.off"], cwd=folder, capture_output=True).returncode:
            return None
        nodes, cells = (np.loadtxt(Path(folder, f"a.1.{kind}"), skiprows=1, ndmin=2)
                        for kind in ("node", "ele"))
    corners = nodes[:, 1:4][cells[:, 1:5].astype(int)]
    return float(abs(np.linalg.det(corners[:, 1:] - corners[:, :1])).sum() / 6)


def is_lost(case: Assembly, output: Mesh) -> bool:
    """Whether some input is far from the output, and neither in another part nor near one."""
    numbers = set(case.numbers)
    for number in numbers:
        points = samples(case.part(number))
        points = points[judge.distances(points, output) > case.tolerance]
        for other in map(case.part, numbers - {number}):
            points = points[judge.distances(points, other) > case.tolerance]
            points = points[[not is_inside(point, other) for point in points]]
        if len(points):
            return True
    return False


def broken_promises(case: Assembly, result: Any) -> list[str]:
    output = result.points.astype(float), result.faces
    behind, front = result.cell_data["BoundaryLabels"].T
    skins = [output[1]] if "union" in case.traits else [
        np.r_[output[1][behind == number], output[1][front == number, ::-1]]
        for number in set(case.numbers) if number in (*behind, *front) or not case.warning]
    closed = all(map(is_closed, skins))
    filled = filled_volume(output)
    solid = sum(volume((output[0], skin)) for skin in skins) if closed else 0
    distance = judge.distances(samples(output), case.mesh).max()
    promises = {
        "crosses itself": judge.crossing_pairs(output) > 0,
        "a face is there twice": len(np.unique(np.sort(output[1]), axis=0)) < len(output[1]),
        "a part is open": not closed,
        "TetGen refuses it": filled is None,
        "a sliver of space is left": filled is not None and case.family != "heap"
        and abs(filled - solid) > 1e-6 * solid,
        "beyond the reported error": distance > result.field_data["AchievedError"],
        "reports more than the tolerance": result.field_data["AchievedError"] > case.tolerance,
        "input is lost": is_lost(case, output),
        "the status is wrong": (judge.measure(output).minimum_angle >= 35 - 1e-6)
        < (result.field_data["Status"] == "AngleReached")}
    return [fault for fault, is_broken in promises.items() if is_broken]


def try_assembly(seed: int) -> Verdict:
    case = Assembly(seed)
    start = time.process_time()
    try:
        result = case.run()
    except RemeshError as error:
        return Verdict([str(error)])
    seconds = time.process_time() - start
    status = result.field_data["Status"]
    return Verdict(broken_promises(case, result), status, case.warning, seconds)


def declare(parser: argparse.ArgumentParser) -> None:
    declare_cases(parser, 2000, FAMILIES)


def main(options: argparse.Namespace) -> int:
    cases = [case for seed in range(options.first, options.first + options.cases)
             if (case := Assembly(seed)).family in options.only]
    counts: Counter[tuple[str, str]] = Counter()
    with ProcessPoolExecutor(options.jobs) as pool:
        verdicts = pool.map(partial(verdict_on, try_assembly, timeout=options.timeout),
                            [case.seed for case in cases])
        for case, verdict in zip(cases, verdicts):
            tallies = {"cases": 1, "broken": bool(verdict.faults),
                       "stalled": verdict.status not in ("", "AngleReached"),
                       "seconds": verdict.seconds}
            for row in (case.family, "all"):
                counts.update({(row, column): value for column, value in tallies.items()})
            if verdict.faults:
                print(f"BROKEN: {'; '.join(verdict.faults)}: {case}", flush=True)
            elif tallies["stalled"]:
                print(f"{case}: {verdict.message}", flush=True)
    table = Table("assemblies", "cases", "broken", "stalled", "seconds")
    for row in (*options.only, "all"):
        table.add(row, *(round(counts[row, column]) for column in tallies))
    return 1 if counts["all", "broken"] else 0
