# SPDX-License-Identifier: BSD-3-Clause
"""Runs VTK's readers and writers, whose ways of failing include crashing and carrying on."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from .errors import FileError
from .guard import guarded


def read_with(new_reader: Callable[[], Any], data: bytes, unpacked: int = 0) -> Any:
    """What a reader makes of `data`, once it has got through it in a child process."""
    def read(path: Path) -> Any:
        with complaints_refused(path):
            reader = new_reader()
            reader.SetFileName(str(path))
            reader.Update()
            return reader.GetOutputDataObject(0)

    with scratch_file() as path:
        path.write_bytes(data)
        guarded(lambda: bool(read(path)), len(data), unpacked)
        return read(path)


@contextmanager
def complaints_refused(path: Path | None = None) -> Iterator[None]:
    """Any complaint of VTK's is an error, since data may be missing."""
    with _messages() as messages:
        yield
    if messages.GetOutput():
        raise FileError(f"it is truncated or damaged{_first_complaint(messages, path)}")


def write_with(writer: Any, mesh: Any) -> bytes:
    with scratch_file() as path, _messages() as messages:
        writer.SetFileName(str(path))
        writer.SetInputData(mesh)
        writer.Write()
        if writer.GetErrorCode() or not path.exists():
            raise FileError(f"VTK could not write it to {tempfile.gettempdir()} first"
                            f"{_first_complaint(messages, path)}")
        return path.read_bytes()


@contextmanager
def scratch_file() -> Iterator[Path]:
    """Libraries never see the user's file name, which may be in any encoding."""
    with tempfile.TemporaryDirectory(prefix="bounded-remesh-") as folder:
        yield Path(folder, "mesh")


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


def _first_complaint(messages: vtkStringOutputWindow, path: Path | None) -> str:
    text = messages.GetOutput()
    text = text.decode(errors="replace") if isinstance(text, bytes) else text
    found = re.search(r", line \d+\n(?:\w+ \(0x\w+\): )?(.+)", text)
    if not found:
        return ""
    words = "".join(filter(str.isprintable, found[1].replace(str(path or ""), "")))
    words = re.sub(r" ?\(0x\w+\)", "", words)
    return f" (VTK: {words[:200].strip()})"
