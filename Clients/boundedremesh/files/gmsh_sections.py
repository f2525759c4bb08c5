# SPDX-License-Identifier: BSD-3-Clause
"""The sections of a Gmsh file, and the numbers in them, alike for text and binary."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..blocks import Array
from . import text
from .errors import FileError, check_claim

_HEADER = re.compile(rb"\$MeshFormat\s+(\d(?:\.\d)?)[\d.]*\s+([01])\s+(\d{1,2})[ \t\r]*\n?")
_START = re.compile(rb"(?m)^[ \t]*\$(\w{1,99})[ \t\r]*\n")


@dataclass(frozen=True)
class Layout:
    version: float
    is_binary: bool
    byte_order: str
    size_bytes: int  # of a size_t


@dataclass
class Section:
    name: bytes
    body: bytes
    lines_before: int


def sections_of(data: bytes) -> tuple[Layout, list[Section]]:
    data = text.to_utf8(data)
    header = _HEADER.search(data[:4096])
    if not header or not 2 <= (version := float(header[1])) < 5 or 3 <= version < 4:
        raise FileError('it does not begin with "$MeshFormat" and a version that is known; save it '
                        "from Gmsh as version 2 or 4")
    is_swapped = data[header.end():header.end() + 4] == b"\0\0\0\1"
    layout = Layout(version, header[2] == b"1", ">" if is_swapped else "<",
                    4 if version > 4 and header[3] == b"4" else 8)
    if not layout.is_binary:
        data = text.with_unix_line_ends(data)
    sections = []
    at = lines = 0
    while start := _START.search(data, at):
        end = data.find(b"$End" + start[1], start.end())
        if end < 0:
            raise FileError(f"its section ${start[1].decode()} has no end; it is truncated")
        lines += data.count(b"\n", at, start.end())
        sections.append(Section(start[1], data[start.end():end], lines))
        lines += data.count(b"\n", start.end(), end + 1)
        at = end + 1
    if b"$" in data[at:]:
        raise FileError("it ends within the name of a section; it is truncated")
    return layout, sections


class Numbers:
    """Takes the numbers of a section in turn: "i" is an int, "z" a size_t and "d" a double."""

    def __init__(self, section: Section, layout: Layout) -> None:
        self._name, self._layout = section.name.decode(), layout
        self._at = 0
        if layout.is_binary:
            self._values = np.frombuffer(section.body, np.uint8)
        else:
            self._values = text.numbers(section.body, section.lines_before)

    def take(self, count: int, kind: str) -> Array:
        values = self._rows(count, self._width(kind))
        return self._as(kind, values).ravel()

    def one(self, kind: str) -> int:
        return int(self.take(1, kind)[0])

    def count(self, things: str) -> int:
        count = self.one("z")
        check_claim(count, things, len(self._values))
        return count

    def leading_count(self, things: str) -> int:
        """In version 2 it is text even in a binary file."""
        if not self._layout.is_binary:
            return self.count(things)
        line = self._values[:40].tobytes().partition(b"\n")[0]
        if not re.fullmatch(rb"\s*\d{1,18}\s*", line):
            raise FileError(f"its section ${self._name} has no count; it is damaged")
        self._at = len(line) + 1
        check_claim(int(line), things, len(self._values))
        return int(line)

    def tagged_rows(self, count: int, width: int) -> tuple[Array, Array]:
        """Rows of an int and `width` doubles."""
        split = self._width("i")
        rows = self._rows(count, split + width * self._width("d"))
        return self._as("i", rows[:, :split]).ravel(), self._as("d", rows[:, split:])

    def rest(self) -> Array:
        """As ints."""
        return self.take((len(self._values) - self._at) // self._width("i"), "i")

    def finish(self, claimed: int, things: str, found: int | None = None) -> None:
        # A line end follows binary data.
        has_more = len(self._values) - self._at > 2 * self._layout.is_binary
        if has_more or found not in (None, claimed):
            raise FileError(f"its header claims {claimed:,} {things}, but the file has another "
                            "number; it is damaged")

    def _width(self, kind: str) -> int:
        return {"i": 4, "z": self._layout.size_bytes, "d": 8}[kind] if self._layout.is_binary else 1

    def _rows(self, count: int, width: int) -> Array:
        start, self._at = self._at, self._at + count * width
        if self._at > len(self._values):
            raise FileError(f"its section ${self._name} has too few numbers; it is truncated or "
                            "damaged")
        return self._values[start:self._at].reshape(count, width)

    def _as(self, kind: str, values: Array) -> Array:
        if not self._layout.is_binary:
            return values if kind == "d" else text.whole(values)
        code = f"{self._layout.byte_order}{'f' if kind == 'd' else 'i'}{self._width(kind)}"
        return values.copy().view(code).astype(float if kind == "d" else np.int64)
