# SPDX-License-Identifier: BSD-3-Clause
"""VTK's XML formats for polygonal data and for unstructured grids."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any
from xml.parsers import expat

from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkIOXML import (vtkXMLPolyDataReader, vtkXMLPolyDataWriter,
                                 vtkXMLUnstructuredGridReader, vtkXMLUnstructuredGridWriter)

from ..arrays import arrays_of, attributes_of
from . import compression, names, text, vtk_data, vtk_grids
from .errors import FileError, check_claim
from .grids import Grid
from .mesh import Mesh
from .vtk_io import read_with

# VTK's own files nest 8 deep, and it frees the elements by recursion.
_DEEPEST = 100

# Expat 2.6, and Debian 12's patched 2.5, put off parsing a tag that arrives in small parts. VTK
# feeds them <AppendedData> that way, and then runs on into the data. With a block of blanks after
# the tag, the parser catches up first.
_BLANKS = b" " * 8192

# What XML cannot hold in any spelling.
_FORBIDDEN = "[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"


def read_vtp(data: bytes) -> Mesh:
    return vtk_data.from_polydata(_read(data, b"PolyData", vtkXMLPolyDataReader))


def read_vtu(data: bytes) -> Grid:
    # An older VTK would give these polyhedra no faces.
    if (not hasattr(vtkUnstructuredGrid, "GetPolyhedronFaces")
            and re.search(rb"Name\s*=\s*[\"']polyhedron_to_faces", data)):
        raise FileError("it has polyhedra as VTK 9.4 saves them, which this VTK cannot read; "
                        "install a newer one, or save it as legacy .vtk")
    return vtk_grids.to_grid(_read(data, b"UnstructuredGrid", vtkXMLUnstructuredGridReader))


def _read(data: bytes, wanted: bytes, reader: Any) -> Any:
    recoded = text.xml_to_utf8(data)
    markup, tag, appended = recoded.partition(b"<AppendedData")
    markup = re.sub(rb"(?s)<!--.*?(-->|\Z)", lambda note: b"\n" * note[0].count(b"\n"), markup)
    kind = re.search(rb"<VTKFile[^<>]*?\stype\s*=\s*[\"'](\w*)", markup)
    if not kind:
        raise FileError("it has no <VTKFile> element")
    if kind[1] != wanted:
        raise FileError(f"it holds {text.quote(kind[1])}, not {wanted.decode()}; apply Extract "
                        "Surface in ParaView and save the result")
    room = len(recoded) * (compression.HIGHEST_RATIO if b"compressor" in markup[:4096] else 1)
    _check_elements(markup, room)
    if b"</VTKFile>" not in (appended or markup)[-4096:]:
        raise FileError("it does not end with </VTKFile>; it is truncated")
    # A comma within a tag is part of a name.
    if b"," in markup and re.search(rb">[^<>,]*,", markup):
        markup = text.with_decimal_points(markup)
    appended = appended.replace(b">", b">" + _BLANKS, 1)
    return read_with(reader, (markup + tag + appended).rstrip(b"\0\x1a"),
                     unpacked=min(room, 4 * compression.LIMIT))


def _check_elements(markup: bytes, room: int) -> None:
    depth = 0

    def enter(_: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > _DEEPEST:
            raise FileError(f"its elements nest deeper than the limit of {_DEEPEST}; it is "
                            "damaged, so export it again")
        for name, value in attributes.items():
            if name.startswith("NumberOf") and (count := re.match(r"\s*-?[0-9]{1,99}", value)):
                things = name.removeprefix("NumberOf").lower()[:20]
                check_claim(int(count[0]), things, room // (1 if things == "tuples" else 4))

    def leave(_: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*_: Any) -> None:
        raise FileError("it declares XML entities, which VTK's files never do; export it again")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.EntityDeclHandler = refuse_entity
    # VTK has the same parser, and says what is wrong. The others are for an unknown encoding.
    with suppress(expat.ExpatError, LookupError, ValueError):
        parser.Parse(markup, True)


def write_vtp(mesh: Mesh) -> bytes:
    return _write(vtk_data.to_polydata(mesh), vtkXMLPolyDataWriter())


def write_vtu(mesh: Mesh) -> bytes:
    return _write(vtk_grids.from_mesh(mesh), vtkXMLUnstructuredGridWriter())


def _write(mesh: Any, writer: Any) -> bytes:
    # Whether VTK escapes names depends on its version, so it only gets to see their numbers.
    numbers: dict[str, int] = {}
    # VTK would write a broken element for an array of variants.
    for attributes in attributes_of(mesh):
        for index, array in reversed(list(enumerate(arrays_of(attributes)))):
            if array.IsA("vtkVariantArray"):
                attributes.RemoveArray(index)
    mesh.GetPoints().GetData().SetName("Points")
    vtk_data.mend_arrays(mesh, lambda name: re.sub(_FORBIDDEN, "_", name.decode()).encode())
    vtk_data.rename_arrays(mesh, lambda name: f"@{numbers.setdefault(name, len(numbers))}@")
    # Other programs meet the same fault when they read appended data.
    writer.SetDataModeToBinary()
    # VTK 9.1 crashes when a disk fills up under inline data, so it writes to memory.
    writer.WriteToOutputStringOn()
    writer.SetInputData(mesh)
    if not writer.Write() or writer.GetErrorCode():
        raise FileError("VTK could not encode it")
    escaped = {b"%d" % number: re.sub("[&<>\"'\t\n\r]", lambda c: f"&#{ord(c[0])};", name).encode()
               for name, number in numbers.items()}
    return re.sub(rb'="@(\d+)@"', lambda found: b'="%s"' % escaped.get(found[1], found[1]),
                  names.as_bytes(writer.GetOutputString()))
