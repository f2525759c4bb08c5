# SPDX-License-Identifier: BSD-3-Clause
"""The command's work: from one file to another."""

from __future__ import annotations

import argparse
import sys
import time
from functools import partial
from pathlib import Path
from typing import Any

from . import picture, rounding
from .blocks import Outcome
from .execution import Progress, RemeshError
from .file_meshes import remesh_mesh
from .files import FORMATS, FileError, Format, Mesh, Selection, check_output, load, save
from .regions import note_lost_parts, with_materials_as_parts, with_parts_as_regions
from .settings import Settings
from .summary import summarize
from .terminal import progress_bar

_PRECISION = "output_points_precision"


def convert(options: argparse.Namespace, settings: Settings) -> dict[str, Any]:
    """Returns the summary."""
    kind = check_output(options.output, options.input)
    if kind and not kind.has_doubles and settings[_PRECISION] == "double":
        raise _needs_doubles(options.output, kind, "and --precision asks for doubles")
    if options.picture:
        picture.prepare(options.picture)
    before = load(options.input, Selection(settings["keep_embedded_cells"],
                                           settings["part_mode"] == "conforming",
                                           settings["part_array_name"]))
    start = time.perf_counter()
    with progress_bar(shown=sys.stderr.isatty() and not options.quiet) as progress:
        run = partial(with_materials_as_parts, partial(_remesh_for, options.output, kind, progress))
        after, outcome = (with_parts_as_regions(before, settings, run) if options.part_regions
                          else run(before, settings))
    summary = summarize(before, after, outcome.report, settings["minimum_angle"],
                        time.perf_counter() - start)
    note_lost_parts(before, after)
    if options.picture:
        picture.save(before, after, summary, options.picture)
    save(after, options.output, options.input, options.region_array_name,
         slack=rounding.slack(before, settings, outcome))
    return {"input": str(options.input), "output": str(options.output), **summary}


def _remesh_for(path: Path, kind: Format | None, progress: Progress | None, mesh: Mesh,
                settings: Settings) -> tuple[Mesh, Outcome]:
    """Has the bound proven for the precision of the file."""
    if not kind:
        return remesh_mesh(mesh, settings, progress)
    if kind.rounds:
        return rounding.remesh(mesh, settings, progress)
    is_open = settings[_PRECISION] == "default"
    if not kind.has_doubles or (kind.prefers_floats and is_open and not mesh.declares_doubles):
        try:
            return remesh_mesh(mesh, {**settings, _PRECISION: "single"}, progress)
        except RemeshError as error:
            if error.option != _PRECISION:
                raise
        if not kind.has_doubles:
            raise _needs_doubles(path, kind, "which cannot hold this error bound")
        settings = {**settings, _PRECISION: "double"}
    return remesh_mesh(mesh, settings, progress)


def _needs_doubles(path: Path, kind: Format, reason: str) -> FileError:
    others = ", ".join(suffix for suffix, each in FORMATS.items() if each.has_doubles)
    return FileError(f"cannot write {path}: {kind.name} stores single-precision "
                     f"coordinates, {reason}; write one of {others} instead")
