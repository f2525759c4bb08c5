# SPDX-License-Identifier: BSD-3-Clause
"""The formats that VTK reads and writes. It is loaded only when one of them is met."""

from __future__ import annotations

from . import guard
from .grids import Grid
from .mesh import Mesh


def read_vtp(data: bytes) -> Mesh:
    from . import vtk_xml
    return guard.rehearsed(vtk_xml.read_vtp, data)


def read_vtu(data: bytes) -> Grid:
    from . import vtk_xml
    return guard.rehearsed(vtk_xml.read_vtu, data)


def read_legacy(data: bytes) -> Mesh | Grid:
    from . import legacy
    return guard.rehearsed(legacy.read, data)


def write_vtp(mesh: Mesh) -> bytes:
    from . import vtk_xml
    return vtk_xml.write_vtp(mesh)


def write_vtu(mesh: Mesh) -> bytes:
    from . import vtk_xml
    return vtk_xml.write_vtu(mesh)


def write_legacy(mesh: Mesh) -> bytes:
    from . import legacy
    return legacy.write(mesh)
