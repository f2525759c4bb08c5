# SPDX-License-Identifier: BSD-3-Clause
"""What a file says about the whole mesh. It travels as strings in the field data."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..blocks import texts
from .mesh import Mesh

# 3D Slicer's coordinate system, under the name that Slicer gives it in VTK's XML files.
SPACE = "SPACE"
SPACE_PATTERN = re.compile(rb"\bSPACE=(RAS|LPS)\b")


def strings(mesh: Mesh, name: str) -> list[bytes]:
    values = mesh.field_data.texts(name)
    return [] if values is None else values.ravel().tolist()


def set_strings(mesh: Mesh, name: str, values: Iterable[bytes]) -> None:
    """Adds no empty array."""
    if listed := list(values):
        mesh.field_data.add(name, texts(listed))


def read_space(mesh: Mesh, header: bytes) -> None:
    set_strings(mesh, SPACE, SPACE_PATTERN.findall(header)[:1])


def space_tag(mesh: Mesh) -> bytes:
    """What a header should say, or nothing."""
    tag = b"SPACE=" + b"".join(strings(mesh, SPACE)[:1])
    return tag if SPACE_PATTERN.fullmatch(tag) else b""
