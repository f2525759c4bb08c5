# SPDX-License-Identifier: BSD-3-Clause
"""Turns text as people save it into the plain form that parsers expect."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..blocks import Array
from .errors import FileError, check_claim, note

Rows = Iterator[tuple[int, list[bytes]]]

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_LOOKALIKES = {"\u00a0": " ", "\u202f": " ", "\u2212": "-", "\ufeff": "", "\t": " "}
# After a name, "#" begins a comment only as a word of its own: 3ds Max writes "Material #25".
COMMENT_IN_NAME = r"(?<![^ \t])#(?![^ \t])"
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


def xml_to_utf8(data: bytes) -> bytes:
    """After a recoding, the declaration would name the wrong encoding."""
    return re.sub(rb"(?i)\A<\?xml[^>]{0,99}utf-?(16|32)[^>]{0,99}>", b"", to_utf8(data).lstrip(),
                  count=1)


def with_unix_line_ends(data: bytes) -> bytes:
    return data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def plain(data: bytes) -> bytes:
    """UTF-8 text with Unix line ends, plain spaces and signs, and no padding at the end."""
    data = with_unix_line_ends(data.rstrip(b"\0\x1a"))
    if b"\0" in data:
        raise FileError("it holds binary data where text is expected")
    for character, replacement in _LOOKALIKES.items():
        data = data.replace(character.encode(), replacement.encode())
    return data if data.endswith(b"\n") else data + b"\n"


def without_comments(text: bytes) -> bytes:
    """Line numbers stay as they are."""
    return re.sub(rb"#.*", b"", re.sub(rb"(?m)^ *//.*", b"", text) if b"//" in text else text)


def without_names(data: bytes, keywords: bytes, glued: bool = False) -> tuple[bytes, list[bytes]]:
    """Puts a number in place of the name after each keyword, so that no mending touches it.

    A `glued` name may follow its keyword without a blank.
    """
    found: list[bytes] = []

    def numbered(line: re.Match[bytes]) -> bytes:
        if b"\0" in line[0]:
            return line[0]
        found.append(re.split(COMMENT_IN_NAME.encode(), line[2], maxsplit=1)[0].strip())
        return b"%s %d" % (line[1], len(found) - 1)

    blank = rb"(?:[ \t\v\f]|\xc2\xa0|\xe2\x80\xaf)"
    gap = blank + (b"?" if glued else b"|(?=#)|$")
    pattern = rb"(?m)^(?:%s|\xef\xbb\xbf)*(%s)(?:%s)(.*)" % (blank, keywords, gap)
    return re.sub(pattern, numbered, with_unix_line_ends(data.rstrip(b"\0\x1a"))), found


def name_number(words: Sequence[bytes], count: int, line: int) -> int:
    """What `without_names` left after a keyword, having found `count` names."""
    if len(words) != 1 or not 0 <= (number := integer(words[0], line)) < count:
        raise FileError(f"line {line} has no blank between its keyword and its name")
    return number


def with_decimal_points(text: bytes, start: int = 0, lines_before: int = 0) -> bytes:
    """Mends the numbers, from `start` on, that a program wrote in a decimal-comma locale."""
    comma = b"," in text and _COMMA_NUMBER.search(text, start)
    if not comma:
        return text
    if point := _POINT_NUMBER.search(text, start):
        line = lines_before + text.count(b"\n", 0, comma.start()) + 1
        raise FileError(f"line {line} has the number {quote(comma[0])} and another is "
                        f"{quote(point[0])}; save it with decimal points throughout")
    note("commas in numbers were read as decimal points")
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


def integer(word: bytes, line: int, digits: int = 18) -> int:
    try:
        if len(word) <= digits:
            return int(word)
    except ValueError:
        pass
    raise FileError(f"line {line} has {quote(word)} where a whole number belongs")


def numbers(body: bytes, lines_before: int = 0) -> Array:
    """All words of a stretch of text that holds only numbers and comments."""
    body = without_comments(plain(body))
    if b"," in body:
        body = with_decimal_points(body, lines_before=lines_before)
    pieces, start = [], 0
    while start < len(body):
        # A list of all words at once would take ten times the memory of the text.
        end = body.find(b"\n", start + (1 << 20)) + 1 or len(body)
        try:
            pieces.append(np.fromiter(map(float, body[start:end].split()), float))
        except ValueError:
            for line, words in rows(body):
                reals(words, len(words), lines_before + line)
        start = end
    return np.concatenate(pieces)


def whole(values: Array) -> Array:
    """Numbers that were read as reals."""
    if (wrong := ~(abs(values) <= 2**53) | (values != np.floor(values))).any():
        raise FileError(f"it has {values[wrong][0]:g} where a whole number belongs; it is damaged")
    return values.astype(np.int64)


def lines(form: bytes, table: Array) -> bytes:
    """Each row of numbers put into `form`. With %r they read back exactly."""
    blocks = (table[start:start + 10_000] for start in range(0, len(table), 10_000))
    return b"".join(form * len(block) % tuple(block.ravel().tolist()) for block in blocks)


def narrow_lines(form: bytes, points: Array, width: int) -> bytes:
    """Each point's number from 1 and its coordinates, of at most `width` characters, in `form`."""
    return b"".join(form % (number, _fitted(x, width), _fitted(y, width), _fitted(z, width))
                    for number, (x, y, z) in enumerate(points.tolist(), 1))


def _fitted(value: float, width: int) -> bytes:
    """The nearest number that fits, with the decimal point that Fortran needs."""
    exact = b"%r" % value
    if len(exact) <= width and b"." in exact:
        return exact.upper()
    if 1e-3 <= abs(value) < 1e12:
        return b"%.*f" % (width - len(b"%.0f" % value) - 1, value)
    return b"%.*E" % (width - len(b"%.0E" % value) - 1, value)


def quote(word: bytes) -> str:
    """File content made safe and short for a message."""
    return repr(word[:60].decode(errors="replace"))
