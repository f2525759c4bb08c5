# SPDX-License-Identifier: BSD-3-Clause
"""Names what a written file lacks. The file, as it reads back, has the last word."""

from __future__ import annotations

import warnings
from functools import cache
from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData

from ..arrays import arrays_of, attributes_of, to_triangles
from ..settings import configure
from ..vtk_meshes import remesh_polydata
from . import fields, names, parts, shading
from .errors import FileNote
from .formats import Format

_WEIGHTS = np.array([0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D], dtype=np.uint64)


def note_losses(mesh: vtkPolyData, read_back: vtkPolyData, kind: Format, region_array: str | None,
                lost_lines: bool) -> None:
    own, written = (_parts(each, region_array) for each in (mesh, read_back))
    # Parts may come back as another kind, as objects do from STL.
    divisions = [_division(read_back, each) for each in written]
    kept = [each.arrays[0] for each in own if _division(mesh, each) in divisions]
    tables = [name for each in own for name in each.arrays[1:]]
    arrays = (_missing(mesh.GetPointData(), read_back.GetPointData(), [])
              + _missing(mesh.GetCellData(), read_back.GetCellData(), kept)
              + _missing(mesh.GetFieldData(), read_back.GetFieldData(),
                         [*tables, *_filter_fields(), fields.SPACE]))
    lost = [names.listed(arrays, most=len(arrays))] if arrays else []
    lost += _missing_names(own, written)
    if fields.strings(mesh, fields.SPACE) != fields.strings(read_back, fields.SPACE):
        lost.append(fields.space_tag(mesh).decode() or repr(fields.SPACE))
    if lost_lines:
        lost.append("vertex and line cells")
    if lost:
        has_variants = any(array.IsA("vtkVariantArray") for attributes in attributes_of(mesh)
                           for array in arrays_of(attributes))
        other = ".vtk" if has_variants else kind.fallback
        warnings.warn(f"{kind.name} leaves out {', '.join(lost)}; {other} keeps everything",
                      FileNote)


def _parts(mesh: vtkPolyData, region_array: str | None) -> list[parts.Parts]:
    regions = parts.of_array(mesh, region_array) if region_array else None
    return parts.of_kinds(mesh) + ([regions] if regions else [])


def _division(mesh: vtkPolyData, each: parts.Parts) -> list[tuple[int, int]]:
    """The size and a checksum of each part, whatever its number and the order of its triangles."""
    points, faces = to_triangles(mesh)
    bits = (points.astype(float) + 0.0).view(np.uint64)  # the sum turns -0 into 0
    sums = np.zeros(len(each.ids), dtype=np.uint64)
    # Odd factors, so that no product overflows to 0.
    factors = (bits.byteswap() @ _WEIGHTS) * np.uint64(2) + np.uint64(1)
    sums[len(sums) - len(faces):] = factors[faces].prod(axis=1)
    return sorted((len(cells), int(sums[cells].sum())) for cells in each.members.values())


def _missing(before: Any, after: Any, kept: list[str]) -> list[str]:
    """An array counts as written if its name is there, or its role with all its components."""
    stand_ins = [array for array, copy in zip(_by_role(before), _by_role(after))
                 if array is not None and copy is not None
                 and copy.GetNumberOfComponents() >= array.GetNumberOfComponents()]
    widths = {array.GetName(): array.GetNumberOfComponents() for array in arrays_of(after)}
    # Not `in`: from VTK 9.7 on, arrays compare value by value.
    return [array.GetName() or "" for array in arrays_of(before)
            if not any(array is each for each in stand_ins) and array.GetName() not in kept
            and widths.get(array.GetName()) != array.GetNumberOfComponents()]


def _by_role(data: Any) -> list[Any]:
    if not data.IsA("vtkDataSetAttributes"):
        return []
    return [data.GetNormals(), data.GetTCoords(), shading.colour_array(data)]


def _missing_names(before: list[parts.Parts], after: list[parts.Parts]) -> list[str]:
    old, new = (dict.fromkeys(names.as_text(name) for each in side for name in each.names.values())
                for side in (before, after))
    lost, mended = [n for n in old if n not in new], [n for n in new if n not in old]
    if not lost:
        return []
    return [f"the name{'s' * (len(lost) > 1)} {names.listed(lost)}"
            + (f" (it has {names.listed(mended)} instead)" if mended else "")]


@cache
def _filter_fields() -> list[str]:
    """The filter's report on a run. The command prints that, so it is not missed in a file."""
    return list(remesh_polydata(vtkPolyData(), configure({}))[1].fields)
