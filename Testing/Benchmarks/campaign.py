# SPDX-License-Identifier: BSD-3-Clause
"""Awkward shapes under random settings, with every promise checked."""

import argparse
import time
from collections import Counter
from collections.abc import Callable, Collection
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial

from campaign_cases import Case
from campaign_promises import broken_promises
from campaign_shapes import FAMILIES
from harness import Table, isolated

# With one of these the input, or the request, may allow no better.
OBSTACLES = {"BoundaryMode", "FrozenArrayName", "KeepEmbeddedCells", "PointsOnSurface", "Strategy"}


@dataclass
class Verdict:
    faults: list[str]
    status: str = ""
    message: str = ""
    seconds: float = 0


def declare_cases(parser: argparse.ArgumentParser, count: int, families: Collection[str]) -> None:
    parser.add_argument("--cases", type=int, default=count, help="(default: %(default)s)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--only", metavar="FAMILY", nargs="+", choices=families, default=families)
    parser.add_argument("--jobs", type=int, help="default: one for each core")
    parser.add_argument("--timeout", type=float, default=120, metavar="SECONDS",
                        help="after which a case counts as hanging (default: %(default)s)")


def declare(parser: argparse.ArgumentParser) -> None:
    declare_cases(parser, 5000, FAMILIES)
    parser.add_argument("--stalls", action="store_true", help="list the cases that stall")


def try_case(seed: int, without: tuple[str, ...] = ()) -> Verdict:
    case = Case(seed, without)
    start = time.process_time()
    outcome = case.run()
    seconds = time.process_time() - start
    return Verdict(broken_promises(case, outcome), outcome.status, outcome.message, seconds)


def verdict_on(trial: Callable[..., Verdict], *arguments: object, timeout: float) -> Verdict:
    """Runs a trial in a process of its own. A crash or a hang is a fault."""
    try:
        verdict: Verdict = isolated(trial, *arguments, timeout=timeout, start="fork")
        return verdict
    except ChildProcessError as error:
        return Verdict([str(error)], seconds=timeout)


def shrunk(seed: int, faults: list[str], timeout: float) -> Case:
    """The case without the settings that its faults do not need."""
    without: tuple[str, ...] = ()
    for name in list(Case(seed).settings)[1:]:
        if verdict_on(try_case, seed, (*without, name), timeout=timeout).faults == faults:
            without += (name,)
    return Case(seed, without)


def main(options: argparse.Namespace) -> int:
    names = list(FAMILIES)
    seeds = [seed for seed in range(options.first, options.first + options.cases)
             if names[seed % len(names)] in options.only]
    counts: Counter[tuple[str, str]] = Counter()
    with ProcessPoolExecutor(options.jobs) as pool:
        verdicts = pool.map(partial(verdict_on, try_case, timeout=options.timeout), seeds)
        for seed, verdict in zip(seeds, verdicts):
            case = Case(seed)
            is_free = not OBSTACLES & set(case.settings) and case.angle <= 35
            stalls = verdict.status == "Stalled"
            tallies = {"cases": 1, "broken": bool(verdict.faults), "stalled": stalls,
                       "free": is_free, "free and stalled": is_free and stalls,
                       "seconds": verdict.seconds}
            for row in (case.family, "all"):
                counts.update({(row, column): value for column, value in tallies.items()})
            if verdict.faults:
                if verdict.seconds < 3:
                    case = shrunk(seed, verdict.faults, options.timeout)
                print(f"BROKEN: {'; '.join(verdict.faults)}: {case}", flush=True)
            elif options.stalls and stalls and is_free:
                print(f"{case}\n  {verdict.seconds:.1f} s: {verdict.message}", flush=True)
    table = Table("shapes", *tallies)
    for row in (*options.only, "all"):
        table.add(row, *(round(counts[row, column]) for column in tallies))
    return 1 if counts["all", "broken"] else 0
