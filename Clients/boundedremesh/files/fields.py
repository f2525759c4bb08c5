# SPDX-License-Identifier: BSD-3-Clause
"""What a file says about the whole mesh. It travels as strings in the field data."""

from __future__ import annotations

import re
from collections.abc import Iterable

from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkPolyData

from .names import as_bytes

# 3D Slicer's coordinate system, under the name that Slicer gives it in VTK's XML files.
SPACE = "SPACE"
SPACE_PATTERN = re.compile(rb"\bSPACE=(RAS|LPS)\b")

_UNTYPED = "Coordinates from text"


def strings(mesh: vtkPolyData, name: str) -> list[bytes]:
    array = mesh.GetFieldData().GetAbstractArray(name)
    if not isinstance(array, vtkStringArray):
        return []
    return [as_bytes(array.GetValue(i)) for i in range(array.GetNumberOfValues())]


def set_strings(mesh: vtkPolyData, name: str, values: Iterable[bytes]) -> None:
    """Adds no empty array."""
    array = vtkStringArray()
    array.SetName(name)
    for value in values:
        array.InsertNextValue(value)
    if array.GetNumberOfValues():
        mesh.GetFieldData().AddArray(array)


def read_space(mesh: vtkPolyData, header: bytes) -> None:
    set_strings(mesh, SPACE, SPACE_PATTERN.findall(header)[:1])


def space_tag(mesh: vtkPolyData) -> bytes:
    """What a header should say, or nothing."""
    tag = b"SPACE=" + b"".join(strings(mesh, SPACE)[:1])
    return tag if SPACE_PATTERN.fullmatch(tag) else b""


def mark_untyped(mesh: vtkPolyData) -> None:
    """Records that the coordinates are doubles only because they were read from text."""
    mesh.GetPoints().GetData().SetName(_UNTYPED)


def declares_doubles(mesh: vtkPolyData) -> bool:
    coordinates = mesh.GetPoints().GetData()
    return coordinates.GetDataTypeSize() == 8 and coordinates.GetName() != _UNTYPED
