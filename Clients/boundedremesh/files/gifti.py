# SPDX-License-Identifier: BSD-3-Clause
"""GIFTI surfaces."""

from __future__ import annotations

import base64
import math
import re
import zlib
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from ..blocks import Array
from . import compression, fields, names, text
from .errors import FileError, check_claim, note
from .mesh import Cells, Mesh

_POINTS, _TRIANGLES = "NIFTI_INTENT_POINTSET", "NIFTI_INTENT_TRIANGLE"
_TYPES = {f"NIFTI_TYPE_{name.upper()}": np.dtype(name) for name in (
    "uint8", "int8", "uint16", "int16", "uint32", "int32", "uint64", "int64", "float32", "float64")}

# A field array with what viewers need to place the surface. Each string is a row of fields, with
# tabs between: the intent of an array or "GIFTI", and then a name and its value, or a transform.
_HEADER = "GiftiHeader"
_ROWS = {"MetaData/MD": ("Name", "Value"),
         "CoordinateSystemTransformMatrix": ("DataSpace", "TransformedSpace", "MatrixData")}


def read(data: bytes) -> Mesh:
    root = _parsed(data)
    listed = root.findall("DataArray")
    found = [[each for each in listed if each.get("Intent") == intent]
             for intent in (_POINTS, _TRIANGLES)]
    if any(len(each) != 1 for each in found):
        raise FileError("it does not have one array of points and one of triangles; give the "
                        ".surf.gii that its values belong to")
    check_claim(sum(8 * math.prod(_shape(each)) for each in listed), "bytes of values",
                8 * min(compression.LIMIT, compression.HIGHEST_RATIO * len(data)))
    points, faces = (_values(each[0]) for each in found)
    if points.shape[1:] != (3,) or faces.shape[1:] != (3,) or faces.dtype.kind == "f":
        raise FileError("its points or triangles do not have three numbers each; it is damaged")
    mesh = Mesh(points if points.dtype.kind == "f" else points.astype(float),
                Cells.of(faces.astype(np.int64)), declares_doubles=points.dtype == float)
    mesh.faces.check(len(points))
    for place, array in enumerate(listed):
        if array.get("Intent") not in (_POINTS, _TRIANGLES):
            _add_array(mesh, array, place)
    fields.set_strings(mesh, _HEADER, (
        "\t".join([owner, *(" ".join(row.findtext(tag, "").split()) for tag in tags)]).encode()
        for owner, element in (("GIFTI", root), (_POINTS, found[0][0]), (_TRIANGLES, found[1][0]))
        for path, tags in _ROWS.items() for row in element.findall(path)))
    return mesh


def _parsed(data: bytes) -> Element:
    data = text.xml_to_utf8(data).rstrip(b"\0\x1a")
    if b"<!ENTITY" in data or b"\0" in data[:4]:
        raise FileError("it declares XML entities, which GIFTI never does; export it again")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise FileError(f"it is truncated or damaged (XML: {str(error)[:200]})") from None
    if root.tag != "GIFTI":
        raise FileError("it has no <GIFTI> element")
    return root


def _shape(array: Element) -> list[int]:
    words = [array.get(f"Dim{k}", "").strip() for k in range(6)]
    count = array.get("Dimensionality", "").strip()
    if not re.fullmatch("[1-6]", count) or not all(
            re.fullmatch("[0-9]{1,10}", word) and int(word) for word in words[:int(count)]):
        raise FileError("one of its arrays has no valid dimensions; it is empty or damaged")
    return [int(word) for word in words[:int(count)]]


def _values(array: Element) -> Array:
    shape, encoding = _shape(array), array.get("Encoding", "")
    if (kind := _TYPES.get(array.get("DataType", ""))) is None:
        raise FileError("one of its arrays has a type that is not a plain number; export it again")
    content, count = array.findtext("Data", "").encode(), math.prod(shape)
    if encoding == "ASCII":
        values = text.numbers(content)
        values = values if kind.kind == "f" else text.whole(values)
    elif encoding in ("Base64Binary", "GZipBase64Binary"):
        order = ">" if "big" in array.get("Endian", "").lower() else "<"
        content = _decoded(content, count * kind.itemsize if "GZip" in encoding else None)
        values = np.frombuffer(content, order + kind.str[1:], len(content) // kind.itemsize)
    else:
        raise FileError("its values are in another file, or in an unknown encoding; save it with "
                        "the encoding GZipBase64Binary")
    if len(values) != count:
        raise FileError(f"one of its arrays has {len(values):,} values where {count:,} are needed; "
                        "it is damaged")
    is_by_columns = array.get("ArrayIndexingOrder") == "ColumnMajorOrder"
    with np.errstate(over="ignore"):
        return values.reshape(shape, order="F" if is_by_columns else "C").astype(kind)


def _decoded(content: bytes, unpacked: int | None) -> bytes:
    try:
        content = base64.b64decode(content)
        if unpacked is None:
            return content
        # With a header of either zlib or gzip.
        stream = zlib.decompressobj(32 + zlib.MAX_WBITS)
        content = stream.decompress(content, min(unpacked, compression.LIMIT) + 8)
        if stream.eof:
            return content
    except (ValueError, zlib.error):
        pass
    raise FileError("one of its arrays cannot be decoded to its size; it is damaged")


def _add_array(mesh: Mesh, array: Element, place: int) -> None:
    name = next((row.findtext("Value") for row in array.findall("MetaData/MD")
                 if row.findtext("Name") == "Name"), None)
    name = f"Array {place}" if not name or name in mesh.point_data else name
    if _shape(array)[0] != len(mesh.points):
        note(f"the array {name[:80]!r} is not read, as it has no row for each point")
        return
    values = _values(array).reshape(len(mesh.points), -1)
    mesh.point_data[name] = values.ravel() if values.shape[1] == 1 else values


def write(mesh: Mesh) -> bytes:
    """With no other arrays, which some viewers refuse in a surface."""
    rows = [[re.sub(names.CONTROLS, " ", word) for word in names.as_text(row).split("\t")]
            for row in fields.strings(mesh, _HEADER)]
    root = Element("GIFTI", Version="1.0", NumberOfDataArrays="2")
    _add_rows(root, [row[1:] for row in rows if row[0] == "GIFTI" and len(row) == 3])
    ElementTree.SubElement(root, "LabelTable")
    for intent, values, kind in ((_POINTS, mesh.points, "float32"),
                                 (_TRIANGLES, mesh.triangles, "int32")):
        array = ElementTree.SubElement(
            root, "DataArray", Intent=intent, DataType=f"NIFTI_TYPE_{kind.upper()}",
            ArrayIndexingOrder="RowMajorOrder", Dimensionality="2", Dim0=str(len(values)), Dim1="3",
            Encoding="GZipBase64Binary", Endian="LittleEndian", ExternalFileName="",
            ExternalFileOffset="0")
        _add_rows(array, [row[1:] for row in rows if row[0] == intent])
        with np.errstate(over="ignore"):
            packed = zlib.compress(values.astype(np.dtype(kind).newbyteorder("<")).tobytes())
        ElementTree.SubElement(array, "Data").text = base64.b64encode(packed).decode()
    ElementTree.indent(root)
    return ElementTree.tostring(root, "UTF-8", xml_declaration=True) + b"\n"


def _add_rows(owner: Element, rows: list[list[str]]) -> None:
    table = ElementTree.SubElement(owner, "MetaData")
    for path, tags in _ROWS.items():
        for row in (row for row in rows if len(row) == len(tags)):
            entry = ElementTree.SubElement(table if "/" in path else owner, path.split("/")[-1])
            for tag, value in zip(tags, row):
                # Some readers want the matrix in four lines.
                is_matrix = tag == "MatrixData"
                ElementTree.SubElement(entry, tag).text = (
                    re.sub(r"((?:\S+ ){3}\S+) ", "\\1\n", value) if is_matrix else value)
