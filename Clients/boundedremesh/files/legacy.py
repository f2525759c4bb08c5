# SPDX-License-Identifier: BSD-3-Clause
"""VTK's legacy format."""

from __future__ import annotations

import re
from functools import partial
from typing import Any

from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkIOLegacy import vtkPolyDataReader, vtkPolyDataWriter, vtkUnstructuredGridReader

from . import fields, legacy_text, text, vtk_data, vtk_grids
from .errors import FileError, check_claim
from .grids import Grid
from .mesh import Mesh
from .vtk_io import read_with, write_with

_HEADER = re.compile(rb"# *vtk DataFile Version[^\r\n]*(?:\r{1,2}\n|\r|\n)([^\r\n]*)"
                     rb"[\r\n](?:\s|#[^\r\n]*[\r\n])*(ASCII|BINARY)\b", re.IGNORECASE)
_COUNTS = re.compile(rb"(?im)^[ \t]*(POINTS|VERTICES|LINES|POLYGONS|TRIANGLE_STRIPS|CELLS"
                     rb"|CELL_TYPES|POINT_DATA|CELL_DATA)[ \t]+(-?\d{1,99})(?:[ \t]+(-?\d{1,99}))?")
# An array of a field gives its components and tuples before its type.
_ARRAYS = re.compile(
    rb"(?i)[ \t](-?\d{1,99})[ \t]+(-?\d{1,99})[ \t]+(bit|float|double|variant|vtkidtype|vtktype\w+"
    rb"|(?:(?:un)?signed_)?(?:char|short|int|long)|(?:utf8_)?string)[ \t]*[\r\n]")
_OTHER_COUNTS = re.compile(
    rb"(?im)^[ \t]*(?:(FIELD|LOOKUP_TABLE|COLOR_SCALARS|TEXTURE_COORDINATES)[ \t]+\S+"
    rb"|(SCALARS)[ \t]+\S+[ \t]+\w+|(INFORMATION))[ \t]+(\d{1,99})\b")
# meshio gives the small integers names that VTK does not know.
_MESHIO_TYPES = re.compile(rb"(?<=[ \t])vtktype(u?)int(8|16|32)(?=[ \t\d]{0,9}\r?\n)")
_INTEGERS = {b"8": b"char", b"16": b"short", b"32": b"int"}
_READERS = {b"POLYDATA": vtkPolyDataReader, b"UNSTRUCTURED_GRID": vtkUnstructuredGridReader}
# VTK reads words of 255 characters, and spells a byte that is not plain with three.
_LONGEST_NAME = 240


def read(data: bytes) -> Mesh | Grid:
    data = text.to_utf8(data).lstrip()
    header = _HEADER.match(data)
    if not header:
        raise FileError('it does not begin with "# vtk DataFile Version", a title, and ASCII or '
                        "BINARY")
    stand_ins: dict[float, float] = {}
    if header[2].upper() == b"ASCII":
        data, stand_ins = legacy_text.mended(data)
    data = _MESHIO_TYPES.sub(_known_type, data)
    body = data.split(b"\n", 2)[-1]
    dataset = re.search(rb"(?i)\bDATASET\s+(\w+)", body[:4096])
    if not dataset:
        raise FileError("it has no DATASET line; it is truncated or damaged")
    if dataset[1].upper() not in _READERS:
        raise FileError(f"it holds a {text.quote(dataset[1])}, not a surface; apply Extract "
                        "Surface in ParaView and save the result")
    _check_counts(body, len(data))
    found = read_with(partial(_reader, dataset[1].upper()), data)
    content: Mesh | Grid = (vtk_data.from_polydata(found) if isinstance(found, vtkPolyData)
                            else vtk_grids.to_grid(found))
    legacy_text.restore(stand_ins, [content.points, *content.point_data.values(),
                                    *content.cell_data.values(), *content.field_data.values()])
    fields.read_space(Mesh(field_data=content.field_data), header[1])
    return content


def _reader(dataset: bytes) -> Any:
    reader = _READERS[dataset]()
    for kind in ("Scalars", "ColorScalars", "Vectors", "Normals", "TCoords", "Tensors", "Fields"):
        getattr(reader, f"ReadAll{kind}On")()
    return reader


def _known_type(found: re.Match[bytes]) -> bytes:
    sign = b"unsigned_" if found[1] else b"signed_" * (found[2] == b"8")
    return sign + _INTEGERS[found[2]]


def _check_counts(body: bytes, size: int) -> None:
    """VTK would allocate, and loop over, whatever a count says."""
    for section, *counts in _COUNTS.findall(body):
        for count in counts:
            check_claim(int(count or 0), f"entries in {section.decode()}", size // 2)
    for *section, count in _OTHER_COUNTS.findall(body):
        check_claim(int(count), f"entries in {b''.join(section).decode()}", size)
    for components, tuples, kind in _ARRAYS.findall(body):
        for count in (int(components), int(components) * int(tuples)):
            check_claim(count, "values in an array", size * (8 if kind.lower() == b"bit" else 1))


def write(mesh: Mesh) -> bytes:
    writer = vtkPolyDataWriter()
    # ASCII would round the coordinates. Version 4.2 is what programs besides VTK read.
    writer.SetFileTypeToBinary()
    writer.SetFileVersion(42)
    writer.SetHeader(f"vtk output {fields.space_tag(mesh).decode()}".strip())
    copy = vtk_data.to_polydata(mesh)
    vtk_data.mend_arrays(copy, _readable)
    return write_with(writer, copy)


def _readable(name: bytes) -> bytes:
    """Short enough, and none of the words that VTK looks for where a name may stand."""
    word = name.decode()[:_LONGEST_NAME]
    while len(re.sub(rb'[^!-~]|["%]', b"%XX", word.encode())) > _LONGEST_NAME:
        word = word[:-1]
    return (b"_" if re.match("NULL_ARRAY$|(?i:metadata)", word) else b"") + word.encode()
