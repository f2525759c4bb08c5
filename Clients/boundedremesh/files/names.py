# SPDX-License-Identifier: BSD-3-Clause
"""Names come in any encoding and with any characters. Wherever they go, they stay text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from ..arrays import arrays_of, attributes_of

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


def rename_arrays(mesh: Any, rename: Callable[[str], str]) -> None:
    """Changes the names of all arrays and their components, in place."""
    arrays = [array for attributes in attributes_of(mesh) for array in arrays_of(attributes)]
    for array in arrays + ([mesh.GetPoints().GetData()] if mesh.GetPoints() else []):
        if array.GetName():
            array.SetName(rename(as_text(array.GetName())))
        for k in range(array.GetNumberOfComponents() if array.HasAComponentName() else 0):
            if array.GetComponentName(k):
                array.SetComponentName(k, rename(as_text(array.GetComponentName(k))))


def mend_arrays(mesh: Any, mend: Callable[[bytes], bytes]) -> None:
    """Like `rename_arrays`, but names that differed still do."""
    found: dict[str, bytes] = {}
    rename_arrays(mesh, lambda name: found.setdefault(name, name.encode()).decode())
    mended = distinct(found, mend)
    rename_arrays(mesh, lambda name: mended[name].decode())


def listed(names: Iterable[str | bytes], most: int = 8) -> str:
    """Made safe and short for a message."""
    shown = [repr(as_text(name)[:80]) for name in names]
    return ", ".join(shown[:most]) + (f" and {len(shown) - most} more" * (len(shown) > most))
