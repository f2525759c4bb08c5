# SPDX-License-Identifier: BSD-3-Clause
"""STL, binary and ASCII."""

import re
import warnings

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkIOGeometry import vtkSTLReader, vtkSTLWriter

from ..arrays import Array, get_points, to_polydata
from . import text
from .errors import FileError, FileNote, check_claim
from .vtk_io import read_with, write_with

_HEADER_SIZE = 84
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", 9), ("spare", "<u2")])


def read(data: bytes) -> vtkPolyData:
    # Many binary files begin with "solid" too. What tells them apart is a size that fits the count
    # of triangles or, when they are truncated, the zero bytes in that count.
    count = int.from_bytes(data[80:_HEADER_SIZE], "little")
    if len(data) != _HEADER_SIZE + count * _RECORD.itemsize:
        recoded = text.to_utf8(data)
        if not re.search(rb"[\0-\x08]", recoded[:4096].rstrip(b"\0")):
            return _merged(_ascii_corners(recoded))
    return _merged(_binary_corners(data, count))


def _binary_corners(data: bytes, count: int) -> Array:
    if len(data) < _HEADER_SIZE:
        raise FileError(f"it has {len(data)} bytes, fewer than the header alone; it is truncated")
    room, rest = divmod(len(data) - _HEADER_SIZE, _RECORD.itemsize)
    check_claim(count, "triangles", room)
    if count == 0 and room and not rest:
        warnings.warn(f"the header gives no count, so all {room} triangles were read", FileNote)
        count = room
    if data[_HEADER_SIZE + (count + 1) * _RECORD.itemsize - 1:].strip(b"\0"):
        raise FileError(f"its header claims {count:,} triangles, but the file holds {room:,}; "
                        "it is damaged")
    # VTK guesses the kind of file from the header's text, and refuses normals that are NaN.
    records = np.frombuffer(data, _RECORD, count, _HEADER_SIZE).copy()
    records["normal"] = 0
    finite = np.isfinite(records["corners"]).all(axis=1)
    if not finite.all():
        raise FileError(f"triangle {np.argmin(finite)} has a coordinate that is NaN or infinite")
    return _corners(bytes(80) + count.to_bytes(4, "little") + records.tobytes())


def _ascii_corners(data: bytes) -> Array:
    data = text.without_comments(text.plain(data).lower())
    data = re.sub(rb"(?m)^ *(solid|endsolid|end solid|facet).*", _keyword_only, data)
    data = text.with_decimal_points(data)
    if not data.lstrip().startswith(b"solid"):
        raise FileError('it is text but does not begin with "solid"')
    if not data.rstrip().endswith(b"endsolid"):
        raise FileError('it does not end with "endsolid"; it is truncated')
    # VTK checks the structure, but would round the coordinates to floats.
    corners = np.fromiter((number for line, words in text.rows(data) if words[0] == b"vertex"
                           for number in text.reals(words[1:], 3, line)), float).reshape(-1, 3)
    if len(corners) and len(_corners(data.lstrip())) != len(corners):
        raise FileError("it has a facet without exactly three vertices")
    return corners


def _keyword_only(line: re.Match[bytes]) -> bytes:
    """Names and normals are of no use here, and are where exporters put odd things."""
    return b"facet normal 0 0 0" if line[1] == b"facet" else line[1].replace(b" ", b"")


def _corners(data: bytes) -> Array:
    reader = vtkSTLReader()
    reader.MergingOff()
    return get_points(read_with(reader, data))


def _merged(corners: Array) -> vtkPolyData:
    """Equal corners become one point. Points are numbered in the order of their first use."""
    order = np.lexsort(corners.T)
    starts_group = np.ones(len(order), dtype=bool)
    starts_group[1:] = (corners[order[1:]] != corners[order[:-1]]).any(axis=1)
    first_use = np.empty_like(order)
    first_use[order] = order[starts_group][np.cumsum(starts_group) - 1]
    kept, ids = np.unique(first_use, return_inverse=True)
    return to_polydata(corners[kept], ids.reshape(-1, 3))


def write(mesh: vtkPolyData) -> bytes:
    writer = vtkSTLWriter()
    writer.SetFileTypeToBinary()
    return write_with(writer, mesh)
