# SPDX-License-Identifier: BSD-3-Clause
"""Keeps VTK's readers, which may crash or never end, from taking the command with them.

On Linux each of them runs in a fork, under limits on time and memory. Elsewhere a new process reads
the whole file first, with a limit on the time of each.
"""

from __future__ import annotations

import faulthandler
import os
import subprocess
import sys
import warnings
from collections.abc import Callable
from typing import TextIO, TypeVar

from .errors import FileError

Result = TypeVar("Result")

_FORKS = sys.platform == "linux" and hasattr(os, "fork")
_SURVIVED = "survived"

# In a rehearsal, where it says before each risk what its sudden end would mean.
_log: TextIO | None = None


def guarded(work: Callable[[], Result], size: int, unpacked: int = 0) -> Result:
    """What `work` returns or its FileError, for a file of `size` bytes that may hold `unpacked`."""
    seconds = 2 + size // 200_000 + unpacked // 100_000_000
    if _FORKS:
        from .forking import in_fork
        memory = (512 << 20) + 64 * size + 2 * unpacked
        return in_fork(work, seconds, memory, _complaint(f"{seconds} s or {memory >> 20:,} MiB"))
    if not _log:
        return work()
    seconds *= 5  # by the clock, which also runs while the machine is busy with other things
    print(_complaint(f"{seconds} s"), file=_log, flush=True)
    faulthandler.dump_traceback_later(seconds, exit=True)
    try:
        return work()
    finally:
        faulthandler.cancel_dump_traceback_later()


def rehearsed(read: Callable[[bytes], Result], data: bytes) -> Result:
    """`read(data)`. Where there is no fork, raises FileError unless another process survives it."""
    if _FORKS:
        return read(data)
    script = (f"import sys; sys.path[:] = sys.argv[1:]; import {__name__}, {read.__module__}; "
              f"{__name__}._perform({read.__module__}.{read.__name__})")
    done = subprocess.run([sys.executable, "-c", script, *sys.path], input=data,
                          capture_output=True)
    # The exit status is lost if our own parent had SIGCHLD ignored.
    last = (done.stdout.decode(errors="replace").strip().splitlines()
            or [f"{sys.executable} failed to start a reader for it"])[-1]
    if last != _SURVIVED:
        raise FileError(last)
    return read(data)


def _perform(read: Callable[[bytes], object]) -> None:
    global _log
    _log = open(os.dup(1), "w")
    os.dup2(2, 1)
    warnings.simplefilter("ignore")
    try:
        read(sys.stdin.buffer.read())
    except (FileError, OSError):
        pass  # the real reading will report it
    print(_SURVIVED, file=_log, flush=True)


def _complaint(limit: str) -> str:
    return (f"it is truncated or damaged: its reader crashed, or passed the limit of {limit}; "
            "export it again")
