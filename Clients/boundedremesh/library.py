# SPDX-License-Identifier: BSD-3-Clause
"""Calls the shared library through the C interface of boundedremesh_c.h."""

from __future__ import annotations

import ctypes
import functools
from collections.abc import Iterator, Mapping, Sequence
from ctypes import POINTER, c_char_p, c_int32, c_size_t, c_void_p
from pathlib import Path
from typing import Any

import numpy as np

from ._version import LIBRARY
from .blocks import Array, Block, Column, Outcome, Role, as_bytes, as_str, objects, texts
from .host import Host

_VERSION = 1
_OPTION, _MESH, _POINT_DATA, _CELL_DATA, _POINT_QUALITY, _CELL_QUALITY, _FIELD, _REPORT = range(8)
_NUMBERS = "f8 f4 i1 u1 i2 u2 i4 u4 i8 u8".split()
_TEXTS = len(_NUMBERS)


class _Text(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("size", c_size_t)]


class _Array(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("data", c_void_p), ("size", c_size_t), ("type", c_int32),
                ("components", c_int32), ("section", c_int32), ("block", c_int32),
                ("role", c_int32)]


@functools.lru_cache(maxsize=None)
def _library() -> ctypes.CDLL:
    path = Path(__file__).with_name(LIBRARY)
    try:
        library = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"cannot load the remesher ({error}); install a build of boundedremesh "
                          "that was made for this system") from None
    if library.BrVersion() != _VERSION:
        raise ImportError(f"{path} has version {library.BrVersion()} of the C interface, not "
                          f"{_VERSION}; install boundedremesh again")
    library.BrRemesh.argtypes = [POINTER(_Array), c_size_t, c_void_p]
    library.BrRemesh.restype = c_void_p
    library.BrArraysOf.argtypes = [c_void_p, POINTER(c_size_t)]
    library.BrArraysOf.restype = POINTER(_Array)
    library.BrFree.argtypes = [c_void_p]
    library.BrFree.restype = None
    return library


def run(blocks: Sequence[Block], options: Mapping[str, Any], host: Host) -> Outcome:
    """Remeshes without the GIL. Options go by their C++ names. A refusal is an outcome."""
    library = _library()
    owners: list[object] = []
    listed = [_lend(*entry, owners) for entry in _request(blocks, options)]
    result = None
    try:
        with host.lent() as functions:
            result = library.BrRemesh((_Array * len(listed))(*listed), len(listed), functions)
        if not result:
            raise MemoryError
        count = c_size_t()
        first = library.BrArraysOf(result, count)
        return _outcome(first[:count.value])
    finally:
        library.BrFree(result)


def _request(blocks: Sequence[Block],
             options: Mapping[str, Any]) -> Iterator[tuple[int, int, Column]]:
    for name, value in options.items():
        values = (texts(value) if isinstance(value, list) else
                  texts([value]) if isinstance(value, (str, bytes)) else np.array([value], float))
        yield _OPTION, 0, Column(name, values)
    for index, block in enumerate(blocks):
        yield from ((_MESH, index, Column(*entry)) for entry in block.mesh.items())
        yield from ((_POINT_DATA, index, column) for column in block.point_data)
        yield from ((_CELL_DATA, index, column) for column in block.cell_data)


def _lend(section: int, block: int, column: Column, owners: list[object]) -> _Array:
    """`owners` gets what must live as long as the result is used."""
    values = column.values
    if values.dtype == object:
        entries = (_Text * values.size)(
            *(_Text(ctypes.cast(text, c_void_p), len(text)) for text in values.ravel()))
        owners += [values, entries]
        kind, address = _TEXTS, ctypes.addressof(entries)
    else:
        code = values.dtype.str[1:]
        values = np.require(values, code, ["C", "A"])
        owners.append(values)
        kind, address = _NUMBERS.index(code), values.ctypes.data
    return _Array(as_bytes(column.name), address, values.size, kind,
                  values.shape[1] if values.ndim > 1 else 1, section, block, column.role)


def _copy(array: _Array) -> Array:
    if array.type == _TEXTS:
        entries = ctypes.cast(array.data, POINTER(_Text))[:array.size] if array.size else []
        values = objects([ctypes.string_at(text.data, text.size) for text in entries])
    else:
        values = np.empty(array.size, _NUMBERS[array.type])
        if array.size:
            ctypes.memmove(values.ctypes.data, array.data, values.nbytes)
    return values.reshape(-1, array.components) if array.components > 1 else values


def _outcome(arrays: list[_Array]) -> Outcome:
    outcome = Outcome([], {}, {})
    for array in arrays:
        name, values = as_str(array.name), _copy(array)
        if array.section in (_FIELD, _REPORT):
            value = values[0].decode(errors="replace") if array.type == _TEXTS else values.item()
            outcome.report[name] = value
            if array.section == _FIELD:
                outcome.fields[name] = value
            continue
        if array.block == len(outcome.blocks):
            outcome.blocks.append(Block())
        block = outcome.blocks[array.block]
        if array.section == _MESH:
            block.mesh[name] = values
        else:
            columns = (block.point_data, block.cell_data, block.point_quality, block.cell_quality)
            columns[array.section - _POINT_DATA].append(Column(name, values, Role(array.role)))
    if outcome.report["SinglePrecision"]:
        for block in outcome.blocks:
            block.mesh["Points"] = block.mesh["Points"].astype(np.float32)
    return outcome
