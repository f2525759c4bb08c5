# SPDX-License-Identifier: BSD-3-Clause
"""Runs VTK's readers and writers, whose ways of failing include crashing and carrying on."""

import os
import re
import resource
import signal
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from .errors import FileError


def read_with(reader: Any, data: bytes) -> Any:
    """What `reader` makes of `data`. Any complaint is an error, since data may be missing."""
    with _scratch_file() as path, _messages() as messages:
        path.write_bytes(data)
        reader.SetFileName(str(path))
        survives = _survives_trial(reader, seconds=10 + len(data) // 500_000)
        if survives:
            reader.Update()
        if not survives or messages.GetOutput():
            raise FileError(f"it is truncated or damaged{_first_complaint(messages, path)}")
    return reader.GetOutputDataObject(0)


def write_with(writer: Any, mesh: Any) -> bytes:
    with _scratch_file() as path, _messages() as messages:
        writer.SetFileName(str(path))
        writer.SetInputData(mesh)
        writer.Write()
        if writer.GetErrorCode() or not path.exists():
            raise FileError(f"VTK could not write it to {tempfile.gettempdir()} first"
                            f"{_first_complaint(messages, path)}")
        return path.read_bytes()


def _survives_trial(reader: Any, seconds: int) -> bool:
    """Whether the reader, tried in a child process, ends without a crash or an endless loop."""
    child = os.fork()
    if child == 0:
        try:
            silence = os.open(os.devnull, os.O_WRONLY)
            os.dup2(silence, 1)
            os.dup2(silence, 2)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_PROF, seconds)
            reader.Update()
        finally:
            os._exit(0)
    try:
        return os.waitpid(child, 0)[1] == 0
    except BaseException:
        os.kill(child, signal.SIGKILL)
        raise


@contextmanager
def _scratch_file() -> Iterator[Path]:
    """VTK never sees the user's file name, which may be in any encoding."""
    with tempfile.TemporaryDirectory(prefix="bounded-remesh-") as folder:
        # The PLY writer would add its extension; the other classes do not look at it.
        yield Path(folder, "mesh.ply")


@contextmanager
def _messages() -> Iterator[vtkStringOutputWindow]:
    """Collects VTK's errors and warnings. Its logger, which would print them too, stays off."""
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    previous = vtkOutputWindow.GetInstance()
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    try:
        yield window
    finally:
        vtkOutputWindow.SetInstance(previous)


def _first_complaint(messages: vtkStringOutputWindow, path: Path) -> str:
    text = messages.GetOutput()
    text = text.decode(errors="replace") if isinstance(text, bytes) else text
    found = re.search(r", line \d+\n(?:\w+ \(0x\w+\): )?(.+)", text)
    if not found:
        return ""
    words = "".join(filter(str.isprintable, found[1].replace(str(path), "")))
    return f" (VTK: {words[:200].strip()})"
