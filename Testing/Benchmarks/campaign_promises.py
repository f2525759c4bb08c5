# SPDX-License-Identifier: BSD-3-Clause
"""The promises of the README and the order of requests, as the independent judge sees them.

Each function yields what is broken.
"""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from campaign_cases import Case, Outcome
from campaign_shapes import Mesh
from harness import judge

# In tolerances: how far from one of the input's a crossing or a fold may lie.
CROSSING_REACH = 5

# The share of a target's points by which a miss that is announced needs no further cause.
NEAR_MISS = 0.15


def selected(mesh: Mesh, chosen: NDArray[Any]) -> Mesh:
    return mesh[0], mesh[1][chosen]


def sides(mesh: Mesh) -> NDArray[Any]:
    corners = mesh[0][mesh[1]].astype(float)
    lengths: NDArray[Any] = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)
    return lengths


def rounding(case: Case, outcome: Outcome) -> float:
    unit = 2.0 ** (-23 if "Floats" in case.settings or outcome.has_floats else -52)
    return float(16 * unit * np.abs(case.mesh[0]).max() + 1e-11 * case.diagonal)


def is_repaired(case: Case) -> bool:
    """Whether the weld tolerance and the fixed parts let a broken shape become whole."""
    return case.shape.whole is None or not (
        case.settings.get("WeldTolerance") == 0 or
        {"FrozenArrayName", "KeepEmbeddedCells"} & set(case.settings))


def distance(case: Case, before: Mesh, after: Mesh) -> float:
    return float(judge.hausdorff(before, after, 0.01 * case.delta / judge.diagonal(before)).lower)


def bound(case: Case, outcome: Outcome) -> Iterator[str]:
    if not distance(case, case.mesh, outcome.mesh) <= outcome.achieved_error <= case.delta:
        yield "the bound"
    if "RegionArrayName" in case.settings and "weld tolerance" not in outcome.message:
        before, after = case.cell_data["Region"], outcome.on_triangles("Region")
        if any(distance(case, selected(case.mesh, before == label),
                        selected(outcome.mesh, after == label)) > case.delta
               for label in np.unique(before)):
            yield "the bound on a region"


def samples_of(mesh: Mesh) -> NDArray[Any]:
    points, faces = mesh
    return np.concatenate([points[np.unique(faces)], points[faces].astype(float).mean(axis=1)])


def values(case: Case, outcome: Outcome) -> Iterator[str]:
    shares = {}
    if "PreservedArrayNames" in case.settings:
        shares["Flow"] = case.settings.get("MaximumArrayError", 0.02)
    if "Texture" in case.settings and \
            not {"PreserveTextureCoordinates", "Strategy"} & set(case.settings):
        shares["Texture"] = 0.005
    for name, share in shares.items():
        for old, new in zip(case.point_data[name].T, outcome.on_points(name).T):
            error = judge.value_error(case.mesh, old, outcome.mesh, new, case.delta)
            if error > share * np.ptp(old) + 1e-12:
                yield f"the bound on {name}"


def local_bounds(case: Case, outcome: Outcome) -> Iterator[str]:
    if "ErrorArrayName" in case.settings:
        # From the output, the tolerances are taken in four steps, each rounded up.
        lengths = np.repeat(case.point_data["Tolerance"][:, None], 3, axis=1)
        allowed = samples_of((lengths, case.mesh[1]))[:, 0]
        near = [selected(case.mesh, lengths[case.mesh[1], 0].max(axis=1) >= level)
                for level in np.quantile(allowed, [0, 0.25, 0.5, 0.75])]
        gaps = [judge.distances(samples_of(outcome.mesh), part) for part in near]
        levels = np.quantile(allowed, [0.25, 0.5, 0.75, 1])[:, None]
        if (judge.distances(samples_of(case.mesh), outcome.mesh) > allowed).any() or \
                not (gaps <= levels).any(axis=0).all():
            yield "the local bound"
    if "PointsOnSurface" in case.settings:
        welding = 4 * case.settings.get("WeldTolerance", 1e-6) * case.diagonal
        slack = rounding(case, outcome) + (welding if case.family in ("soup", "seam") else 0)
        if judge.distances(outcome.mesh[0], case.mesh).max() > slack:
            yield "a point is off the surface"


def embedded_cells(case: Case, outcome: Outcome) -> Iterator[str]:
    if "KeepEmbeddedCells" not in case.settings or "pass through" in outcome.message:
        return
    points, faces = outcome.mesh
    vertex, line = (np.array(cells.GetConnectivityArray())[:cells.GetCellSize(0)]
                    for cells in (outcome.data.GetVerts(), outcome.data.GetLines()))
    given = np.array([[case.vertex], [case.line[0]], [case.line[-1]]])
    kept = np.array([vertex, line[:1], line[-1:]])
    if rows(case.mesh, given, outcome) != rows(outcome.mesh, kept, outcome) or \
            not np.isin(kept, faces).all():
        yield "a given point moved"
    before, after = (np.column_stack([ids[:-1], ids[1:], ids[1:]])
                     for ids in (np.array(case.line), line))
    if not rows(outcome.mesh, after, outcome) <= \
            rows(outcome.mesh, faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), outcome):
        yield "a line is off the edges"
    if distance(case, (case.mesh[0], before), (points, after)) > case.delta:
        yield "the bound on a line"


def targets(case: Case, outcome: Outcome) -> Iterator[str]:
    points = judge.measure(outcome.mesh).vertices
    found = {"TargetNumberOfPoints": (points, 0.02),
             "TargetEdgeLength": (sides(outcome.mesh).mean() / case.diagonal, 0.05)}
    for name, (value, share) in found.items():
        if name not in case.settings or abs(value / case.settings[name] - 1) <= share + 1e-6:
            continue
        if "not Target" not in outcome.message:
            yield from [] if has_seams(case, outcome) else ["a target is missed without a word"]
        elif not is_miss_needed(case, outcome, name):
            yield "a target is missed without need"


def is_miss_needed(case: Case, outcome: Outcome, name: str) -> bool:
    """Only the point limit explains too few points, and only those that a run without the target
    takes explain too many. Fixed parts, and whatever ends a run early, explain both."""
    if outcome.status != "AngleReached" or {"BoundaryMode", "FrozenArrayName"} & set(case.settings):
        return True
    figures = judge.measure(joined_output(case, outcome))
    wanted = case.settings[name] if name == "TargetNumberOfPoints" else \
        figures.area / (np.sqrt(0.75) * case.length(name) ** 2) + figures.boundary_edges / 2
    if abs(figures.vertices - wanted) <= NEAR_MISS * wanted + 3:
        return True
    if figures.vertices < wanted:
        return "MaximumNumberOfPoints" in case.settings
    free = judge.measure(Case(case.seed, (*case.without, name)).run().mesh).vertices
    return bool(figures.vertices <= wanted + 2 * free)


def has_seams(case: Case, outcome: Outcome) -> bool:
    """Points are repeated where values jump, which they can only do at a weld."""
    welds = (outcome.data.GetFieldData().GetArray(name).GetValue(0)
             for name in ("WeldedPoints", "ClosedJunctions"))
    return any(welds) and bool({"Texture", "PreservedArrayNames"} & set(case.settings))


def joined_output(case: Case, outcome: Outcome) -> Mesh:
    mesh: Mesh = judge.welded(outcome.mesh) if has_seams(case, outcome) else outcome.mesh
    return mesh


def topology(case: Case, outcome: Outcome) -> Iterator[str]:
    before, after = judge.measure(case.whole), judge.measure(joined_output(case, outcome))
    right = case.shape.topologies or [(before.euler_number, before.components)]
    if not is_repaired(case):
        return
    if (after.euler_number, after.components) not in right:
        yield "topology"
    if not case.shape.topologies and (
            (after.boundary_edges > 0, after.non_manifold_edges > 0) !=
            (before.boundary_edges > 0, before.non_manifold_edges > 0)):
        yield "boundaries and junctions"
    if after.misoriented_edges and not before.misoriented_edges:
        yield "a face is turned"
    if not before.boundary_edges and before.components == 1 and before.volume * after.volume < 0:
        yield "a part is inside out"


def facing(case: Case, outcome: Outcome) -> Iterator[str]:
    if judge.turned_faces(case.mesh, outcome.mesh, case.delta):
        yield "a face points against the input"
    if is_repaired(case) and \
            judge.farthest_new_fold(case.whole, outcome.mesh) > CROSSING_REACH * case.delta:
        yield "a new fold"


def depth_inside(points: NDArray[Any], solid: Mesh) -> float:
    """How deep the deepest point is, by winding numbers."""
    depths = judge.distances(points, solid)
    for index in np.argsort(-depths):
        a, b, c = (arm / np.maximum(np.linalg.norm(arm, axis=1), 1e-300)[:, None]
                   for arm in (solid[0][solid[1]] - points[index]).transpose(1, 0, 2))
        halves = np.arctan2((a * np.cross(b, c)).sum(1), 1 + (a * b + b * c + c * a).sum(1))
        if abs(halves.sum()) > np.pi:
            return float(depths[index])
    return 0


def crossings(case: Case, outcome: Outcome) -> Iterator[str]:
    if "PreventSelfIntersections" in case.settings or not is_repaired(case):
        return
    if case.shape.solids is None:
        gap = judge.farthest_new_crossing(case.whole, joined_output(case, outcome))
        if gap > CROSSING_REACH * case.delta and not touches_by_rounding(case, outcome):
            yield "a new crossing"
    elif len(case.shape.solids):
        solids = [selected(outcome.mesh, outcome.on_triangles("Solid") == k) for k in (0, 1)]
        for solid, other in (solids, solids[::-1]):
            samples = samples_of(solid)
            samples = samples[judge.distances(samples, other) < 3 * case.delta]
            if depth_inside(samples, other) > rounding(case, outcome):
                yield "parts that touched overlap"


def touches_by_rounding(case: Case, outcome: Outcome) -> bool:
    """Whether two sheets are so close that the input's precision cannot tell them apart."""
    points, faces = case.mesh
    half = len(faces) // 2
    return case.family == "close_sheets" and rounding(case, outcome) > np.median(
        judge.distances(points[np.unique(faces[half:])], (points, faces[:half])))


def rows(mesh: Mesh, ids: NDArray[Any], like: Outcome) -> set[frozenset[bytes]]:
    """Edges or faces by their points, in the precision of the output."""
    points = mesh[0].astype(np.float32 if like.has_floats else np.float64) + 0
    return {frozenset(point.tobytes() for point in points[row]) for row in ids}


def open_edges(mesh: Mesh) -> NDArray[Any]:
    edges, uses = np.unique(np.sort(mesh[1][:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0,
                            return_counts=True)
    found: NDArray[Any] = edges[uses == 1]
    return found


def fixed_parts(case: Case, outcome: Outcome) -> Iterator[str]:
    mesh = outcome.mesh
    if "FrozenArrayName" in case.settings:
        frozen = case.mesh[1][case.cell_data["Frozen"] != 0]
        if not rows(case.mesh, frozen, outcome) <= rows(mesh, mesh[1], outcome):
            yield "a frozen cell changed"
    if "BoundaryMode" in case.settings and case.family not in ("soup", "seam"):
        mesh = joined_output(case, outcome)
        if rows(case.whole, open_edges(case.whole), outcome) != \
                rows(mesh, open_edges(mesh), outcome):
            yield "a fixed boundary changed"


def point_limit(case: Case, outcome: Outcome) -> Iterator[str]:
    limit = case.settings.get("MaximumNumberOfPoints", np.inf)
    points = judge.measure(joined_output(case, outcome)).vertices
    if points > limit and "LimitReached" not in outcome.status:
        yield "over the point limit without a word"


def is_too_long(case: Case, outcome: Outcome) -> bool:
    points, faces = outcome.mesh
    longest = sides(outcome.mesh).max(axis=1)
    if longest.max() > (case.length("MaximumEdgeLength") or np.inf) * (1 + 1e-9):
        return True
    if "SizingArrayName" not in case.settings:
        return False
    sizes = case.point_data["Size"]
    for point in np.flatnonzero(sizes == sizes.min()):
        place = case.mesh[0][[point]]
        fitting = longest <= sizes[point] * 1.001
        if judge.distances(place, (points, faces[fitting]))[0] > case.delta:
            return True
    return False


def edge_limits(case: Case, outcome: Outcome) -> Iterator[str]:
    if not {"MaximumEdgeLength", "SizingArrayName"} & set(case.settings):
        return
    if is_too_long(case, outcome) and "longer than" not in outcome.message:
        yield "a long edge without a word"
    floor = min(case.angle, judge.measure(case.mesh).minimum_angle) - 0.01
    if judge.measure(outcome.mesh).minimum_angle < floor and "TimeLimit" not in case.settings:
        free = Case(case.seed, (*case.without, "MaximumEdgeLength", "SizingArrayName")).run()
        if free.status == "AngleReached" and "MaximumNumberOfPoints" not in case.settings:
            yield "an edge limit made an angle under the floor"


def angle(case: Case, outcome: Outcome) -> Iterator[str]:
    is_reached = judge.measure(outcome.mesh).minimum_angle >= case.angle - 1e-6
    if not is_reached and (outcome.status == "AngleReached" or not outcome.message):
        yield "a sharp angle without a word"
    is_explained = re.search(r"near \(.+, .+, .+\)\. .+\. ", outcome.message)
    if outcome.status == "Stalled" and not is_explained:
        yield "a stall without a place, a cause and a remedy"


def repeatable(case: Case, outcome: Outcome) -> Iterator[str]:
    if case.seed % 11 == 0 and "TimeLimit" not in case.settings:
        data = case.polydata()
        again = case.run(data, threads=2).mesh
        if not all(map(np.array_equal, again, outcome.mesh)):
            yield "another result on two threads"
        if not all(map(np.array_equal, judge.triangles_of(data), case.mesh)):
            yield "the input changed"


def may_refuse(case: Case, option: str) -> bool:
    if option.startswith("Target"):
        exclusive = {"TargetNumberOfPoints", "TargetEdgeLength", "Strategy"}
        return len(exclusive & set(case.settings)) > 1
    return option == "OutputPointsPrecision" and case.settings.get(option) == 0


def broken_promises(case: Case, outcome: Outcome) -> list[str]:
    if outcome.status == "Failed":
        return [] if may_refuse(case, outcome.refused) else ["refused"]
    checks = (bound, values, local_bounds, topology, facing, crossings, fixed_parts,
              embedded_cells, point_limit, edge_limits, angle, targets, repeatable)
    return [fault for check in checks for fault in check(case, outcome)]
