# SPDX-License-Identifier: BSD-3-Clause
"""Prepares the text of a Gmsh file for meshio, which would misread some files without a word."""

from __future__ import annotations

import re
import warnings

from . import names, text
from .errors import FileError, FileNote

# Each kind of view, and the section that it has a row for each entry of.
_VIEWS = {b"$NodeData": b"$Nodes", b"$ElementData": b"$Elements"}


def prepared(data: bytes, is_version_2: bool) -> bytes:
    sections = re.split(rb"(?m)^(?=\$(?!End))", _mended(data))
    counts = {}
    for section in sections:
        keyword, _, body = section.partition(b"\n")
        if keyword.strip() in _VIEWS.values():
            numbers = [int(word) for word in re.findall(rb"\d{1,18}", body.partition(b"\n")[0])]
            # Version 4 gives the number of blocks, which have a line each, before that of entries.
            blocks, entries = (([0] if is_version_2 else []) + numbers + [0, 0])[:2]
            counts[keyword.strip()] = entries
            found = max(body.count(b"\n") - 2, 0)
            if keyword.strip() == b"$Elements" and blocks + entries != found:
                raise FileError(f"its header claims {blocks + entries:,} lines of elements, but "
                                f"the file has {found:,}; it is truncated or damaged")
    seen: set[tuple[bytes, bytes]] = set()
    return b"".join(section for section in sections if _is_readable(section, counts, seen))


def _mended(data: bytes) -> bytes:
    """The names of views are in quotes, and stay as they are."""
    pieces = re.split(rb'(?m)^[ \t]*(".*")[ \t]*$', text.with_unix_line_ends(data))
    numbers = b'"'.join(piece.replace(b'"', b"'") for piece in pieces[::2])
    numbers = text.without_comments(text.plain(numbers))
    numbers = text.with_decimal_points(numbers, numbers.find(b"$EndMeshFormat"))
    quoted = (names.as_text(name).encode() for name in pieces[1::2])
    return re.sub(b'"', lambda _: next(quoted), re.sub(rb"\n\s+", b"\n", numbers)).lstrip()


def _is_readable(section: bytes, counts: dict[bytes, int], seen: set[tuple[bytes, bytes]]) -> bool:
    """meshio takes the rows of a view in order, whatever nodes or elements they name."""
    keyword = section.partition(b"\n")[0].strip()
    if keyword not in _VIEWS:
        return True
    name = b"".join(re.findall(rb'(?m)^"(.*)"$', section)[:1])
    tags = re.findall(rb"(?m)^(\d+) +\S", section)
    if (keyword, name) in seen:
        warnings.warn(f"only the first step of the view {text.quote(name)} is read", FileNote)
    elif len(tags) != counts.get(_VIEWS[keyword]) or any(
            tag != b"%d" % place for place, tag in enumerate(tags, 1)):
        warnings.warn(f"the view {text.quote(name)} is not read, as it does not list every node or "
                      "element in order", FileNote)
    else:
        seen.add((keyword, name))
        return True
    return False
