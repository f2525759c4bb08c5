# SPDX-License-Identifier: BSD-3-Clause
"""The bounded-remesh command."""

import argparse
import json
import signal
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from vtkmodules.vtkCommonDataModel import vtkPolyData

from . import arguments, picture
from .execution import Progress, RemeshError, execute, vtkBoundedRemeshFilter
from .files import (FORMATS, FileError, FileNote, atomic, format_of, meshio_io, read_mesh,
                    write_mesh)
from .files.fields import declares_doubles
from .regions import note_lost_parts, with_parts_as_regions
from .summary import as_text, summarize

SUCCESS, FAILURE, ANGLE_MISSED = 0, 1, 3


def main(command_line: list[str] | None = None) -> int:
    """Runs the command and returns its exit status."""
    options, remesher = arguments.parse(command_line)
    # As an exception, a request to stop removes the temporary files on its way out.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        with _notes_printed():
            summary = _run(options, remesher)
    except (FileError, RemeshError, MemoryError) as error:
        message = str(error) or "out of memory"
        _say("error", message)
        if options.json:
            _print(json.dumps({"status": "Failed", "message": message}, indent=2))
        return FAILURE
    except KeyboardInterrupt:
        _say("stopped", "interrupted")
        return 128 + signal.SIGINT
    if options.json:
        _print(json.dumps(summary, indent=2))
    elif not options.quiet:
        _print(as_text(summary))
    if summary["message"]:
        _say("warning", summary["message"])
    return SUCCESS if summary["status"] == "AngleReached" else ANGLE_MISSED


def _run(options: argparse.Namespace, remesher: vtkBoundedRemeshFilter) -> dict[str, Any]:
    _prepare_output(options.output, remesher)
    if options.picture:
        picture.prepare(options.picture)
    before = read_mesh(options.input)
    start = time.perf_counter()
    with _progress_bar(shown=sys.stderr.isatty() and not options.quiet) as progress:
        run = partial(_remesh_for, options.output, remesher, progress)
        after = (with_parts_as_regions(before, remesher, run) if options.part_regions
                 else run(before))
    summary = summarize(before, after, remesher, time.perf_counter() - start)
    note_lost_parts(before, after)
    if options.picture:
        picture.save(before, after, summary, options.picture)
    write_mesh(after, options.output, options.input, options.region_array_name)
    return {"input": str(options.input), "output": str(options.output), **summary}


def _prepare_output(path: Path, remesher: vtkBoundedRemeshFilter) -> None:
    with atomic.writing(path):
        kind = format_of(path)
        if kind.needs_meshio:
            meshio_io.library()
    atomic.check_writable(path)
    if not kind.has_doubles and remesher.GetOutputPointsPrecision() == remesher.DOUBLE_PRECISION:
        raise _needs_doubles(path, "and --precision asks for doubles")


def _remesh_for(path: Path, remesher: vtkBoundedRemeshFilter, progress: Progress | None,
                mesh: vtkPolyData) -> vtkPolyData:
    """Has the filter prove its bound for the precision of the file."""
    kind = format_of(path)
    is_open = remesher.GetOutputPointsPrecision() == remesher.DEFAULT_PRECISION
    if not kind.has_doubles or (kind.prefers_floats and is_open and not declares_doubles(mesh)):
        remesher.SetOutputPointsPrecision(remesher.SINGLE_PRECISION)
        try:
            return execute(remesher, mesh, progress)
        except RemeshError as error:
            if error.option != "output_points_precision":
                raise
        if not kind.has_doubles:
            raise _needs_doubles(path, "which cannot hold this error bound")
        remesher.SetOutputPointsPrecision(remesher.DOUBLE_PRECISION)
    return execute(remesher, mesh, progress)


def _needs_doubles(path: Path, reason: str) -> FileError:
    others = ", ".join(suffix for suffix, kind in FORMATS.items() if kind.has_doubles)
    return FileError(f"cannot write {path}: {format_of(path).name} stores single-precision "
                     f"coordinates, {reason}; write one of {others} instead")


@contextmanager
def _progress_bar(shown: bool) -> Iterator[Progress | None]:
    last = ""

    def draw(fraction: float) -> None:
        nonlocal last
        line = f"Remeshing [{'#' * round(30 * fraction):.<30}] {fraction:4.0%}"
        if line != last:
            print("\r" + line, end="", file=sys.stderr, flush=True)
        last = line

    try:
        yield draw if shown else None
    finally:
        if last:
            print("\r" + " " * len(last), end="\r", file=sys.stderr, flush=True)


@contextmanager
def _notes_printed() -> Iterator[None]:
    """Prints each distinct note once, unless the run fails: then its one error stands alone."""
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("ignore")
        warnings.simplefilter("default", FileNote)
        yield
    for note in dict.fromkeys(str(note.message) for note in notes):
        _say("note", note)


def _say(kind: str, message: str) -> None:
    """On one line, and with nothing in a name that a terminal would obey."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)
    print(f"bounded-remesh: {kind}: {shown}", file=sys.stderr)


def _print(text: str) -> None:
    """A reader that has gone, such as `head`, does not turn a written mesh into a failure."""
    try:
        print(text, flush=True)
    except BrokenPipeError:
        sys.stdout = sys.stderr
