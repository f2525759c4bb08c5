# SPDX-License-Identifier: BSD-3-Clause
"""The formats, and how to tell them by a file's name and content."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ..optional import require_vtk
from . import (abaqus, abaqus_writer, compression, freesurfer, gifti, gmsh, gmsh_writer, medit,
               meshers, nastran, obj, obj_writer, off, ply, ply_writer, stl, stl_writer, text,
               vtk_formats)
from .errors import FileError
from .grids import Grid
from .mesh import Mesh


@dataclass(frozen=True)
class Format:
    name: str
    read: Callable[[bytes], Mesh | Grid]
    write: Callable[[Mesh], bytes]
    has_doubles: bool = True
    prefers_floats: bool = False  # many of its readers expect them
    rounds: bool = False  # its numbers have too few characters for every double
    has_lines: bool = False
    has_parts: bool = False  # in a form of its own, not as an array
    needs_vtk: bool = False
    fallback: str = ".vtp"  # keeps what this one cannot


FORMATS = {
    ".vtp": Format("VTP", vtk_formats.read_vtp, vtk_formats.write_vtp, has_lines=True,
                   needs_vtk=True, fallback=".vtk"),
    ".vtu": Format("VTU", vtk_formats.read_vtu, vtk_formats.write_vtu, has_lines=True,
                   needs_vtk=True, fallback=".vtk"),
    ".vtk": Format("legacy VTK", vtk_formats.read_legacy, vtk_formats.write_legacy, has_lines=True,
                   needs_vtk=True),
    ".stl": Format("STL", stl.read, stl_writer.write, has_doubles=False, has_parts=True),
    ".stlb": Format("binary STL", stl.read_stlb, stl_writer.write_stlb, has_doubles=False,
                    has_parts=True),
    ".ply": Format("PLY", ply.read, ply_writer.write, prefers_floats=True),
    ".obj": Format("OBJ", obj.read, obj_writer.write, has_lines=True, has_parts=True),
    ".off": Format("OFF", off.read, off.write),
    ".msh": Format("Gmsh", gmsh.read, gmsh_writer.write, has_lines=True, has_parts=True),
    ".mesh": Format("Medit", medit.read, medit.write, has_lines=True, has_parts=True),
    ".inp": Format("Abaqus", abaqus.read, abaqus_writer.write, rounds=True, has_parts=True),
    **dict.fromkeys((".bdf", ".nas"),
                    Format("Nastran", nastran.read, nastran.write, rounds=True, has_parts=True)),
    ".gii": Format("GIFTI", gifti.read, gifti.write, has_doubles=False),
    ".surf": Format("FreeSurfer", freesurfer.read, freesurfer.write, has_doubles=False),
}

# What volume meshers run. These are only written.
JOBS = {".smesh": meshers.smesh, ".geo": meshers.geo}

# Other names for one of the formats.
_ALIASES = {".stlb": ".stl", ".nas": ".bdf"}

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
    rb"(?i)(\*\*.*\n\s*)*\*(heading|node|part)": ".inp",
    rb"(\$.*\n\s*)*(BEGIN BULK|GRID[*, ])": ".bdf",
    rb"(?s).{0,400}<GIFTI": ".gii",
    freesurfer.SIGNATURE: ".surf",
    rb"\(\d+ [\"(]": "a Fluent mesh; export its surface as STL first",
    rb"PK\x03\x04|\xfd7zXZ|BZh\d|7z\xbc": "a compressed archive; unpack it first",
    rb"(?i)<!doctype html|<html": "a web page, perhaps from a failed download",
    rb"version \S*git-lfs": "a Git LFS pointer; fetch the real file with git lfs pull",
    rb"\x89PNG|\xff\xd8\xff|%PDF": "a picture or a document, not a mesh",
    rb"ISO-10303": "a STEP model; export it as a mesh first",
}


def format_of(path: Path) -> Format:
    if _suffix(path) in JOBS:
        raise FileError("the input of a volume mesher is only written, and not compressed")
    if _suffix(path) not in FORMATS:
        raise FileError(f"its name must end in one of {', '.join(FORMATS)}, with or without .gz, "
                        f"or for an output in {' or '.join(JOBS)}")
    kind = FORMATS[_suffix(path)]
    if kind.needs_vtk:
        require_vtk(f"the format {kind.name}")
    return kind


def is_job(path: Path) -> bool:
    return path.suffix.lower() in JOBS


def _suffix(path: Path) -> str:
    name = (path.stem if compression.is_packed(path) else path.name).lower()
    suffix = Path(name).suffix
    is_brain = name.startswith(freesurfer.PREFIXES) or suffix in freesurfer.SUFFIXES
    return ".surf" if is_brain and suffix not in (*FORMATS, *JOBS) else suffix


def true_nature(data: bytes, path: Path) -> str | None:
    """What a file that could not be read is instead, if that shows."""
    packed = compression.is_packed(path)
    if data.startswith(compression.SIGNATURE) and not packed:
        return "it is compressed with gzip; add .gz to its name"
    start = text.to_utf8(data[:1024]).lstrip()
    nature = next((what for sign, what in _SIGNATURES.items() if re.match(sign, start)), None)
    if nature is None or nature == _ALIASES.get(_suffix(path), _suffix(path)):
        return None
    if nature in FORMATS:
        ending = nature + ".gz" * packed
        return f"its content is {FORMATS[nature].name}; rename it to end in {ending}"
    return f"it is {nature}"
