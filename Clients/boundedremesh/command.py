# SPDX-License-Identifier: BSD-3-Clause
"""The bounded-remesh command: its exit status and what it prints."""

from __future__ import annotations

import json
import signal
import sys
from argparse import Namespace

from . import arguments
from .conversion import convert
from .execution import RemeshError
from .files import FileError, FileNote
from .settings import Settings
from .summary import as_text
from .terminal import notes_printed, say, show

SUCCESS, FAILURE, ANGLE_MISSED, SUMMARY_LOST = 0, 1, 3, 4


def main(command_line: list[str] | None = None) -> int:
    """Runs the command and returns its exit status."""
    options, settings = arguments.parse(command_line)
    # As an exception, a request to stop removes the temporary files on its way out.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        return _run(options, settings)
    except (ImportError, RemeshError, MemoryError) as error:
        return _fail(options, str(error) or "out of memory")
    except KeyboardInterrupt:
        say("stopped", "interrupted")
        return 128 + signal.SIGINT


def _run(options: Namespace, settings: Settings) -> int:
    try:
        with notes_printed(FileNote):
            summary = convert(options, settings)
    except FileError as error:
        return _fail(options, str(error))
    is_shown = (show(json.dumps(summary, indent=2)) if options.json
                else options.quiet or show(as_text(summary)))
    if summary["message"]:
        say("warning", summary["message"])
    if not is_shown:
        return SUMMARY_LOST
    return SUCCESS if summary["status"] == "AngleReached" else ANGLE_MISSED


def _fail(options: Namespace, message: str) -> int:
    say("error", message)
    if options.json:
        show(json.dumps({"status": "Failed", "message": message}, indent=2))
    return FAILURE
