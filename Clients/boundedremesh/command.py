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
from pathlib import Path
from typing import Any

from . import arguments, picture
from .execution import Progress, RemeshError, execute, vtkBoundedRemeshFilter
from .files import FORMATS, FileError, FileNote, atomic, format_of, read_mesh, write_mesh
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
    floats_only = _prepare_output(options.output, remesher)
    if options.picture:
        picture.prepare(options.picture)
    before = read_mesh(options.input)
    start = time.perf_counter()
    try:
        with _progress_bar(shown=sys.stderr.isatty() and not options.quiet) as progress:
            after = execute(remesher, before, progress)
    except RemeshError as error:
        if floats_only and error.option == "output_points_precision":
            raise _needs_doubles(options.output, "which cannot hold this error bound") from None
        raise
    summary = summarize(before, after, remesher, time.perf_counter() - start)
    if options.picture:
        picture.save(before, after, summary, options.picture)
    write_mesh(after, options.output)
    return {"input": str(options.input), "output": str(options.output), **summary}


def _prepare_output(path: Path, remesher: vtkBoundedRemeshFilter) -> bool:
    """Has the filter prove its bound for the precision of the file. Returns whether it is float."""
    with atomic.writing(path):
        floats_only = not format_of(path).has_doubles
    atomic.check_writable(path)
    if floats_only:
        if remesher.GetOutputPointsPrecision() == remesher.DOUBLE_PRECISION:
            raise _needs_doubles(path, "and --precision asks for doubles")
        remesher.SetOutputPointsPrecision(remesher.SINGLE_PRECISION)
    return floats_only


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
    for note in notes:
        _say("note", str(note.message))


def _say(kind: str, message: str) -> None:
    print(f"bounded-remesh: {kind}: {message}", file=sys.stderr)


def _print(text: str) -> None:
    """A reader that has gone, such as `head`, does not turn a written mesh into a failure."""
    try:
        print(text, flush=True)
    except BrokenPipeError:
        sys.stdout = sys.stderr
