# SPDX-License-Identifier: BSD-3-Clause
"""Sets up and runs the filter with Python's manners: exceptions, and a working Ctrl-C."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

from vtkmodules.vtkCommonDataModel import vtkPolyData

from .vtkBoundedRemeshFilters import vtkBoundedRemeshFilter

__all__ = ["CHOICES", "Progress", "RemeshError", "configure", "execute", "property_name",
           "vtkBoundedRemeshFilter"]

Progress = Callable[[float], object]

CHOICES = {
    "strategy": {"published": vtkBoundedRemeshFilter.Published,
                 "extended": vtkBoundedRemeshFilter.Extended},
    "boundary_mode": {"remesh": vtkBoundedRemeshFilter.Remesh,
                      "fixed": vtkBoundedRemeshFilter.Fixed},
    "output_points_precision": {"single": vtkBoundedRemeshFilter.SINGLE_PRECISION,
                                "double": vtkBoundedRemeshFilter.DOUBLE_PRECISION,
                                "default": vtkBoundedRemeshFilter.DEFAULT_PRECISION},
}


class RemeshError(RuntimeError):
    """The filter refused the input or the request. The text names the cause."""


def property_name(keyword: str) -> str:
    return keyword.title().replace("_", "")


def configure(options: Mapping[str, Any]) -> vtkBoundedRemeshFilter:
    """A filter with its properties set from snake-case keywords."""
    remesher = vtkBoundedRemeshFilter()
    for keyword, value in options.items():
        if keyword in CHOICES:
            value = _choose(keyword, value)
        name = property_name(keyword)
        # VTK would clamp a value that is out of range, and say nothing.
        try:
            if hasattr(remesher, f"Get{name}MinValue"):
                _check_range(keyword, value, getattr(remesher, f"Get{name}MinValue")(),
                             getattr(remesher, f"Get{name}MaxValue")())
            if isinstance(getattr(remesher, f"Get{name}")(), bool) and value not in (True, False):
                raise TypeError
            getattr(remesher, f"Set{name}")(value)
        except TypeError:
            raise TypeError(f"{keyword} cannot be the {type(value).__name__} {value!r}") from None
    return remesher


def _choose(keyword: str, value: Any) -> int:
    for word, number in CHOICES[keyword].items():
        if value == number or str(value).lower() == word:
            return int(number)
    raise ValueError(f"{keyword} must be one of {', '.join(CHOICES[keyword])}, not {value!r}")


def _check_range(keyword: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        span = f"{low:g} or more" if high > 1e9 > value else f"from {low:g} to {high:g}"
        raise ValueError(f"{keyword} must be {span}, not {value}")


def execute(remesher: vtkBoundedRemeshFilter, mesh: vtkPolyData,
            progress: Progress | None = None) -> vtkPolyData:
    """Runs a new filter on `mesh`. It prints nothing; its warning is in GetStatusMessage()."""
    raised: list[BaseException] = []

    # VTK swallows an exception that leaves an observer, or ends the process if it is Ctrl-C.
    def defer(function: Callable[..., object], *arguments: Any) -> None:
        try:
            function(*arguments)
        except BaseException as exception:
            raised.append(exception)

    # Python runs signal handlers only between its own instructions, so this is needed for Ctrl-C
    # even without `progress`.
    def on_progress(*_: Any) -> None:
        if progress and not raised:
            defer(progress, remesher.GetProgress())
        if raised:
            remesher.SetAbortExecute(True)

    remesher.AddObserver("ProgressEvent", on_progress)
    for speaker in (remesher, remesher.GetExecutive()):
        for event in ("ErrorEvent", "WarningEvent"):
            speaker.AddObserver(event, lambda *_: None)
    remesher.SetInputData(mesh)
    with _signal_handlers_through(defer):
        remesher.Update()
    remesher.RemoveAllObservers()
    if raised:
        raise raised[0]
    if remesher.GetStatus() == remesher.Failed:
        raise RemeshError(remesher.GetStatusMessage())
    result = vtkPolyData()
    result.ShallowCopy(remesher.GetOutputDataObject(0))
    return result


@contextmanager
def _signal_handlers_through(wrapper: Callable[..., None]) -> Iterator[None]:
    """Has `wrapper` call Python's handlers of the signals that stop a program."""
    handlers: dict[int, Any] = {}
    if threading.current_thread() is threading.main_thread():
        handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)
                    if callable(signal.getsignal(number))}
    try:
        for number, handler in handlers.items():
            signal.signal(number, partial(wrapper, handler))
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
