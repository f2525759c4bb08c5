# SPDX-License-Identifier: BSD-3-Clause
"""The command's work: from one file to another."""

from __future__ import annotations

import argparse
import sys
import time
from functools import partial
from pathlib import Path
from typing import Any

from . import picture
from .blocks import Outcome
from .execution import Progress, RemeshError
from .file_meshes import remesh_mesh
from .files import FORMATS, FileError, Mesh, Selection, atomic, format_of, load, save
from .regions import note_lost_parts, with_parts_as_regions
from .settings import Settings
from .summary import summarize
from .terminal import progress_bar

_PRECISION = "output_points_precision"


def convert(options: argparse.Namespace, settings: Settings) -> dict[str, Any]:
    """Returns the summary."""
    _prepare_output(options.output, settings)
    if options.picture:
        picture.prepare(options.picture)
    before = load(options.input, Selection(lines=settings["keep_embedded_cells"]))
    start = time.perf_counter()
    with progress_bar(shown=sys.stderr.isatty() and not options.quiet) as progress:
        run = partial(_remesh_for, options.output, progress)
        after, outcome = (with_parts_as_regions(before, settings, run) if options.part_regions
                          else run(before, settings))
    summary = summarize(before, after, outcome.report, settings["minimum_angle"],
                        time.perf_counter() - start)
    note_lost_parts(before, after)
    if options.picture:
        picture.save(before, after, summary, options.picture)
    save(after, options.output, options.input, options.region_array_name)
    return {"input": str(options.input), "output": str(options.output), **summary}


def _prepare_output(path: Path, settings: Settings) -> None:
    with atomic.writing(path):
        kind = format_of(path)
    atomic.check_writable(path)
    if not kind.has_doubles and settings[_PRECISION] == "double":
        raise _needs_doubles(path, "and --precision asks for doubles")


def _remesh_for(path: Path, progress: Progress | None, mesh: Mesh,
                settings: Settings) -> tuple[Mesh, Outcome]:
    """Has the bound proven for the precision of the file."""
    kind = format_of(path)
    is_open = settings[_PRECISION] == "default"
    if not kind.has_doubles or (kind.prefers_floats and is_open and not mesh.declares_doubles):
        try:
            return remesh_mesh(mesh, {**settings, _PRECISION: "single"}, progress)
        except RemeshError as error:
            if error.option != _PRECISION:
                raise
        if not kind.has_doubles:
            raise _needs_doubles(path, "which cannot hold this error bound")
        settings = {**settings, _PRECISION: "double"}
    return remesh_mesh(mesh, settings, progress)


def _needs_doubles(path: Path, reason: str) -> FileError:
    others = ", ".join(suffix for suffix, kind in FORMATS.items() if kind.has_doubles)
    return FileError(f"cannot write {path}: {format_of(path).name} stores single-precision "
                     f"coordinates, {reason}; write one of {others} instead")
