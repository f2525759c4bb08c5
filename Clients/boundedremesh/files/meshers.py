# SPDX-License-Identifier: BSD-3-Clause
"""Writes what a volume mesher runs as it is: TetGen's .smesh and Gmsh's .geo."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ..blocks import Array
from . import gmsh_writer, grids, names, parts, spaces, text
from .errors import FileError, note
from .mesh import Cells, Mesh, classes


class Domain:
    """A surface with the spaces that it encloses, and a named patch for each triangle."""

    def __init__(self, mesh: Mesh) -> None:
        # Seams of textures and normals have copies of points, which would be gaps.
        alike = classes(*mesh.points.T)[mesh.triangles]
        _, firsts, ids = np.unique(alike, return_index=True, return_inverse=True)
        self.points = mesh.points[mesh.triangles.ravel()[firsts]].astype(float)
        self.triangles = ids.reshape(-1, 3)
        _check(mesh, self.triangles)
        labels = mesh.cell_data.numbers(parts.LABELS)
        is_labelled = labels is not None and labels.shape[1:] == (2,) and labels.dtype.kind != "f"
        self.spaces = spaces.find(self.points, self.triangles, labels if is_labelled else None)
        # Behind and in front of each triangle: the space, from 1, and its part.
        self.space_of = np.zeros(self.triangles[:, :2].shape, dtype=np.int64)
        for number, space in enumerate(self.spaces, 1):
            self.space_of.reshape(-1)[space.sides] = number
        self.part_of = np.array([0, *(space.part for space in self.spaces)])[self.space_of]
        if not self.part_of.any():
            raise FileError("the surface encloses no space to fill; close its holes first")
        if not 0 <= self.part_of.min() <= self.part_of.max() <= gmsh_writer.LARGEST_TAG:
            raise FileError(f"its parts must be numbered from 1 to {gmsh_writer.LARGEST_TAG:,}")
        if loose := np.count_nonzero(~self.part_of.any(axis=1)):
            note(f"{loose:,} triangles bound no part, so there will be no tetrahedra beside them")
        self.part_names = _part_names(mesh, self.part_of)
        self.patches, self.patch_names = _patches(mesh, self.part_of, self.part_names)


def note_losses(mesh: Mesh, region_array: str | None) -> None:
    kept = [parts.LABELS, region_array or "",
            *(kind + "Ids" for kind in (*parts.KINDS, *parts.MARKS))]
    behind = mesh.cell_data.get(parts.LABELS, np.empty((0, 2)))[..., 0]
    arrays = [*mesh.point_data, *(name for name, values in mesh.cell_data.without(*kept).items()
                                  if not np.array_equal(values, behind))]
    lost = [names.listed(arrays, most=len(arrays))] * bool(arrays)
    if lost := lost + ["vertex and line cells"] * bool(mesh.first_face):
        note(f"a volume mesher's input leaves out {', '.join(lost)}; .vtp keeps everything")


def _check(mesh: Mesh, triangles: Array) -> None:
    crossings = mesh.field_data.numbers("CrossingPairs")
    repeats = len(triangles) - 1 - classes(*np.sort(triangles, axis=1).T).max()
    if repeats or (crossings is not None and crossings.any()):
        raise FileError("faces of the surface cross or lie on each other, which no volume mesher "
                        "takes; use --part-mode conforming or union")


def _part_names(mesh: Mesh, part_of: Array) -> dict[int, bytes]:
    """A part has the name of the one solid, object or material that is all its outside."""
    found = {part: b"part%d" % part for part in np.setdiff1d(part_of, [0]).tolist()}
    outside = np.where(part_of.min(axis=1) == 0, part_of.max(axis=1), 0)
    totals = Counter(outside.tolist())
    for kind in parts.of_kinds(mesh, (parts.GROUP, parts.OBJECT, parts.MATERIAL)):
        candidates: dict[int, list[bytes]] = {}
        for number, name in kind.names.items():
            faces = kind.members[number]
            for part in set(part_of[faces[0]].tolist()) - {0}:
                if ((part_of[faces] == part).any(axis=1).all()
                        and np.count_nonzero(outside[faces] == part) == totals[part]):
                    candidates.setdefault(part, []).append(name)
        found.update((part, each[0]) for part, each in candidates.items() if len(each) == 1)
    if mesh.is_of_volume and parts.LABELS in mesh.cell_data:
        materials = parts.names_of(mesh, parts.MATERIAL)
        found.update((part, materials[part]) for part in found if materials.get(part))
    return _unique(found)


def _patches(mesh: Mesh, part_of: Array,
             part_names: dict[int, bytes]) -> tuple[Array, dict[int, bytes]]:
    """The file's own, and for the other faces one between each two parts."""
    own = grids.labels_of(mesh, 2, (parts.GROUP, parts.OBJECT))
    # Half of the numbers are left for the others.
    patches, named = own.numbered(np.arange(len(part_of)), 0, gmsh_writer.LARGEST_TAG // 2, bytes)
    table = {patch: named.get(patch, b"patch%d" % patch)
             for patch in np.setdiff1d(patches, [0]).tolist()}
    pairs, ranks = np.unique(np.sort(part_of[patches == 0], axis=1), axis=0, return_inverse=True)
    first = patches.max() + 1
    for patch, (a, b) in enumerate(pairs.tolist(), first):
        ending = b"sheet" if a == b else part_names[b] if a else b"boundary"
        table[patch] = b"%s_%s" % (part_names.get(a or b, b"outer"), ending)
    # meshio keeps one group of each name, whatever its dimension.
    taken = set(part_names.values())
    table = {patch: name + b"_surface" * (name in taken) for patch, name in _unique(table).items()}
    result = patches.copy()
    result[patches == 0] = first + ranks.ravel()
    return result, _unique(table)


def _unique(table: dict[int, bytes]) -> dict[int, bytes]:
    """Gmsh takes groups of one name for one."""
    result: dict[int, bytes] = {}
    taken = set()
    for number, name in names.distinct(table, gmsh_writer.mended).items():
        while name in taken:
            name += b"_%d" % number
        result[int(number)] = name
        taken.add(name)
    return result


def smesh(domain: Domain, path: Path) -> dict[Path, bytes]:
    points, triangles = domain.points, domain.triangles
    seeds = [(spaces.point_in(space, points, triangles).tolist(), space.part)
             for space in domain.spaces]
    holes = [b"%r %r %r" % tuple(point) for point, part in seeds if not part]
    regions = [b"%r %r %r %d -1" % (*point, part) for point, part in seeds if part]
    blocks = [b"# Run: tetgen -pYA\n"]
    for kind, table in ((b"marker", domain.patch_names), (b"region", domain.part_names)):
        blocks += [b"# %s %d: %s\n" % (kind, number, name) for number, name in table.items()]
    blocks += [b"%d 3 0 0\n" % len(points),
               text.lines(b"%d %r %r %r\n", np.column_stack([np.arange(len(points)) + 1, points])),
               b"%d 1\n" % len(triangles),
               text.lines(b"3 %d %d %d %d\n", np.column_stack([triangles + 1, domain.patches]))]
    for rows in (holes, regions):
        blocks += [b"%d\n" % len(rows), *(b"%d %s\n" % entry for entry in enumerate(rows, 1))]
    return {path: b"".join(blocks)}


def surface_beside(path: Path) -> Path:
    """Gmsh saves its result as NAME.msh, so the surface must have another name."""
    if re.search(rf'["\\]|{names.CONTROLS}', path.stem):
        raise FileError("a Gmsh script cannot name a file with a quote, a backslash or a control "
                        "character; choose another name")
    return path.with_suffix(".surface.msh")


def geo(domain: Domain, path: Path) -> dict[Path, bytes]:
    shell_of = np.zeros(domain.space_of.size, dtype=np.int64)
    filled = [space for space in domain.spaces if space.part]
    for number, sides in enumerate((sides for space in filled for sides in space.shells), 1):
        shell_of[sides] = number
    # An entity lies in one patch, and between the same two shells.
    entities = classes(*shell_of.reshape(-1, 2).T, domain.patches) + 1
    is_sheet = np.equal(*domain.space_of.T)
    lines = [b'Merge "%s";' % os.fsencode(surface_beside(path).name)]
    volumes: dict[int, list[int]] = {}
    for volume, space in enumerate(filled, 1):
        loops = []
        for sides in space.shells:
            if len(walls := sides[~is_sheet[sides // 2]]):
                loops.append(shell_of[sides[0]])
                lines.append(b"Surface Loop(%d) = %s;" % (loops[-1], _listed(entities[walls // 2])))
        lines.append(b"Volume(%d) = {%s};" % (volume, b", ".join(b"%d" % loop for loop in loops)))
        if len(sheets := space.sides[is_sheet[space.sides // 2]]):
            lines.append(b"Surface%s In Volume{%d};" % (_listed(entities[sheets // 2]), volume))
        volumes.setdefault(space.part, []).append(volume)
    lines += [b'Physical Surface("%s", %d) = %s;'
              % (domain.patch_names[patch], patch, _listed(entities[faces]))
              for patch, faces in parts.members(domain.patches).items()]
    lines += [b'Physical Volume("%s", %d) = %s;' % (domain.part_names[part], part, _listed(numbers))
              for part, numbers in sorted(volumes.items())]
    surface = Mesh(domain.points, Cells.of(domain.triangles))
    parts.attach(surface, parts.ENTITY, entities, {})
    return {surface_beside(path): gmsh_writer.write(surface), path: b"\n".join([*lines, b""])}


def _listed(numbers: Iterable[int]) -> bytes:
    return b"{%s}" % b", ".join(b"%d" % number for number in sorted(set(numbers)))
