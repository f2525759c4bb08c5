# SPDX-License-Identifier: BSD-3-Clause
"""Geomview's Object File Format, for which VTK has no reader."""

import re
import warnings

from vtkmodules.vtkCommonDataModel import vtkPolyData

from ..arrays import to_polydata, to_triangles
from . import text
from .errors import FileError, FileNote, check_claim

KEYWORD = re.compile(rb"\s*(?:ST)?C?N?C?(4?n?)OFF *(BINARY)?", re.IGNORECASE)


def read(data: bytes) -> vtkPolyData:
    data = text.without_comments(text.to_utf8(data))
    keyword = KEYWORD.match(data)
    if keyword and any(keyword.groups()):
        raise FileError(f"it is {text.quote(keyword[0].strip())}; save it as plain OFF text")
    # The keyword is optional, and some programs put the counts on its line.
    if keyword:
        data = b"\n" * keyword[0].count(b"\n") + data[keyword.end():]
    rows = list(text.rows(text.with_decimal_points(text.plain(data))))
    if not rows or len(rows[0][1]) not in (2, 3):
        raise FileError("it does not begin with OFF and the numbers of points and faces")
    point_count, face_count = (text.integer(word, rows[0][0]) for word in rows[0][1][:2])
    check_claim(point_count, "points", len(rows) - 1)
    check_claim(face_count, "faces", len(rows) - 1 - point_count)
    point_rows, face_rows = rows[1:1 + point_count], rows[1 + point_count:]

    points = [text.reals(words, 3, line) for line, words in point_rows]
    faces = [_face(words, line, point_count) for line, words in face_rows[:face_count]]
    if len(face_rows) > face_count:
        warnings.warn(f"the header announces {face_count} faces, so the lines from "
                      f"{face_rows[face_count][0]} on were not read", FileNote)
    if (any(len(words) > 3 for _, words in point_rows)
            or any(len(words) > len(face) + 1 for face, (_, words) in zip(faces, face_rows))):
        warnings.warn("colours, normals and texture coordinates in OFF are not read", FileNote)
    return to_polydata(points, faces)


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
