# SPDX-License-Identifier: BSD-3-Clause
"""The formats, and how to tell them by a file's name and content."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from vtkmodules.vtkCommonDataModel import vtkPolyData

from . import (compression, gmsh, legacy, medit, obj, obj_writer, off, ply, ply_writer, stl,
               stl_writer, text, vtk_xml)
from .errors import FileError


@dataclass(frozen=True)
class Format:
    name: str
    read: Callable[[bytes], vtkPolyData]
    write: Callable[[vtkPolyData], bytes]
    has_doubles: bool = True
    prefers_floats: bool = False  # many of its readers expect them
    has_lines: bool = False
    has_parts: bool = False  # in a form of its own, not as an array
    needs_meshio: bool = False
    needs_guard: bool = False  # it is read by VTK or meshio
    fallback: str = ".vtp"  # keeps what this one cannot


FORMATS = {
    ".vtp": Format("VTP", vtk_xml.read_vtp, vtk_xml.write_vtp, has_lines=True, fallback=".vtk",
                   needs_guard=True),
    ".vtu": Format("VTU", vtk_xml.read_vtu, vtk_xml.write_vtu, has_lines=True, fallback=".vtk",
                   needs_guard=True),
    ".vtk": Format("legacy VTK", legacy.read, legacy.write, has_lines=True, needs_guard=True),
    ".stl": Format("STL", stl.read, stl_writer.write, has_doubles=False, has_parts=True),
    ".stlb": Format("binary STL", stl.read_stlb, stl_writer.write_stlb, has_doubles=False,
                    has_parts=True),
    ".ply": Format("PLY", ply.read, ply_writer.write, prefers_floats=True),
    ".obj": Format("OBJ", obj.read, obj_writer.write, has_lines=True, has_parts=True),
    ".off": Format("OFF", off.read, off.write),
    ".msh": Format("Gmsh", gmsh.read, gmsh.write, has_parts=True, needs_meshio=True,
                   needs_guard=True),
    ".mesh": Format("Medit", medit.read, medit.write, has_parts=True, needs_meshio=True,
                    needs_guard=True),
}

# How files that end up under the wrong name begin, and their own extension or what they are.
_SIGNATURES = {
    rb"(?s).{0,200}<VTKFile[^>]*\"PolyData": ".vtp",
    rb"(?s).{0,200}<VTKFile[^>]*\"UnstructuredGrid": ".vtu",
    rb"# vtk DataFile": ".vtk",
    rb"solid.*\s+facet": ".stl",
    rb"ply\s": ".ply",
    rb"(#.*\n\s*)*(v|mtllib|o) ": ".obj",
    rb"(#.*\n\s*)*C?N?OFF": ".off",
    rb"\$MeshFormat": ".msh",
    rb"(#.*\n\s*)*MeshVersionFormatted": ".mesh",
    rb"\(\d+ [\"(]": "a Fluent mesh; export its surface as STL first",
    rb"PK\x03\x04|\xfd7zXZ|BZh\d|7z\xbc": "a compressed archive; unpack it first",
    rb"(?i)<!doctype html|<html": "a web page, perhaps from a failed download",
    rb"version \S*git-lfs": "a Git LFS pointer; fetch the real file with git lfs pull",
    rb"\x89PNG|\xff\xd8\xff|%PDF": "a picture or a document, not a mesh",
    rb"ISO-10303": "a STEP model; export it as a mesh first",
}


def format_of(path: Path) -> Format:
    if _suffix(path) not in FORMATS:
        raise FileError(f"its name must end in one of {', '.join(FORMATS)}, with or without .gz")
    return FORMATS[_suffix(path)]


def _suffix(path: Path) -> str:
    return Path(path.stem if compression.is_packed(path) else path.name).suffix.lower()


def true_nature(data: bytes, path: Path) -> str | None:
    """What a file that could not be read is instead, if that shows."""
    packed = compression.is_packed(path)
    if data.startswith(compression.SIGNATURE) and not packed:
        return "it is compressed with gzip; add .gz to its name"
    start = text.to_utf8(data[:1024]).lstrip()
    nature = next((what for sign, what in _SIGNATURES.items() if re.match(sign, start)), None)
    if nature is None or nature == _suffix(path).replace(".stlb", ".stl"):
        return None
    if nature in FORMATS:
        ending = nature + ".gz" * packed
        return f"its content is {FORMATS[nature].name}; rename it to end in {ending}"
    return f"it is {nature}"
