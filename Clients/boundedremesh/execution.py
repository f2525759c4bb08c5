# SPDX-License-Identifier: BSD-3-Clause
"""Runs the remesher with Python's manners: a refusal is an exception."""

from __future__ import annotations

from collections.abc import Callable

from . import library
from .blocks import Block, Outcome
from .host import Host
from .options import OPTIONS
from .settings import Settings, by_name

Progress = Callable[[float], object]


class RemeshError(RuntimeError):
    """The remesher refused the input or the request. The text names the cause.

    `option` is the keyword that could not be honoured, or None when the fault is the input's.
    """

    def __init__(self, message: str, option: str | None = None) -> None:
        super().__init__(message)
        self.option = option


class RemeshWarning(UserWarning):
    """A request, usually the angle, was not met. The error bound holds all the same."""


def execute(block: Block, settings: Settings, host: Host) -> Outcome:
    """It prints nothing; a warning is the report's "StatusMessage"."""
    outcome = library.run([block], by_name(settings), host)
    if outcome.has_failed:
        keywords = {option.name: keyword for keyword, option in OPTIONS.items()}
        raise RemeshError(outcome.report["StatusMessage"],
                          keywords.get(outcome.report["RefusedProperty"]))
    return outcome
