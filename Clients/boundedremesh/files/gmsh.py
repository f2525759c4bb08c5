# SPDX-License-Identifier: BSD-3-Clause
"""Gmsh's MSH, through meshio."""

from __future__ import annotations

import re
import warnings
from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData

from ..arrays import Array, arrays_of, numbers_of, to_triangles
from . import gmsh_text, meshio_io, names, parts, text
from .errors import FileError, FileNote

_PHYSICAL, _ELEMENTARY = "gmsh:physical", "gmsh:geometrical"
_NAMES = re.compile(rb'(?m)^[ \t]*(\d)[ \t]+(\d{1,18})[ \t]+"(.*)"')
_UNREAD = (b"$Periodic", b"$ElementNodeData", b"$PartitionedEntities")
_LARGEST_TAG = 2**31 - 1
_LONGEST_NAME = 120  # Gmsh reads 127 bytes


def read(data: bytes) -> vtkPolyData:
    data = text.to_utf8(data).lstrip()
    header = re.search(rb"\$MeshFormat\s+([\d.]+)\s+([01])\s", data[:4096])
    if not header:
        raise FileError('it does not begin with "$MeshFormat"; save it from Gmsh as version 2 or 4')
    # Gmsh writes version 4.0 as "4", which meshio takes for 4.1.
    if header[1] == b"4":
        data = data[:header.end(1)] + b".0" + data[header.end(1):]
    # meshio takes these names for shell words in UTF-8, and keeps one where two are equal.
    before, _, rest = data.partition(b"$PhysicalNames")
    section, _, after = rest.partition(b"$EndPhysicalNames")
    section = text.with_unix_line_ends(section)
    table: dict[int, dict[int, bytes]] = {}
    for dimension, tag, name in _NAMES.findall(section):
        table.setdefault(int(dimension), {})[int(tag)] = name
    if header[2] == b"0":
        data = gmsh_text.prepared(before + b"\n" * section.count(b"\n") + after,
                                  is_version_2=header[1].startswith(b"2"))
    else:
        data = before + after
    if not re.search(rb"\$End\w+\s*\Z", data[-4096:]):
        raise FileError("its last section has no end; it is truncated")
    if unread := [name for name in _UNREAD if name in data]:
        warnings.warn(f"the Gmsh sections {names.listed(unread)} are not read", FileNote)
    mesh = meshio_io.surface_of(meshio_io.read_with(_content, data), table)
    entities = parts.of_kind(mesh, parts.ENTITY)
    # They add nothing if they only repeat the groups, as in the files that are written here.
    if entities and (not entities.several
                     or np.array_equal(entities.ids, _entities_for(_groups(mesh)))):
        mesh.GetCellData().RemoveArray(entities.arrays[0])
    return mesh


def _content(meshio: Any, path: str) -> meshio_io.Content:
    notes = _label_every_entity(meshio)
    content = meshio_io.content_of(meshio.gmsh.read(path), _PHYSICAL)
    content.notes = notes[:1]
    content.point_data.pop("gmsh:dim_tags", None)
    if entities := content.cell_data.pop(_ELEMENTARY, None):
        content.cell_data[parts.ENTITY + "Ids"] = [
            tags * (dimension == 2) for tags, (_, dimension, _) in zip(entities, content.blocks)]
    return content


def _label_every_entity(meshio: Any) -> list[str]:
    """meshio refuses version 4.1 if only some entities are in groups, so the others get the tag 0.

    This changes meshio, in the child process that reads. Notes are added to the list later.
    """
    notes = []
    reader = meshio.gmsh._gmsh41
    read_entities = reader._read_entities

    def with_tags(*arguments: Any) -> Any:
        groups, bounds = read_entities(*arguments)
        if any(len(tags) > 1 for entities in groups[2:] for tags in entities.values()):
            notes.append("an entity that is in several physical groups is read in the first only; "
                         "a file of version 2 keeps it in all")
        for entities in groups:
            entities.update({entity: tags or [0] for entity, tags in entities.items()})
        return groups, bounds

    reader._read_entities = with_tags
    return notes


def _groups(mesh: vtkPolyData) -> parts.Parts:
    found = parts.foremost(parts.of_kinds(mesh, (parts.GROUP, parts.OBJECT, parts.MATERIAL)))
    return found or parts.Parts([], np.zeros(mesh.GetNumberOfCells(), dtype=np.int64), {})


def _entities_for(groups: parts.Parts) -> Array:
    return np.unique(groups.ids, return_inverse=True)[1] + 1


def write(mesh: vtkPolyData) -> bytes:
    points, faces = to_triangles(mesh)
    groups, entities = _groups(mesh), parts.of_kind(mesh, parts.ENTITY)
    # The tag 0 stands for no group, so it can have no name.
    tags = parts.within(groups.ids, int(0 in groups.names), _LARGEST_TAG)
    elementary = parts.within(entities.ids, 1, _LARGEST_TAG) if entities else _entities_for(groups)
    table = {names.as_text(name): [int(tags[groups.members[number][0]]), 2]
             for number, name in names.distinct(groups.names, _mended).items()}
    # Programs that read the file expect the elements of an entity together.
    order = np.lexsort([tags, elementary])
    labels = [*groups.arrays, parts.GROUP + "Ids", parts.ENTITY + "Ids"]
    on_cells = {**_data(mesh.GetCellData(), labels), _PHYSICAL: tags, _ELEMENTARY: elementary}
    cell_data = {name: [values[order]] for name, values in on_cells.items()}

    # Version 2.2 as text is what most programs besides Gmsh read.
    return meshio_io.write_with(lambda meshio, path: meshio.gmsh.write(path, meshio.Mesh(
        points.astype(float), [("triangle", faces[order])], _data(mesh.GetPointData(), []),
        cell_data, table), "2.2", binary=False))


def _mended(name: bytes) -> bytes:
    short = names.as_text(name).encode()[:_LONGEST_NAME].decode(errors="ignore")
    return names.on_one_line(short.encode(), r'["\\$]')


def _data(attributes: Any, labels: list[str]) -> dict[str, Array]:
    """Gmsh has scalars, vectors and tensors. meshio misspells the numbers of NumPy 2."""
    taken = [*labels, _PHYSICAL, _ELEMENTARY, "gmsh:dim_tags", "cell_tags"]
    found = {array.GetName().encode(): values.astype(object) for array in arrays_of(attributes)
             if array.GetName() and array.GetName() not in taken
             and array.GetNumberOfComponents() in (1, 3, 9)
             and (values := numbers_of(array)) is not None}
    mended = names.distinct({name: name for name in found}, _mended)
    return {mended[name].decode(): values for name, values in found.items()}
