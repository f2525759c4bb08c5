# SPDX-License-Identifier: BSD-3-Clause
"""What Python lends to a run: BrHost of the C interface, with exceptions and a working Ctrl-C."""

from __future__ import annotations

import ctypes
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int, c_int32, c_size_t, c_void_p
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Protocol

from .blocks import as_bytes


class Ranks(Protocol):
    rank: int
    count: int

    def all_gather(self, own: bytes, offsets: list[int]) -> bytes: ...
    def send(self, to: int, data: bytes) -> None: ...
    def receive(self, source: int, size: int) -> bytes: ...


class _Functions(ctypes.Structure):
    _fields_ = [
        ("user", c_void_p),
        ("progress", CFUNCTYPE(c_int, c_void_p, c_double)),
        ("cut_polygon", CFUNCTYPE(c_int, c_void_p, POINTER(c_double * 3), c_int, POINTER(c_int))),
        ("rank", c_int32), ("rank_count", c_int32),
        ("all_gather", CFUNCTYPE(c_int, c_void_p, c_void_p, POINTER(ctypes.c_int64), c_void_p)),
        ("send", CFUNCTYPE(c_int, c_void_p, c_int, c_void_p, c_size_t)),
        ("receive", CFUNCTYPE(c_int, c_void_p, c_int, c_void_p, c_size_t)),
        ("input_error", c_char_p)]


@dataclass
class Host:
    """An exception from any of these functions stops the run, and is raised after it."""

    progress: Callable[[float], object] | None = None
    is_aborted: Callable[[], bool] | None = None
    cut_polygon: Callable[[Sequence[Sequence[float]]], list[int]] | None = None
    ranks: Ranks | None = None
    input_error: str | None = None
    _raised: list[BaseException] = field(default_factory=list)

    @contextmanager
    def lent(self) -> Iterator[Any]:
        """A pointer to a BrHost."""
        # Python handles signals only between its own instructions, so Ctrl-C needs this function
        # even without `progress`.
        offered: dict[str, Callable[..., int]] = {"progress": self._report}
        functions = _Functions(
            input_error=None if self.input_error is None else as_bytes(self.input_error))
        if self.cut_polygon:
            offered["cut_polygon"] = self._cut
        if self.ranks:
            functions.rank, functions.rank_count = self.ranks.rank, self.ranks.count
            offered.update((name, partial(exchange, self.ranks)) for name, exchange in (
                ("all_gather", _all_gather), ("send", _send), ("receive", _receive)))
        for name, function in offered.items():
            setattr(functions, name, type(getattr(functions, name))(partial(self._defer, function)))
        with _signal_handlers_through(self._defer):
            yield ctypes.byref(functions)
        if self._raised:
            raise self._raised[0]

    def _defer(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """ctypes would print an exception and carry on."""
        try:
            return function(*arguments)
        except BaseException as exception:
            self._raised.append(exception)
            return 0

    def _report(self, _: object, fraction: float) -> int:
        if self.progress and not self._raised:
            self.progress(fraction)
        return not self._raised and not (self.is_aborted and self.is_aborted())

    def _cut(self, _: object, corners: Any, count: int, triangles: Any) -> int:
        ids = self.cut_polygon(corners[:count])[:3 * (count - 2)] if self.cut_polygon else []
        for place, corner in enumerate(ids):
            triangles[place] = corner
        return len(ids) // 3


def _read(address: int, size: int) -> bytes:
    """Unlike `ctypes.string_at`, this takes more than 2 GiB."""
    return bytes((ctypes.c_char * size).from_address(address)) if size else b""


def _all_gather(ranks: Ranks, _: object, own: int, offsets: Any, target: int) -> int:
    ends = offsets[:ranks.count + 1]
    data = ranks.all_gather(_read(own, ends[ranks.rank + 1] - ends[ranks.rank]), ends)
    ctypes.memmove(target, data, len(data))
    return len(data) == ends[-1]


def _send(ranks: Ranks, _: object, to: int, address: int, size: int) -> int:
    ranks.send(to, _read(address, size))
    return True


def _receive(ranks: Ranks, _: object, source: int, target: int, size: int) -> int:
    data = ranks.receive(source, size)
    ctypes.memmove(target, data, min(size, len(data)))
    return len(data) == size


@contextmanager
def _signal_handlers_through(wrapper: Callable[..., object]) -> Iterator[None]:
    """Has `wrapper` call Python's signal handlers, which may run anywhere in a callback."""
    handlers: dict[int, Any] = {}
    if threading.current_thread() is threading.main_thread():
        handlers = {number: handler for number in signal.valid_signals()
                    if callable(handler := signal.getsignal(number))}
    wrapped: dict[int, Any] = {number: partial(wrapper, handlers[number]) for number in handlers}
    try:
        for number in handlers:
            _set_python_handler(number, wrapped[number])
        yield
    finally:
        for number, handler in handlers.items():
            if signal.getsignal(number) is wrapped[number]:
                _set_python_handler(number, handler)


def _set_python_handler(number: int, handler: Any) -> None:
    """Leaves alone what the system calls, which a host may have set from C, unknown to Python."""
    if os.name == "posix":
        action = ctypes.create_string_buffer(1024)  # larger than any struct sigaction
        sigaction = ctypes.CDLL(None).sigaction
        sigaction(number, None, action)
        signal.signal(number, handler)
        sigaction(number, action, None)
    else:
        function = ctypes.PYFUNCTYPE(c_void_p, c_int)(("PyOS_getsig", ctypes.pythonapi))(number)
        signal.signal(number, handler)
        ctypes.pythonapi.PyOS_setsig(number, c_void_p(function))
