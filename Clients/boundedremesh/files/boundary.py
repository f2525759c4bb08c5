# SPDX-License-Identifier: BSD-3-Clause
"""The surface of a grid: its surface elements, and the boundary of its solids."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..blocks import Array
from . import parts
from .errors import note
from .grids import KINDS, Elements, Grid
from .mesh import Cells, Mesh, classes, in_a_row, ranges
from .shapes import Face, Shape


@dataclass(frozen=True)
class Selection:
    """What is wanted of a grid besides its surface."""

    lines: bool = False
    interfaces: bool = False
    material_array: str | None = None  # in place of the solids' labels


@dataclass
class _Faces:
    """Faces of elements. Each is in one of the `sets`, which hold the same face of one shape."""

    sets: list[tuple[Elements, Face]]

    def __post_init__(self) -> None:
        self.starts = np.cumsum([0, *(len(elements.rows) for elements, _ in self.sets)])
        self.rows = in_a_row([elements.rows for elements, _ in self.sets])

    def keys(self) -> list[Array]:
        return [_keys(elements.nodes[:, face.corners]) for elements, face in self.sets]

    def polygons(self, chosen: Array, points: Array) -> tuple[Cells, Array]:
        """Those of the chosen faces in order, and the place in `chosen` that each comes from."""
        pieces, origins = [], []
        sets = np.searchsorted(self.starts, chosen, side="right") - 1
        for index, places in parts.members(sets).items():
            elements, face = self.sets[index]
            nodes = elements.nodes[chosen[places] - self.starts[index]]
            is_mirrored = _are_mirrored(elements.shape, nodes, points)[:, None]
            for polygon in face.polygons:
                pieces.append(Cells.of(np.where(is_mirrored, nodes[:, polygon[::-1]],
                                                nodes[:, polygon])))
                origins.append(places)
        order = np.argsort(in_a_row(origins), kind="stable")
        return Cells.joined(pieces).take(order), in_a_row(origins)[order]


def surface_of(grid: Grid, wanted: Selection = Selection()) -> Mesh:
    """The boundary faces outward, with the data of the surface element on it, or else of its solid.

    With `wanted.interfaces` each material has a closed boundary of its own.
    """
    solids = _without_repeats(grid.of_dimension(3))
    materials = _materials(grid, wanted) if solids else None
    faces = _Faces([(each, face) for each in solids + grid.of_dimension(2)
                    for face in each.shape.faces])
    side_count = sum(len(each.rows) * len(each.shape.faces) for each in solids)
    chosen, sources = _outer_faces(faces, side_count, materials)
    polygons, origins = faces.polygons(chosen, grid.points)
    if solids:
        polygons, kept = _without_collapsed_sides(polygons)
        origins = origins[kept]
    chosen, sources = chosen[origins], sources[origins]

    # VTK's files of a plain surface are read as its polygonal data is.
    has_lines = wanted.lines or (grid.labels is None and not solids)
    (vertices, vertex_rows), (lines, line_rows) = (
        _plain_cells(grid.of_dimension(dimension) * has_lines, grid) for dimension in (0, 1))
    if grid.labels is not None:
        lines, line_rows = _chains(lines, line_rows, [grid.labels, *grid.cell_data.values()])
    rows = in_a_row([vertex_rows, line_rows, faces.rows[sources]])
    used = np.unique(Cells.joined([vertices, lines, polygons]).ids)
    polygons, lines, vertices = (Cells(cells.sizes, np.searchsorted(used, cells.ids))
                                 for cells in (polygons, lines, vertices))
    mesh = Mesh(grid.points[used], polygons, lines, vertices, grid.point_data.take(used),
                grid.cell_data.take(rows), grid.field_data, grid.declares_doubles, bool(solids))
    _label(mesh, grid, rows, sources >= side_count,
           np.where(chosen < side_count, faces.rows[chosen], -1), wanted)
    inner = len(faces.rows) - side_count - len(np.unique(sources[sources >= side_count]))
    _tell(grid, solids, inner, has_lines, materials is not None)
    return mesh


def _keys(nodes: Array) -> Array:
    """Two words for each row, which differ between rows that have different sets of nodes."""
    ordered = np.sort(nodes, axis=1).astype(np.uint64) + np.uint64(1)
    ordered[:, 1:][ordered[:, 1:] == ordered[:, :-1]] = 0
    # The finalizer of SplitMix64, which leaves 0 as it is.
    mixed = ordered.copy()
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return np.column_stack([mixed.sum(axis=1), ordered.sum(axis=1)])


def _without_repeats(solids: list[Elements]) -> list[Elements]:
    """Gmsh repeats an element for each of its groups, but a repeated solid would hide its faces."""
    if not solids:
        return []
    alike = classes(*np.concatenate([_keys(each.nodes) for each in solids]).T)
    order = np.argsort(in_a_row([each.rows for each in solids]))
    is_first = np.zeros(len(alike), dtype=bool)
    is_first[order[np.unique(alike[order], return_index=True)[1]]] = True
    ends = np.cumsum([len(each.rows) for each in solids])
    return [each.take(kept) for each, kept in zip(solids, np.split(is_first, ends))]


def _materials(grid: Grid, wanted: Selection) -> Array | None:
    """Of each element, if the interfaces between them are wanted."""
    if not wanted.interfaces:
        return None
    name = wanted.material_array or parts.MATERIAL + "Ids"
    found = parts.of_array(Mesh(cell_data=grid.cell_data), name)
    return found.ids if found else grid.labels


def _outer_faces(faces: _Faces, side_count: int, materials: Array | None) -> tuple[Array, Array]:
    """The faces that make the surface, and the face that lends its data to each.

    The sides of solids come first among `faces`, and then the surface elements.
    """
    skins = np.arange(side_count, len(faces.rows))
    skins = skins[np.argsort(faces.rows[skins], kind="stable")]
    if not side_count:
        return skins, skins
    places = classes(*np.concatenate(faces.keys()).T)
    shared = places[:side_count]
    if materials is not None:
        shared = classes(shared, materials[faces.rows[:side_count]])
    outer = np.flatnonzero(np.bincount(shared)[shared] == 1)
    outer = outer[np.argsort(faces.rows[outer], kind="stable")]
    free = skins[~np.isin(places[skins], places[:side_count])]

    # A face that is in several groups comes out in each, unless it has to close a material.
    skins = skins[np.argsort(places[skins], kind="stable")]
    first, end = np.searchsorted(places[skins], [places[outer], places[outer] + 1])
    copies = np.clip(end - first, 1, None if materials is None else 1)
    sides = np.repeat(outer, copies)
    sources = np.where(np.repeat(end > first, copies), np.append(skins, 0)[ranges(first, copies)],
                       sides)
    return np.append(sides, free), np.append(sources, free)


def _are_mirrored(shape: Shape, nodes: Array, points: Array) -> Array:
    """Programs disagree on the order of a solid's nodes, so the sign of its volume decides."""
    volumes = np.zeros(len(nodes))
    if shape.dimension == 3:
        with np.errstate(all="ignore"):
            local = points[nodes].astype(float) - points[nodes[:, :1]]
            for face in shape.faces:
                ring = local[:, face.corners]
                volumes += np.einsum("ijk,ik->i", np.cross(ring, np.roll(ring, -1, axis=1)),
                                     ring.mean(axis=1))
    return volumes < 0


def _without_collapsed_sides(polygons: Cells) -> tuple[Cells, Array]:
    """Solvers take a hexahedron that repeats nodes for a wedge. Also returns the polygons left."""
    following = np.arange(len(polygons.ids)) + 1
    following[polygons.offsets[1:] - 1] = polygons.offsets[:-1]
    real = polygons.ids != polygons.ids[following]
    sizes = np.bincount(polygons.owners[real], minlength=len(polygons))
    kept = np.flatnonzero(sizes > 2)
    return Cells(sizes, polygons.ids[real]).take(kept), kept


def _plain_cells(elements: list[Elements], grid: Grid) -> tuple[Cells, Array]:
    """Vertices or lines in the order of the file, and their rows."""
    faces = _Faces([(each, each.shape.faces[0]) for each in elements])
    order = np.argsort(faces.rows, kind="stable")
    return faces.polygons(order, grid.points)[0], faces.rows[order]


def _chains(lines: Cells, rows: Array, arrays: list[Array]) -> tuple[Cells, Array]:
    """Joins lines that continue each other with the same data, since a line's ends stay fixed."""
    if not len(lines):
        return lines, rows
    alike = classes(*(column for values in arrays
                      for column in np.nan_to_num(values[rows]).reshape(len(rows), -1).T)).tolist()
    paths = [path.tolist() for path in np.split(lines.ids, lines.offsets[1:-1])]
    starting = {(alike[k], path[0]): k for k, path in enumerate(paths)}
    ending = {(alike[k], path[-1]) for k, path in enumerate(paths)}
    chains: dict[int, list[int]] = {}
    left = set(range(len(paths)))
    # What no line leads to comes first; the rest are loops.
    for first in sorted(left, key=lambda k: (alike[k], paths[k][0]) in ending):
        k: int | None = first
        while k in left:
            left.remove(k)
            chains.setdefault(first, paths[first][:1]).extend(paths[k][1:])
            k = starting.get((alike[k], paths[k][-1]))
    return (Cells(np.array([len(chain) for chain in chains.values()]),
                  np.concatenate(list(chains.values()))), rows[list(chains)])


def _label(mesh: Mesh, grid: Grid, rows: Array, is_given: Array, solids: Array,
           wanted: Selection) -> None:
    """`is_given` tells the faces that have a surface element, and `solids` their solid or -1."""
    solids = np.append(np.full(mesh.first_face, -1), solids)
    for name, values in grid.cell_data.items():
        from_solid = solids >= 0
        if name not in (parts.MATERIAL + "Ids", wanted.material_array):
            # Results are often known on the solids only.
            unknown = values[rows] != values[rows]
            from_solid &= unknown.all(axis=1) if unknown.ndim > 1 else unknown
        mesh.cell_data[name][from_solid] = values[solids[from_solid]]
    if grid.labels is None:
        return
    dimensions = np.concatenate([np.full(len(mesh.vertices), 0), np.full(len(mesh.lines), 1),
                                 np.where(is_given, 2, 3)])
    for dimension in np.unique(dimensions[dimensions < 3]).tolist():
        parts.attach(mesh, KINDS[dimension], grid.labels[rows] * (dimensions == dimension),
                     grid.names.get(dimension, {}))
    materials = grid.labels[solids] * (solids >= 0)
    # The label of the one volume tells nothing about the surface, unless that is to be filled.
    if len(np.unique(materials[mesh.first_face:])) > 1 or (wanted.interfaces and materials.any()):
        parts.attach(mesh, parts.MATERIAL, materials, grid.names.get(3, {}))


def _tell(grid: Grid, solids: list[Elements], inner: int, has_lines: bool,
          has_interfaces: bool) -> None:
    if count := sum(len(each.rows) for each in solids):
        note(f"the input is a volume mesh; the boundary of its {count:,} cells is remeshed"
             + ", with the interfaces between its materials" * has_interfaces
             + f", without the {inner:,} faces inside it" * bool(inner))
    others = sum(len(each.rows) for each in grid.of_dimension(0) + grid.of_dimension(1))
    if others and not has_lines:
        note(f"the {others:,} point and line elements are not read, as they would not fit the new "
             "triangles; --keep-embedded-cells keeps them")
    if any(each.shape.is_curved and each.shape.dimension > 1 for each in grid.elements):
        note("curved cells are read as flat triangles between their nodes")
