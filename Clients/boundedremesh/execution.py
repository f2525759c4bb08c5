# SPDX-License-Identifier: BSD-3-Clause
"""Sets up and runs the filter with Python's manners: exceptions, and a working Ctrl-C."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

from vtkmodules.vtkCommonDataModel import vtkPolyData

from .options import OPTIONS
from .vtkBoundedRemeshFilters import vtkBoundedRemeshFilter

__all__ = ["OptionError", "Progress", "RemeshError", "configure", "execute",
           "vtkBoundedRemeshFilter"]

Progress = Callable[[float], object]


class RemeshError(RuntimeError):
    """The filter refused the input or the request. The text names the cause.

    `option` is the keyword that could not be honoured, or None when the fault is the input's.
    """

    def __init__(self, message: str, option: str | None = None) -> None:
        super().__init__(message)
        self.option = option


class OptionError(ValueError):
    """The value for the keyword `option` is out of its range."""

    def __init__(self, option: str, complaint: str) -> None:
        super().__init__(option, complaint)
        self.option, self.complaint = option, complaint

    def __str__(self) -> str:
        return f"{self.option} {self.complaint}"


def configure(options: Mapping[str, Any]) -> vtkBoundedRemeshFilter:
    """A filter with its properties set from snake-case keywords."""
    remesher = vtkBoundedRemeshFilter()
    for keyword, value in options.items():
        if OPTIONS[keyword].choices:
            value = _choose(keyword, value)
        name = OPTIONS[keyword].name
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
    words = OPTIONS[keyword].words
    for number, word in enumerate(words):
        if value == number or str(value).lower() == word:
            return number
    raise OptionError(keyword, f"must be one of {', '.join(words)}, not {value!r}")


def _check_range(keyword: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        span = f"{low:g} or more" if high > 1e9 > value else f"from {low:g} to {high:g}"
        raise OptionError(keyword, f"must be {span}, not {value}")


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
        keywords = {option.name: keyword for keyword, option in OPTIONS.items()}
        raise RemeshError(remesher.GetStatusMessage(), keywords.get(remesher.GetRefusedProperty()))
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
