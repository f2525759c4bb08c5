# SPDX-License-Identifier: BSD-3-Clause
"""Mends the numbers in the text of a legacy VTK file, and leaves its names and strings alone."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

import numpy as np

from ..blocks import Array
from . import text

_NOT_FINITE = re.compile(rb"(?i)(?<!\S)(?:[-+]?nan(?:\(\w*\))?|([-+]?)inf(?:inity)?)(?!\S)")
# A line up to its last keyword or type.
_WORDS = re.compile(rb"(?im)^.*(?<!\S)(?!nan\b|inf\b|infinity\b)([a-z_]\S*)")
_LARGE = re.compile(rb"(?<![\d.])(?:(?:\d+(?:\.\d*)?|\.\d+)[eE]\+?\d+|\d{30,})")
_COUNT = re.compile(rb"\s*(\d{1,18})")
_SHAPE = re.compile(rb"(?<!\S)(\d{1,18}) +(\d{1,18}) +\S+\Z")


def mended(data: bytes) -> tuple[bytes, dict[float, float]]:
    """Text that VTK reads, and the NaN and infinities that some numbers in it stand in for.

    VTK writes those, but not every version reads them.
    """
    version, _, body = text.plain(data).split(b"\n", 2)
    # The format has no comments. Names and strings cannot hold a space, so "# " is safe to drop.
    data = version + b"\nmesh\n" + re.sub(rb"(?<!\S)#+ .*", b"", body)
    lower = data.lower()
    if not any(sign in lower for sign in (b",", b"nan", b"inf\n", b"inf ", b"infinity")):
        return data, {}
    numbers = _only_numbers(data)
    fixed = text.with_decimal_points(numbers, len(version))
    original, before, after = (np.frombuffer(each, np.uint8) for each in (data, numbers, fixed))
    data = np.where(before == after, original, after).tobytes()
    if not (found := list(_NOT_FINITE.finditer(numbers))):
        return data, {}
    stand_ins = _stand_ins(numbers)
    pieces, at = [], 0
    for word in found:
        pieces += [data[at:word.start()], b"%r" % stand_ins[{None: 0, b"-": 2}.get(word[1], 1)]]
        at = word.end()
    return b"".join([*pieces, data[at:]]), dict(zip(stand_ins, (math.nan, math.inf, -math.inf)))


def restore(stand_ins: dict[float, float], arrays: Iterable[Array]) -> None:
    for values in arrays:
        for stand_in, meant in stand_ins.items() if values.dtype.kind == "f" else []:
            values[values == stand_in] = meant


def _stand_ins(numbers: bytes) -> list[float]:
    """Three floats that the file does not have."""
    given = np.array([float(word) for word in _LARGE.findall(numbers)])
    with np.errstate(over="ignore"):
        taken = given.astype(np.float32)
    candidates = 2.0**100 * (1 + np.arange(len(taken) + 3) / 2**23)
    return np.setdiff1d(candidates, taken)[:3].tolist()


def _only_numbers(data: bytes) -> bytes:
    """With blanks in place of keywords, names and strings."""
    result = bytearray(data)
    at = entries = 0
    while line := _WORDS.search(data, at):
        end = at = data.index(b"\n", line.end())
        word = line[1].lower()
        if word in (b"point_data", b"cell_data") and (count := _COUNT.match(data, line.end())):
            entries = int(count[1])
        if word in (b"string", b"utf8_string", b"variant"):
            shape = _SHAPE.search(line[0][-80:])
            for _ in range(min(int(shape[1]) * int(shape[2]) if shape else entries, len(data))):
                if (end := data.find(b"\n", at + 1)) < 0:
                    break
                at = end
        elif word == b"component_names":
            at = data.find(b"\n\n", at) % len(data)
        stop = at if at > data.index(b"\n", line.end()) else line.end()
        result[line.start():stop] = re.sub(rb".", b" ", data[line.start():stop])
    return bytes(result)
