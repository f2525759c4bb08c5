# SPDX-License-Identifier: BSD-3-Clause
"""Runs work in a fork, under limits on time and memory. Only Linux loads this module."""

from __future__ import annotations

import contextlib
import os
import pickle
import resource
import signal
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from vtkmodules import vtkCommonCore

from .errors import FileError

Result = TypeVar("Result")


def in_fork(work: Callable[[], Result], seconds: int, memory: int, on_death: str) -> Result:
    """What `work` returns or its FileError. If the fork dies, the error's text is `on_death`."""
    receiver, sender = os.pipe()
    with warnings.catch_warnings():
        # Python warns of other threads. They are VTK's idle ones, which the child does without.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if child == 0:
        try:
            os.close(receiver)
            _confine(seconds, memory)
            with open(sender, "wb") as stream:
                pickle.dump(_outcome(work), stream)
        finally:
            os._exit(0)
    try:
        os.close(sender)
        with open(receiver, "rb") as stream:
            result, complaint = pickle.load(stream)
    except (EOFError, pickle.UnpicklingError):
        raise FileError(on_death) from None
    except BaseException:
        with contextlib.suppress(ProcessLookupError):
            os.kill(child, signal.SIGKILL)
        raise
    finally:
        # There is nothing to wait for if our own parent had SIGCHLD ignored.
        with contextlib.suppress(ChildProcessError):
            os.waitpid(child, 0)
    if complaint:
        raise FileError(complaint)
    return result


def _outcome(work: Callable[[], Result]) -> tuple[Result | None, str]:
    try:
        return work(), ""
    except (FileError, OSError) as error:
        return None, getattr(error, "strerror", None) or str(error)


def _confine(seconds: int, memory: int) -> None:
    with contextlib.suppress(AttributeError):
        vtkCommonCore.vtkSMPTools.SetBackend("Sequential")
    silence = os.open(os.devnull, os.O_WRONLY)
    os.dup2(silence, 1)
    os.dup2(silence, 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # Without /proc, only the time is limited.
    with contextlib.suppress(OSError):
        pages = int(Path("/proc/self/statm").read_text().split()[0])
        limit = pages * resource.getpagesize() + memory
        in_force = resource.getrlimit(resource.RLIMIT_AS)[0]
        if in_force == resource.RLIM_INFINITY or limit < in_force:
            resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_PROF, seconds)
