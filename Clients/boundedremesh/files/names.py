# SPDX-License-Identifier: BSD-3-Clause
"""Names come in any encoding and with any characters. Wherever they go, they stay text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import TypeVar

Key = TypeVar("Key")

# What some reader would take for the end of a line, or of the file.
CONTROLS = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]"


def as_text(name: str | bytes) -> str:
    """UTF-8, or else Latin-1. VTK returns bytes for a string that is not UTF-8."""
    if isinstance(name, str):
        return name
    try:
        return name.decode()
    except UnicodeDecodeError:
        return name.decode("latin-1")


def as_bytes(name: str | bytes) -> bytes:
    return name if isinstance(name, bytes) else name.encode()


def on_one_line(name: bytes, forbidden: str = CONTROLS) -> bytes:
    """With underscores for control characters and for what `forbidden` matches.

    A name that has none keeps its bytes, by which other files may know it.
    """
    text = as_text(name)
    mended = re.sub(f"{CONTROLS}|{forbidden}", "_", text).strip(" ")
    return name if mended == text else mended.encode()


def distinct(names: dict[Key, bytes], mend: Callable[[bytes], bytes]) -> dict[Key, bytes]:
    """The mended names, with a number added where mending made one equal to another."""
    taken = set(names.values())
    result = {}
    counts: dict[bytes, int] = {}
    for key, name in names.items():
        result[key] = mended = mend(name)
        while mended != name and result[key] in taken:
            counts[mended] = counts.get(mended, 1) + 1
            result[key] = b"%s_%d" % (mended, counts[mended])
        taken.add(result[key])
    return result


def listed(names: Iterable[str | bytes], most: int = 8) -> str:
    """Made safe and short for a message."""
    shown = [repr(as_text(name)[:80]) for name in names]
    return ", ".join(shown[:most]) + (f" and {len(shown) - most} more" * (len(shown) > most))
