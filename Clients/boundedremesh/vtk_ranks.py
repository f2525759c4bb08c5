# SPDX-License-Identifier: BSD-3-Clause
"""VTK's controller as the library's ranks."""

from __future__ import annotations

from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

from .arrays import to_vtk, view_of

_TAG = 28461


class ControllerRanks:
    def __init__(self, controller: Any) -> None:
        self._controller = controller
        self.rank: int = controller.GetLocalProcessId()
        self.count: int = controller.GetNumberOfProcesses()

    def all_gather(self, own: bytes, offsets: list[int]) -> bytes:
        gathered = vtkUnsignedCharArray()
        gathered.SetNumberOfValues(offsets[-1])
        _check(self._controller.AllGatherV(_array(own), gathered))
        return view_of(gathered).tobytes()

    def send(self, to: int, data: bytes) -> None:
        _check(self._controller.Send(_array(data), to, _TAG))

    def receive(self, source: int, size: int) -> bytes:
        received = vtkUnsignedCharArray()
        received.SetNumberOfValues(size)
        _check(self._controller.Receive(received, source, _TAG))
        return view_of(received).tobytes()


def _array(data: bytes) -> Any:
    return to_vtk(np.frombuffer(data, np.uint8))


def _check(succeeded: int) -> None:
    if not succeeded:
        raise ConnectionError("The ranks could not exchange their data. Run on one rank.")
