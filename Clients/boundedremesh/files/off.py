# SPDX-License-Identifier: BSD-3-Clause
"""Geomview's Object File Format."""

from __future__ import annotations

import re
from array import array

import numpy as np

from ..blocks import Array
from . import shading, text
from .errors import FileError, note
from .mesh import Cells, Data, Mesh

KEYWORD = re.compile(rb"\s*((?:ST)?C?N?C?)(4?n?)OFF *(BINARY)?", re.IGNORECASE)


def read(data: bytes) -> Mesh:
    data = text.without_comments(text.with_unix_line_ends(text.to_utf8(data)))
    keyword = KEYWORD.match(data)
    if keyword and (keyword[2] or keyword[3]):
        raise FileError(f"it is {text.quote(keyword[0].strip())}; save it as plain OFF text")
    # The keyword is optional, and some programs put the counts on its line.
    if keyword:
        data = b"\n" * keyword[0].count(b"\n") + data[keyword.end():]
    rows = text.rows(text.with_decimal_points(text.plain(data)))
    line, counts = next(rows, (0, []))
    if len(counts) not in (2, 3):
        raise FileError("it does not begin with OFF and the numbers of points and faces")
    point_count, face_count = (text.integer(word, line) for word in counts[:2])
    mesh = _points(text.take(rows, point_count, "points"), keyword[1].upper() if keyword else b"")
    sizes, ids, colours = array("q"), array("q"), shading.TextColours("faces")
    for line, words in text.take(rows, face_count, "faces"):
        face = _face(words, line, point_count)
        if len(words) > len(face) + 1:
            colours.add(len(sizes), words[len(face) + 1:])
        sizes.append(len(face))
        ids.extend(face)
    if surplus := next(rows, None):
        note(f"the header announces {face_count} faces, so the lines from {surplus[0]} on "
             "were not read")
    mesh.faces = Cells(np.array(sizes), np.array(ids))
    colours.store(mesh.cell_data, face_count)
    return mesh


def _points(rows: text.Rows, prefix: bytes) -> Mesh:
    """After a point may come a normal, a colour and texture coordinates, as `prefix` says."""
    points, normals, texture = array("d"), array("d"), array("d")
    colours = shading.TextColours("points")
    for row, (line, words) in enumerate(rows):
        points.extend(text.reals(words, 3, line))
        rest = words[3:]
        if b"N" in prefix and len(rest) >= 3:
            normals.extend(text.reals(rest, 3, line))
            rest = rest[3:]
        if b"ST" in prefix and len(rest) >= 2:
            texture.extend(text.reals(rest[-2:], 2, line))
            rest = rest[:-2]
        if rest:
            colours.add(row, rest)
    mesh = Mesh(np.reshape(points, (-1, 3)))
    for values, width, name, store in (
            (normals, 3, "normals", shading.set_normals),
            (texture, 2, "texture coordinates", shading.set_texture_coordinates)):
        if 0 < len(values) < width * len(mesh.points):
            note(f"only some points have {name}, so none are read")
        elif values:
            store(mesh.point_data, np.reshape(values, (-1, width)))
    colours.store(mesh.point_data, len(mesh.points))
    return mesh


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


def write(mesh: Mesh) -> bytes:
    points, faces = mesh.points, mesh.triangles
    blocks = [b"%d %d 0\n" % (len(points), len(faces))]
    for form, table, data in ((b"%r %r %r", points.astype(float), mesh.point_data),
                              (b"3 %d %d %d", faces, mesh.cell_data)):
        colours = _colours(data, len(table))
        blocks.append(text.lines(form + b" %d" * colours.shape[1] + b"\n",
                                 np.hstack([table, colours])))
    keyword = b"OFF\n" if shading.colours(mesh.point_data) is None else b"COFF\n"
    return keyword + b"".join(blocks)


def _colours(attributes: Data, count: int) -> Array:
    """No columns, or the four that Geomview asks for."""
    colours = shading.colours(attributes)
    if colours is None:
        return np.empty((count, 0), dtype=int)
    return np.hstack([colours, np.full((count, 1), 255)])[:, :4]
