# SPDX-License-Identifier: BSD-3-Clause
"""References to other files, which must stay valid when a mesh moves to another folder."""

from __future__ import annotations

import os
import re
from pathlib import Path

from . import fields
from .mesh import Mesh

# Field arrays, with a string for each "mtllib" of OBJ and each "comment TextureFile" of PLY.
MATERIAL_LIBRARIES = "MaterialLibraries"
TEXTURE_FILES = "TextureFiles"


def move(mesh: Mesh, source: Path, target: Path) -> None:
    """Makes references that start at the folder `source` start at `target`."""
    old, new = (os.fsencode(os.path.realpath(folder)) for folder in (source, target))
    if old == new:
        return
    for name in (MATERIAL_LIBRARIES, TEXTURE_FILES):
        fields.set_strings(mesh, name, (
            b" ".join(_moved(file, old, new) for file in _files(statement, old))
            for statement in fields.strings(mesh, name)))


def _files(statement: bytes, folder: bytes) -> list[bytes]:
    """A blank may separate two files, or be part of a name."""
    if b"\0" in statement or os.path.exists(os.path.join(folder, statement)):
        return [statement]
    return re.split(rb"(?i)(?<=\.mtl) +|(?<=\.mtl\") +", statement)


def _moved(file: bytes, old: bytes, new: bytes) -> bytes:
    if len(file) > 2 and file[:1] == file[-1:] == b'"':
        return b'"%s"' % _moved(file.strip(b'"'), old, new)
    if not file or b"\0" in file or re.match(rb"[/\\]|[A-Za-z]+:[/\\]", file):
        return file
    if not os.path.exists(os.path.join(old, file)):
        file = file.replace(b"\\", b"/")
    folder, name = os.path.split(os.path.join(old, file))
    return os.path.relpath(os.path.join(os.path.realpath(folder), name), new)
