# SPDX-License-Identifier: BSD-3-Clause
"""Names what a written file lacks. The file, as it reads back, has the last word."""

from __future__ import annotations

from functools import cache

import numpy as np

from ..blocks import Array
from ..numpy_meshes import remesh_arrays
from ..settings import configure
from . import fields, names, parts, shading
from .errors import note
from .formats import Format
from .mesh import NORMALS, TEXTURE, Data, Mesh

_WEIGHTS = np.array([0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D], dtype=np.uint64)


def note_losses(mesh: Mesh, read_back: Mesh, kind: Format, region_array: str | None,
                lost_lines: bool) -> None:
    own, written = (_parts(each, region_array) for each in (mesh, read_back))
    # Parts may come back as another kind, as objects do from STL.
    divisions = [_division(read_back, each) for each in written]
    kept = [each.arrays[0] for each in own if _division(mesh, each) in divisions]
    own, written = (own + parts.of_kinds(mesh, parts.MARKS),
                    written + parts.of_kinds(read_back, parts.MARKS))
    tables = [name for each in own for name in each.arrays[1:]]
    arrays = (_missing(mesh.point_data, read_back.point_data, [])
              + _missing(mesh.cell_data, read_back.cell_data, kept)
              + _missing(mesh.field_data, read_back.field_data,
                         [*tables, *_filter_fields(), fields.SPACE]))
    lost = [names.listed(arrays, most=len(arrays))] if arrays else []
    lost += _missing_names(own, written)
    if fields.strings(mesh, fields.SPACE) != fields.strings(read_back, fields.SPACE):
        lost.append(fields.space_tag(mesh).decode() or repr(fields.SPACE))
    if lost_lines:
        lost.append("vertex and line cells")
    if lost:
        has_variants = any(data.holds_variants(name) for data in (
            mesh.point_data, mesh.cell_data, mesh.field_data) for name in data)
        other = ".vtk" if has_variants else kind.fallback
        note(f"{kind.name} leaves out {', '.join(lost)}; {other} keeps everything")


def _parts(mesh: Mesh, region_array: str | None) -> list[parts.Parts]:
    regions = parts.of_array(mesh, region_array) if region_array else None
    return parts.of_kinds(mesh) + ([regions] if regions else [])


def _division(mesh: Mesh, each: parts.Parts) -> list[tuple[int, int]]:
    """The size and a checksum of each part, whatever its number and the order of its triangles."""
    bits = (mesh.points.astype(float) + 0.0).view(np.uint64)  # the sum turns -0 into 0
    # Odd factors, so that no product overflows to 0.
    factors = (bits.byteswap() @ _WEIGHTS) * np.uint64(2) + np.uint64(1)
    sums = factors[mesh.triangles].prod(axis=1)
    members = parts.members(each.ids[mesh.first_face:])
    return sorted((len(cells), int(sums[cells].sum())) for cells in members.values())


def _missing(before: Data, after: Data, kept: list[str]) -> list[str]:
    """An array counts as written if its name is there, or its role with all its components."""
    stand_ins = [values for values, copy in zip(_by_role(before), _by_role(after))
                 if values is not None and copy is not None and copy.shape[1:] >= values.shape[1:]]
    if after.in_role(TEXTURE) is not None:
        kept = [*kept, *shading.texture_axes(before)]
    return [name for name, values in before.items()
            if not any(values is each for each in stand_ins) and name not in kept
            and (name not in after or after[name].shape[1:] != values.shape[1:])]


def _by_role(data: Data) -> list[Array | None]:
    return [data.in_role(NORMALS), data.in_role(TEXTURE), shading.colours(data)]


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
    return list(remesh_arrays([], [], {}, {}, configure({}), None)[1].fields)
