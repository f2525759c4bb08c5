# SPDX-License-Identifier: BSD-3-Clause
"""The elements and properties of a PLY file, checked against its body."""

from __future__ import annotations

import re
import struct
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote_to_bytes

import numpy as np

from ..blocks import Array
from . import names, text
from .errors import FileError, check_claim

# Each type's two names, and its code for `struct` and NumPy.
_TYPES = [(b"char", b"int8", "b"), (b"uchar", b"uint8", "B"), (b"short", b"int16", "h"),
          (b"ushort", b"uint16", "H"), (b"int", b"int32", "i"), (b"uint", b"uint32", "I"),
          (b"float", b"float32", "f"), (b"double", b"float64", "d")]
_CODES = {name: code for *spellings, code in _TYPES for name in spellings}
# PLY has no such types, but trimesh and meshio write them.
_CODES.update({b"int64": "q", b"uint64": "Q"})
TYPE_NAMES = {code: name for name, _, code in _TYPES}
_BYTE_ORDERS = {b"ascii": "", b"binary_little_endian": "<", b"binary_big_endian": ">"}


@dataclass
class Property:
    code: str
    size_code: str = ""  # set for a list
    values: Array = field(default_factory=lambda: np.empty(0))  # a list's are all in a row
    sizes: Array = field(default_factory=lambda: np.empty(0, dtype=int))

    def rows(self, chosen: Array) -> "Property":
        """A list comes out empty."""
        if self.size_code:
            return Property(self.code, self.size_code, self.values[:0], np.zeros_like(chosen))
        return Property(self.code, "", self.values[chosen], self.sizes[chosen])


@dataclass
class Element:
    name: str
    count: int
    properties: dict[str, Property] = field(default_factory=dict)


def escaped(name: bytes) -> bytes:
    """As one word of plain ASCII, in the way of legacy VTK and of URLs."""
    return re.sub(rb"[^!-~]|[#=]|%(?=[0-9A-Fa-f]{2})", lambda c: b"%%%02X" % ord(c[0]), name)


def unescaped(word: bytes) -> bytes:
    return unquote_to_bytes(word.replace(b"%00", b"%2500"))


def parse(data: bytes) -> tuple[dict[str, Element], list[bytes]]:
    """The elements, and the header's comments."""
    data = text.to_utf8(data).lstrip()
    if data[:3].lower() != b"ply":
        raise FileError('it does not begin with "ply"')
    end = re.search(rb"[\r\n][ \t]*end_header[ \t]*(\r\n|\r|\n)", data)
    if not end:
        raise FileError('it has no "end_header"; it is truncated')
    header = text.plain(data[:end.start()])
    order, elements = _header(header)
    if order:
        # A body that begins with the byte 10 must not be taken for the rest of a line end.
        start = end.end() - (end[1] == b"\r\n" and b"\n" not in data[:end.start() + 1])
        for element in elements.values():
            start = _binary_rows(element, data, start, order)
        if data[start:].strip(b"\0\r\n"):
            raise FileError("it holds more data than its header describes; it is damaged")
    else:
        blank = b"\n" * (header.count(b"\n") + 1)
        body = text.without_comments(blank + text.plain(data[end.end():]))
        _text_body(elements, text.rows(text.with_decimal_points(body)), body.count(b"\n"))
    comments = re.findall(rb"(?m)^[ \t]*(?:comment|obj_info)[ \t](.*)",
                          text.with_unix_line_ends(data[:end.start()]))
    return elements, [comment.strip() for comment in comments]


def _header(header: bytes) -> tuple[str, dict[str, Element]]:
    order = None
    elements: dict[str, Element] = {}
    current = None
    for line, words in list(text.rows(text.without_comments(header)))[1:]:
        name = names.as_text(unescaped(words[-1]))
        form = words[0], len(words)
        is_new_property = words[0] == b"property" and current and name not in current.properties
        if form == (b"format", 3) and words[1] in _BYTE_ORDERS:
            order = _BYTE_ORDERS[words[1]]
        elif form == (b"element", 3) and words[1].decode(errors="replace") not in elements:
            current = Element(words[1].decode(errors="replace"), text.integer(words[2], line))
            elements[current.name] = current
        elif current and is_new_property and len(words) == 3 and words[1] in _CODES:
            current.properties[name] = Property(_CODES[words[1]])
        elif (current and is_new_property and len(words) == 5 and words[1] == b"list"
              and words[3] in _CODES and _CODES.get(words[2], "f") not in "fd"):
            current.properties[name] = Property(_CODES[words[3]], _CODES[words[2]])
        elif words[0] not in (b"comment", b"obj_info"):
            raise FileError(f"line {line} of its header, {text.quote(b' '.join(words))}, "
                            "is not valid PLY")
    if order is None:
        raise FileError('its header has no "format" line')
    return order, {name: each for name, each in elements.items() if each.properties}


def _text_body(elements: dict[str, Element], rows: text.Rows, size: int) -> None:
    for element in elements.values():
        things = f"{element.name!r} elements"
        check_claim(element.count, things, size)
        _store(element, (_text_row(element, words, line)
                         for line, words in text.take(rows, element.count, things)))
    if surplus := next(rows, None):
        raise FileError(f"line {surplus[0]} is beyond the counts in its header; it is damaged")


def _text_row(element: Element, words: list[bytes], line: int) -> list[Any]:
    row = []
    at = 0
    for prop in element.properties.values():
        size = 1
        if prop.size_code and at < len(words):
            size = text.integer(words[at], line)
            at += 1
        if not 0 <= size <= len(words) - at:
            raise FileError(f"line {line} has too few numbers; it is cut short or damaged")
        row.append(text.reals(words[at:], size, line) if prop.code in "fd"
                   else [text.integer(word, line, digits=20) for word in words[at:at + size]])
        at += size
    if at < len(words):
        raise FileError(f"line {line} has more numbers than the header describes")
    return row


def _binary_rows(element: Element, data: bytes, start: int, order: str) -> int:
    """Reads an element's rows, and returns where they end."""
    least = sum(struct.calcsize(p.size_code or p.code) for p in element.properties.values())
    check_claim(element.count, f"{element.name!r} elements", (len(data) - start) // least)
    if element.count and (end := _uniform_rows(element, data, start, order)):
        return end
    rows = []
    for _ in range(element.count):
        row, start = _binary_row(element, data, start, order)
        rows.append(row)
    _store(element, rows)
    return start


def _binary_row(element: Element, data: bytes, at: int, order: str) -> tuple[list[Any], int]:
    row = []
    try:
        for prop in element.properties.values():
            size = struct.unpack_from(order + prop.size_code, data, at)[0] if prop.size_code else 1
            at += struct.calcsize(prop.size_code)
            row.append(struct.unpack_from(f"{order}{size}{prop.code}", data, at))
            at += size * struct.calcsize(prop.code)
    except struct.error:
        raise FileError(f"it ends within its {element.name!r} elements; it is truncated") from None
    return row, at


def _uniform_rows(element: Element, data: bytes, start: int, order: str) -> int | None:
    """Reads all rows at once if their lists are as long as the first row's, as is usual."""
    first, first_end = _binary_row(element, data, start, order)
    end = start + element.count * (first_end - start)
    if end > len(data):
        return None
    table = np.frombuffer(data, np.uint8, end - start, start).reshape(element.count, -1)
    at = 0
    for prop, values in zip(element.properties.values(), first):
        middle = at + struct.calcsize(prop.size_code)
        if (table[:, at:middle] != table[0, at:middle]).any():
            return None
        at = middle + len(values) * struct.calcsize(prop.code)
        prop.values = table[:, middle:at].flatten().view(order + prop.code).astype(prop.code)
        prop.sizes = np.full(element.count, len(values))
    return end


def _store(element: Element, rows: Iterable[list[Any]]) -> None:
    columns: list[tuple[array[Any], array[int]]] = [
        (array(prop.code.replace("f", "d")), array("q")) for prop in element.properties.values()]
    for row in rows:
        for name, (values, sizes), entry in zip(element.properties, columns, row):
            sizes.append(len(entry))
            try:
                values.extend(entry)
            except OverflowError:
                raise FileError(f"a value of {name!r} does not fit its type") from None
    for prop, (values, sizes) in zip(element.properties.values(), columns):
        prop.values, prop.sizes = np.array(values), np.array(sizes)
