# SPDX-License-Identifier: BSD-3-Clause
"""How the command talks."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from .execution import Progress


@contextmanager
def progress_bar(shown: bool) -> Iterator[Progress | None]:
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
def notes_printed(kind: type[Warning]) -> Iterator[None]:
    """Prints each distinct note once, unless the run fails: then its one error stands alone."""
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("ignore")
        warnings.simplefilter("default", kind)
        yield
    for note in dict.fromkeys(str(note.message) for note in notes):
        say("note", note)


def say(kind: str, message: str) -> None:
    """On one line, and with nothing in a name that a terminal would obey."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)
    print(f"bounded-remesh: {kind}: {shown}", file=sys.stderr)


def show(text: str) -> bool:
    """False if the text is lost. A reader that has gone, such as `head`, did not want it."""
    try:
        print(text, flush=True)
    except OSError as error:
        # Python would try again as it exits.
        sys.stdout = sys.stderr
        if not isinstance(error, BrokenPipeError):
            say("error", f"cannot print the summary: {error.strerror}")
            return False
    return True
