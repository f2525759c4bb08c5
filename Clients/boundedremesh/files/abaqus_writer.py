# SPDX-License-Identifier: BSD-3-Clause
"""Writes an Abaqus input file: shell elements, and a set of them for each part."""

from __future__ import annotations

import re

import numpy as np

from . import names, parts, text
from .abaqus import ALL
from .mesh import Mesh

_WIDEST_NUMBER = 20
_LONGEST_NAME = 72  # of 80, which leaves room for a number
_PER_LINE = 16


def write(mesh: Mesh) -> bytes:
    blocks = [b"*HEADING\nbounded-remesh\n*NODE\n",
              text.narrow_lines(b"%d, %s, %s, %s\n", mesh.points, _WIDEST_NUMBER)]
    blocks += [b"*ELEMENT, TYPE=S3, ELSET=%s\n" % ALL, text.lines(
        b"%d, %d, %d, %d\n", np.column_stack([np.arange(len(mesh.faces)), mesh.triangles]) + 1)]
    sets = parts.foremost([each for each in parts.of_kinds(mesh) if each.several or each.names])
    return b"".join(blocks + (_sets(sets) if sets else []))


def _sets(sets: parts.Parts) -> list[bytes]:
    lines = []
    for number, name in _set_names(sets).items():
        elements = [b"%d" % (cell + 1) for cell in sets.members[number].tolist()]
        lines.append(b"*ELSET, ELSET=%s\n" % name)
        lines += [b", ".join(elements[start:start + _PER_LINE]) + b"\n"
                  for start in range(0, len(elements), _PER_LINE)]
    return lines


def _set_names(sets: parts.Parts) -> dict[int, bytes]:
    """By rising number. Abaqus does not tell capitals from small letters."""
    result, taken = {}, {ALL}
    for number, name in sorted(sets.spelled(b"group", _mended).items()):
        result[number], count = name, 1
        while result[number].upper() in taken:
            count += 1
            result[number] = b"%s_%d" % (name, count)
        taken.add(result[number].upper())
    return result


def _mended(name: bytes) -> bytes:
    word = re.sub(r"[^A-Za-z0-9_-]", "_", names.as_text(name)).encode()
    return (b"set_" * (not word[:1].isalpha()) + word)[:_LONGEST_NAME]
