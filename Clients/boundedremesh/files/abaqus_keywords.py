# SPDX-License-Identifier: BSD-3-Clause
"""The keywords of an Abaqus input file, and the elements that they name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..blocks import Array
from . import shapes, text
from .errors import FileError
from .shapes import Face, Shape, shape

# A comma at its end continues a keyword's line, if a parameter follows.
_KEYWORD = re.compile(rb"(?m)^ *\*((?:.*, *\n(?=[^*=\n]*=))*.*)\n")
_FIELD = re.compile(rb'(?:"[^"]{0,99}"|[^,])+')

# These make or move nodes and elements in ways that are not followed here.
_GENERATORS = (b"NGEN", b"NFILL", b"NCOPY", b"NMAP", b"ELGEN", b"ELCOPY", b"IMPORT",
               b"SYMMETRICMODELGENERATION")

_LINE3 = Shape(1, 3, (Face((0, 2), ((0, 1, 2),)),))

# The names of each family of elements, and its shapes by the number in them.
_FAMILIES = {
    rb"(?:(?:C|DCC?|AC|EMC|Q|EC|FC|COH)3D|SC|CSS)(\d+)(?![\dV])": {
        4: shapes.TETRAHEDRON, 5: shapes.PYRAMID, 6: shapes.WEDGE, 8: shapes.HEXAHEDRON,
        10: shapes.TETRAHEDRON10, 15: shape("wedge", "01 12 20 34 45 53 03 14 25"),
        20: shape("hexahedron", "01 12 23 30 45 56 67 74 04 15 26 37")},
    rb"(?:D?S|STRI|(?:R|M|SFM|F)3D|CP(?:S|E|EG)|(?:C|CG|DC|AC)AX|(?:DC|AC|COH)2D)(\d)": {
        3: shapes.TRIANGLE, 4: shapes.QUAD, 6: shapes.TRIANGLE6, 8: shapes.QUAD8, 9: shapes.QUAD9},
    rb"(?:(?:T|R|RB)[23]D|DC1D)(\d)": {2: shapes.LINE, 3: _LINE3},
    rb"(?:B|PIPE)[23](\d)": {1: shapes.LINE, 2: _LINE3, 3: shapes.LINE}}
_WITHOUT_SHAPE = re.compile(rb"MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN|DCOUP|D?GAP|JOINT")


@dataclass
class Keyword:
    name: bytes  # in capitals and without blanks, as are the parameters' names
    parameters: dict[bytes, bytes]
    body: bytes
    line: int

    def rows(self) -> Iterator[tuple[int, list[bytes]]]:
        """The number and the fields of each data line."""
        for line, row in enumerate(self.body.split(b"\n"), self.line + 1):
            if row := row.rstrip(b", "):
                yield line, [field.strip().strip(b'"') for field in row.split(b",")]

    def reals(self, width: int) -> Array:
        """The first fields of each line. An empty one is 0."""
        return np.array([text.reals([field.upper().replace(b"D", b"E") or b"0"
                                     for field in [*fields, *[b""] * width][:width]], width, line)
                         for line, fields in self.rows()]).reshape(-1, width)

    def element_shape(self) -> Shape | None:
        """None for springs, masses and the like."""
        kind = self.parameters.get(b"TYPE", b"").upper()
        for pattern, family in _FAMILIES.items():
            if (found := re.match(pattern, kind[:20])) and int(found[1]) in family:
                return family[int(found[1])]
        if _WITHOUT_SHAPE.match(kind):
            return None
        raise FileError(f"line {self.line} has elements of the type {text.quote(kind)}, whose "
                        "shape is not known here; save it with plain solids or shells")

    def elements(self, found: Shape) -> Array:
        """The number and the nodes of each."""
        if found.dimension == 1:
            # A further node may give the direction of a beam's section.
            return text.whole(self.reals(found.size + 1))
        values = text.whole(text.numbers(self.body.replace(b",", b" "), self.line))
        if len(values) % (found.size + 1):
            raise FileError(f"the elements after line {self.line} do not all have {found.size} "
                            "nodes; it is truncated or damaged")
        return values.reshape(-1, found.size + 1)


def keywords_of(data: bytes) -> list[Keyword]:
    data = re.sub(rb"(?m)^ *\*\*.*", b"", text.plain(text.to_utf8(data)))
    start, *pieces = _KEYWORD.split(data)
    if not pieces:
        raise FileError("it has no line that begins with a keyword, such as *NODE")
    keywords = []
    line = start.count(b"\n")
    for heading, body in zip(pieces[::2], pieces[1::2]):
        line += heading.count(b"\n") + 1
        name, _, rest = heading.replace(b"\n", b"").partition(b",")
        pairs = (field.partition(b"=") for field in _FIELD.findall(rest))
        keywords.append(Keyword(_plain(name), {_plain(key): value.strip().strip(b'"')
                                               for key, _, value in pairs}, body, line))
        _check(keywords[-1])
        line += body.count(b"\n")
    return keywords


def _plain(word: bytes) -> bytes:
    return word.upper().replace(b" ", b"")


def _check(keyword: Keyword) -> None:
    name, parameters = keyword.name, keyword.parameters
    if b"INPUT" in parameters and name in (b"INCLUDE", b"NODE", b"ELEMENT"):
        raise FileError(f"line {keyword.line} includes {text.quote(parameters[b'INPUT'])}; put "
                        "that file's content in its place, or give the file that holds the mesh")
    if (name in _GENERATORS or (name == b"SYSTEM" and keyword.body.strip())
            or (name == b"NODE" and parameters.get(b"SYSTEM", b"R").upper() != b"R")):
        raise FileError(f"line {keyword.line} has *{name.decode()}, which generates or transforms "
                        "the mesh; export it with every node in global coordinates")
