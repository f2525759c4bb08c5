# SPDX-License-Identifier: BSD-3-Clause
"""Nastran's bulk data, in small, large or free fields."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..blocks import Array
from . import grids, names, parts, shapes, text
from .errors import FileError, note
from .grids import Grid
from .mesh import Mesh

# Each card's shape, and the corners that its further nodes lie between. Any of those may be blank.
_TRIANGLE, _QUAD = ("triangle", ""), ("quad", "")
_PYRAMID = "pyramid", "01 12 23 30 04 14 24 34"
_ELEMENTS = {
    b"CROD": ("line", ""), b"CBAR": ("line", ""), b"CBEAM": ("line", ""), b"CTUBE": ("line", ""),
    b"CTRIA3": _TRIANGLE, b"CTRIAR": _TRIANGLE, b"CTRIA6": ("triangle", "01 12 20"),
    b"CQUAD4": _QUAD, b"CQUADR": _QUAD, b"CSHEAR": _QUAD, b"CQUAD8": ("quad", "01 12 23 30"),
    b"CQUAD": ("quad", "01 12 23 30 0123"), b"CQUAD9": ("quad", "01 12 23 30 0123"),
    b"CTETRA": ("tetrahedron", "01 12 20 03 13 23"), b"CPYRAM": _PYRAMID, b"CPYRA": _PYRAMID,
    b"CPENTA": ("wedge", "01 12 20 03 14 25 34 45 53"),
    b"CHEXA": ("hexahedron", "01 12 23 30 04 15 26 37 45 56 67 74")}
# Cards that would put nodes or faces where this reader does not.
_REFUSED = re.compile(rb"INCLUDE|BEGIN|=|C(TRIA|TRAX|QUAD|QDMEM|TRMEM|PLST|HEX|IHEX|WEDGE)")
_SYSTEMS = (b"CORD2R", b"CORD2C", b"CORD2S")
# The names of properties, as HyperMesh, ANSA and Femap put them in comments.
_NAMES = re.compile(rb'(?m)^\$(?:HMNAME +PROP +(\d{1,9}) *"([^"\n]*)"'
                    rb"|ANSA_NAME_COMMENT;(\d{1,9});P\w+;([^;\n]*)"
                    rb"| Femap.{0,40} Property (\d{1,9}) : (.*))")
_LARGEST_ID = 99_999_999
_LARGE_FIELD = 16


@dataclass
class _Card:
    name: bytes
    fields: list[bytes]
    line: int

    def integer(self, place: int, default: int | None = None) -> int:
        word = self.fields[place] if place < len(self.fields) else b""
        if word:
            return text.integer(word, self.line)
        if default is None:
            raise FileError(f"the card on line {self.line} lacks a number; it is cut short or "
                            "damaged")
        return default

    def reals(self, start: int, count: int) -> list[float]:
        """An exponent needs no letter, and a blank is 0."""
        words = [*self.fields[start:start + count], *[b""] * count][:count]
        return text.reals([re.sub(rb"D|(?<=[\d.])(?=[-+])", b"E", word) or b"0" for word in words],
                          count, self.line)


def read(data: bytes) -> Grid:
    data = text.with_unix_line_ends(text.to_utf8(data))
    nodes: list[tuple[int, int]] = []
    points: list[list[float]] = []
    systems: dict[int, _Card] = {}
    default_system = 0
    elements: dict[shapes.Shape, list[list[int]]] = {}
    for card in _cards(data):
        if card.name == b"GRID":
            nodes.append((card.integer(0), card.integer(1, -1)))
            points.append(card.reals(2, 3))
        elif card.name in _ELEMENTS:
            found, row = _element(card)
            elements.setdefault(found, []).append(row)
        elif card.name in _SYSTEMS:
            systems[card.integer(0)] = card
        elif card.name == b"GRDSET":
            default_system = card.integer(1, 0)
        elif _REFUSED.match(card.name):
            raise FileError(f"line {card.line} has {text.quote(card.name)}, which is not followed "
                            "here; export the mesh as one file of plain shells or solids")
    numbers, given = np.array(nodes, dtype=np.int64).reshape(-1, 2).T
    coordinates = np.array(points).reshape(-1, 3)
    given[given < 0] = default_system
    for system, chosen in parts.members(given).items():
        coordinates[chosen] = _in_basic_system(coordinates[chosen], system, systems)
    numbering = grids.node_numbering(numbers, coordinates)
    tables = {found: np.array(rows) for found, rows in elements.items()}
    named = {int(b"".join(words[::2])): b"".join(words[1::2]).strip(b"\0 \t")
             for words in _NAMES.findall(data.replace("\u00a0".encode(), b" "))}
    return Grid(coordinates,
                grids.elements_of([(found, numbering.places(rows[:, 1:]))
                                   for found, rows in tables.items()]),
                labels=np.concatenate([numbers[:0], *(rows[:, 0] for rows in tables.values())]),
                names=dict.fromkeys(range(4), named))


def _cards(data: bytes) -> Iterator[_Card]:
    # Columns count, so nothing may take more than one.
    data = text.plain(re.sub(rb"\$.*", b"", data).expandtabs(8)).upper()
    begin = re.search(rb"(?m)^ *BEGIN +BULK *$", data)
    end = re.search(rb"(?m)^ *ENDDATA", data)
    if begin and not end:
        raise FileError('it has "BEGIN BULK" but no "ENDDATA"; it is truncated')
    if not end:
        note('the file does not end with "ENDDATA"; if it was cut short, the rest is missing')
    start = begin.end() if begin else 0
    card, promised = _Card(b"", [], 0), b""
    for line, row in enumerate(data[start:end.start() if end else None].split(b"\n"),
                               data.count(b"\n", 0, start) + 1):
        if not row.strip():
            continue
        head, fields, mark = _split(row)
        if head[:1] not in b"+*":
            yield card
            card = _Card(head.rstrip(b"*"), [], line)
        elif head[1:] and promised[1:] and head[1:] != promised[1:] and (
                card.name in (b"GRID", *_ELEMENTS, *_SYSTEMS)):
            raise FileError(f"line {line} does not continue the card before it; export the file "
                            "with each card's lines together")
        card.fields += fields
        promised = mark
    yield card


def _split(row: bytes) -> tuple[bytes, list[bytes], bytes]:
    """A line's first field, its fields of data, and its mark for the line that continues it."""
    if b"," in row[:72]:
        head, *fields = (word.strip() for word in row.split(b","))
        count = 4 if b"*" in head else 8
        if len(fields) == count + 1 and not fields[-1].isdigit():
            return head, fields[:-1], fields[-1]
        return head, fields + [b""] * (-len(fields) % count), b""
    head = row[:8].strip()
    width = _LARGE_FIELD if b"*" in head else 8
    return head, [row[at:at + width].strip() for at in range(8, 72, width)], row[72:80].strip()


def _element(card: _Card) -> tuple[shapes.Shape, list[int]]:
    """Its shape, and its property followed by its nodes."""
    name, middles = _ELEMENTS[card.name]
    end = 2 + shapes.shape(name).size
    given = {word: node for place, word in enumerate(middles.split(), end)
             if (node := card.integer(place, 0))}
    return shapes.shape(name, " ".join(given)), [
        card.integer(1, card.integer(0)), *map(card.integer, range(2, end)), *given.values()]


def _in_basic_system(points: Array, system: int, systems: dict[int, _Card],
                     depth: int = 0) -> Array:
    if not system:
        return points
    if system not in systems or depth > 100:
        raise FileError(f"its coordinate system {system} is no CORD2R, CORD2C or CORD2S that leads "
                        "to the basic one; export the mesh in the basic system")
    card = systems[system]
    origin, on_z, in_xz = _in_basic_system(np.reshape(card.reals(2, 9), (3, 3)), card.integer(1, 0),
                                           systems, depth + 1)
    with np.errstate(all="ignore"):
        radius, second, third = points[:, 0], np.radians(points[:, 1]), np.radians(points[:, 2])
        if card.name == b"CORD2C":
            points = np.column_stack([radius * np.cos(second), radius * np.sin(second),
                                      points[:, 2]])
        elif card.name == b"CORD2S":
            points = radius[:, None] * np.column_stack([
                np.sin(second) * np.cos(third), np.sin(second) * np.sin(third), np.cos(second)])
        z = on_z - origin
        y = np.cross(z, in_xz - origin)
        axes = np.array([np.cross(y, z), y, z])
        return origin + points @ (axes / np.linalg.norm(axes, axis=1)[:, None])


def write(mesh: Mesh) -> bytes:
    """Each part is a property number. Its PSHELL, with a thickness, is for the analyst to add."""
    properties, named = grids.labels_of(mesh, 2).numbered(np.arange(len(mesh.faces)), 1,
                                                          _LARGEST_ID, _mended)
    blocks = [b"$ bounded-remesh\nBEGIN BULK\n"]
    blocks += [b'$HMNAME PROP%20d"%s"\n' % entry for entry in named.items()]
    blocks.append(text.narrow_lines(b"GRID*   %16d%32s%16s\n*       %16s\n", mesh.points,
                                    _LARGE_FIELD))
    table = np.column_stack([np.arange(len(mesh.faces)) + 1, properties, mesh.triangles + 1])
    return b"".join([*blocks, text.lines(b"CTRIA3  " + b"%8d" * 5 + b"\n", table), b"ENDDATA\n"])


def _mended(name: bytes) -> bytes:
    return names.on_one_line(name, '"')
