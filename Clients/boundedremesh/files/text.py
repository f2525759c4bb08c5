# SPDX-License-Identifier: BSD-3-Clause
"""Turns text as people save it into the plain form that parsers expect."""

import codecs
import io
import re
import warnings
from collections.abc import Iterator, Sequence

from .errors import FileError, FileNote, check_claim

Rows = Iterator[tuple[int, list[bytes]]]

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_LOOKALIKES = {"\u00a0": " ", "\u202f": " ", "\u2212": "-", "\ufeff": "", "\t": " ", "\r": "\n"}
_COMMA_NUMBER = re.compile(rb"(?<![^\s>])([-+]?\d*),(\d+(?:[eE][-+]?\d+)?)(?![^\s<])")
_POINT_NUMBER = re.compile(rb"(?<![^\s>])[-+]?\d*\.\d+(?:[eE][-+]?\d+)?(?![^\s<])")


def to_utf8(data: bytes) -> bytes:
    """Recodes UTF-16 and UTF-32, and drops a byte-order mark. Other bytes pass unchanged."""
    for encoding in _WIDE_ENCODINGS:
        start = data[:16].decode(encoding, "replace")
        if start.startswith("\ufeff") or re.fullmatch(r"[\t\n\r -~]{4,}", start):
            data = data.decode(encoding, "replace").encode()
            break
    while data.startswith(codecs.BOM_UTF8):
        data = data[len(codecs.BOM_UTF8):]
    return data


def plain(data: bytes) -> bytes:
    """UTF-8 text with Unix line ends, plain spaces and signs, and no padding at the end."""
    data = data.rstrip(b"\0\x1a").replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
    if b"\0" in data:
        raise FileError("it holds binary data where text is expected")
    for character, replacement in _LOOKALIKES.items():
        data = data.replace(character.encode(), replacement.encode())
    return data if data.endswith(b"\n") else data + b"\n"


def without_comments(text: bytes) -> bytes:
    """Line numbers stay as they are."""
    return re.sub(rb"#.*", b"", re.sub(rb"(?m)^ *//.*", b"", text) if b"//" in text else text)


def with_decimal_points(text: bytes, start: int = 0) -> bytes:
    """Mends the numbers, from `start` on, that a program wrote in a decimal-comma locale."""
    comma = b"," in text and _COMMA_NUMBER.search(text, start)
    if not comma:
        return text
    if point := _POINT_NUMBER.search(text, start):
        line = text.count(b"\n", 0, comma.start()) + 1
        raise FileError(f"line {line} has the number {quote(comma[0])} and another is "
                        f"{quote(point[0])}; save it with decimal points throughout")
    warnings.warn("commas in numbers were read as decimal points", FileNote)
    return text[:start] + _COMMA_NUMBER.sub(rb"\1.\2", text[start:])


def rows(text: bytes) -> Rows:
    """The number and the words of each line that has any."""
    for number, line in enumerate(io.BytesIO(text), 1):
        if words := line.split():
            yield number, words


def take(source: Rows, count: int, things: str) -> Rows:
    """The `count` rows that a header claims."""
    found = 0
    while found < count and (row := next(source, None)):
        found += 1
        yield row
    check_claim(count, things, found)


def reals(words: Sequence[bytes], count: int, line: int) -> list[float]:
    """The first `count` words as numbers."""
    try:
        if len(words) >= count:
            return list(map(float, words[:count]))
    except ValueError:
        pass
    raise FileError(f"line {line} should have {count} numbers but has {quote(b' '.join(words))}; "
                    "it is cut short or damaged")


def integer(word: bytes, line: int) -> int:
    try:
        if len(word) <= 18:
            return int(word)
    except ValueError:
        pass
    raise FileError(f"line {line} has {quote(word)} where a whole number belongs")


def quote(word: bytes) -> str:
    """File content made safe and short for a message."""
    return repr(word[:60].decode(errors="replace"))
