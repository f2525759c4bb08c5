# SPDX-License-Identifier: BSD-3-Clause
"""Geomview's Object File Format, for which VTK has no reader."""

import re
import warnings
from array import array

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData

from ..arrays import from_flat, to_triangles
from . import text
from .errors import FileError, FileNote

KEYWORD = re.compile(rb"\s*(?:ST)?C?N?C?(4?n?)OFF *(BINARY)?", re.IGNORECASE)


def read(data: bytes) -> vtkPolyData:
    data = text.without_comments(text.to_utf8(data))
    keyword = KEYWORD.match(data)
    if keyword and any(keyword.groups()):
        raise FileError(f"it is {text.quote(keyword[0].strip())}; save it as plain OFF text")
    # The keyword is optional, and some programs put the counts on its line.
    if keyword:
        data = b"\n" * keyword[0].count(b"\n") + data[keyword.end():]
    rows = text.rows(text.with_decimal_points(text.plain(data)))
    line, counts = next(rows, (0, []))
    if len(counts) not in (2, 3):
        raise FileError("it does not begin with OFF and the numbers of points and faces")
    point_count, face_count = (text.integer(word, line) for word in counts[:2])
    points, sizes, ids = array("d"), array("q"), array("q")
    has_extras = False
    for line, words in text.take(rows, point_count, "points"):
        points.extend(text.reals(words, 3, line))
        has_extras = has_extras or len(words) > 3
    for line, words in text.take(rows, face_count, "faces"):
        face = _face(words, line, point_count)
        sizes.append(len(face))
        ids.extend(face)
        has_extras = has_extras or len(words) > len(face) + 1
    if has_extras:
        warnings.warn("colours, normals and texture coordinates in OFF are not read", FileNote)
    if surplus := next(rows, None):
        warnings.warn(f"the header announces {face_count} faces, so the lines from {surplus[0]} on "
                      "were not read", FileNote)
    return from_flat(np.reshape(points, (-1, 3)), np.array(sizes), np.array(ids))


def _face(words: list[bytes], line: int, point_count: int) -> list[int]:
    size = text.integer(words[0], line)
    if size < 3:
        raise FileError(f"the face on line {line} has fewer than three corners")
    if size >= len(words):
        raise FileError(f"the face on line {line} lists {len(words) - 1} of its {size} corners; "
                        "it is cut short or damaged")
    face = [text.integer(word, line) for word in words[1:size + 1]]
    for index in face:
        if not 0 <= index < point_count:
            raise FileError(f"line {line} uses point {index}, but the points are numbered from 0 "
                            f"to {point_count - 1}")
    return face


def write(mesh: vtkPolyData) -> bytes:
    points, faces = to_triangles(mesh)
    lines = ["OFF", f"{len(points)} {len(faces)} 0"]
    lines += [f"{x!r} {y!r} {z!r}" for x, y, z in points.tolist()]
    lines += [f"3 {a} {b} {c}" for a, b, c in faces.tolist()]
    return "\n".join(lines + [""]).encode()
