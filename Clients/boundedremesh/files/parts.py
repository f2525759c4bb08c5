# SPDX-License-Identifier: BSD-3-Clause
"""The parts of a mesh: solids, groups, objects, materials and labels.

The kind Group, for one, is the cell array GroupIds with the field array GroupNames. The names
belong to the ids from 0 on, or to those in GroupNumbers. A sole part with the id 0 needs no cell
array.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..blocks import Array
from . import fields
from .mesh import Mesh
from .names import distinct

GROUP, OBJECT, MATERIAL, ENTITY = KINDS = ("Group", "Object", "Material", "Entity")
# The parts among lines and among vertices, which finite element formats number on their own.
CURVE, CORNER = MARKS = ("Curve", "Corner")
# The cell array in which the filter gives the solid part behind a face and that in front.
LABELS = "BoundaryLabels"


@dataclass
class Parts:
    arrays: list[str]  # that hold them: the cell array, then any in the field data
    ids: Array  # per cell
    names: dict[int, bytes]  # of those that have a name and a cell

    @cached_property
    def members(self) -> dict[int, Array]:
        return members(self.ids)

    @property
    def several(self) -> bool:
        return len(self.members) > 1

    def spelled(self, prefix: bytes, mend: Callable[[bytes], bytes]) -> dict[int, bytes]:
        """For formats that tell parts by name alone. Beside named parts, part 0 needs none."""
        taken = set(self.names.values())
        table = dict(self.names)
        for number in self.members:
            if number not in table and (number or not self.names):
                table[number] = b"%s%d" % (prefix, number)
                while table[number] in taken:
                    table[number] += b"_"
        return distinct(table, mend)

    def numbered(self, cells: Array, low: int, high: int,
                 mend: Callable[[bytes], bytes]) -> tuple[Array, dict[int, bytes]]:
        """For formats that number parts: the numbers of some cells, and the names of the numbers.

        The number 0 stands for no part there, so it can have no name.
        """
        ids = self.ids[cells]
        firsts = {number: places[0] for number, places in members(ids).items()}
        named = {number: self.names[number] for number in firsts if number in self.names}
        numbers = within(ids, max(low, 0 in named), high)
        return numbers, {int(numbers[firsts[number]]): name
                         for number, name in distinct(named, mend).items()}


def members(ids: Array) -> dict[int, Array]:
    """The places that have each id, by rising id."""
    order = np.argsort(ids, kind="stable")
    numbers, starts = np.unique(ids[order], return_index=True)
    return dict(zip(numbers.tolist(), np.split(order, starts[1:])))


def attach(mesh: Mesh, kind: str, ids: Array | Sequence[int],
           names: dict[int, bytes]) -> None:
    if np.any(ids):
        mesh.cell_data.add(kind + "Ids", np.asarray(ids, dtype=np.int64))
    attach_names(mesh, kind, {number: names.get(number, b"") for number in np.unique(ids).tolist()})


def attach_in_order(mesh: Mesh, kind: str, ids: Array | Sequence[int],
                    names: list[bytes]) -> None:
    """Numbers the parts that have cells from 0."""
    used, ranks = np.unique(ids, return_inverse=True)
    attach(mesh, kind, ranks, {rank: names[number] for rank, number in enumerate(used.tolist())})


def attach_names(mesh: Mesh, kind: str, names: dict[int, bytes]) -> None:
    if any(names.values()):
        fields.set_strings(mesh, kind + "Names", names.values())
        if list(names) != list(range(len(names))):
            mesh.field_data.add(kind + "Numbers", np.array(list(names), dtype=np.int64))


def of_kind(mesh: Mesh, kind: str) -> Parts | None:
    arrays = [kind + "Ids", kind + "Names", kind + "Numbers"]
    names = fields.strings(mesh, arrays[1])
    if labels := of_array(mesh, arrays[0]):
        ids = labels.ids
        if labels.names:
            return labels
    elif len(names) == 1 and arrays[0] not in mesh.cell_data:
        ids = np.zeros(mesh.cell_count, dtype=np.int64)
    else:
        return None
    table = names_of(mesh, kind)
    return Parts(arrays, ids, {n: table[n] for n in np.unique(ids).tolist() if table.get(n)})


def names_of(mesh: Mesh, kind: str) -> dict[int, bytes]:
    """Also of the parts that have no cell."""
    names = fields.strings(mesh, kind + "Names")
    numbers = _whole(mesh.field_data.numbers(kind + "Numbers"))
    return dict(zip(range(len(names)) if numbers is None else numbers.tolist(), names))


def of_array(mesh: Mesh, name: str) -> Parts | None:
    """The parts that a cell array of whole numbers or of strings makes."""
    if (texts := mesh.cell_data.texts(name)) is not None and texts.ndim == 1:
        words = texts.tolist()
        number = {word: i for i, word in enumerate(sorted(set(words)))}
        return Parts([name], np.array([number[word] for word in words], dtype=np.int64),
                     {i: word for word, i in number.items() if word})
    ids = _whole(mesh.cell_data.numbers(name))
    return None if ids is None else Parts([name], ids, {})


def _whole(values: Array | None) -> Array | None:
    if values is None or values.ndim != 1:
        return None
    if values.dtype.kind == "f" and not ((abs(values) < 2e18) & (values == values.round())).all():
        return None
    return values.astype(np.int64)


def of_kinds(mesh: Mesh, kinds: tuple[str, ...] = KINDS) -> list[Parts]:
    return [found for kind in kinds if (found := of_kind(mesh, kind))]


def foremost(candidates: list[Parts]) -> Parts | None:
    """What goes into a format that has one kind of part."""
    return next(iter([each for each in candidates if each.several] or candidates), None)


def take_groups_from(mesh: Mesh, array: str) -> None:
    """Lets a cell array stand in for the groups, unless the mesh has several."""
    labels, groups = of_array(mesh, array), of_kind(mesh, GROUP)
    own = array in (GROUP + "Ids", OBJECT + "Ids", MATERIAL + "Ids")
    if not labels or own or (groups and groups.several):
        return
    remove(mesh, GROUP)
    attach(mesh, GROUP, labels.ids, labels.names)


def remove(mesh: Mesh, kind: str) -> None:
    mesh.cell_data.pop(kind + "Ids", None)
    mesh.field_data = mesh.field_data.without(kind + "Names", kind + "Numbers")


def without_marks(mesh: Mesh) -> Mesh:
    """The faces alone."""
    faces = mesh.only_faces()
    for kind in MARKS:
        remove(faces, kind)
    return faces


def within(ids: Array, low: int, high: int) -> Array:
    """The ids if a format has such numbers, else their ranks from 1 on."""
    if ((low <= ids) & (ids <= high)).all():
        return ids
    return np.unique(ids, return_inverse=True)[1] + 1
