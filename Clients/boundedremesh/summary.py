# SPDX-License-Identifier: BSD-3-Clause
"""The figures of a mesh before and after remeshing."""

from __future__ import annotations

from typing import Any

import numpy as np

from .blocks import Array
from .file_meshes import triangles_of
from .files import Mesh

_REPAIR_FIELDS = ("WeldedPoints", "ClosedJunctions", "CollapsedFaces", "RepeatedFaces",
                  "TurnedFaces", "BuriedFaces")


def angles(points: Array, faces: Array) -> Array:
    """The three angles of each triangle, in degrees."""
    result = np.empty(faces.shape)
    points = points.astype(float)
    for k in range(3):
        u = points[faces[:, k - 1]] - points[faces[:, k]]
        v = points[faces[:, k - 2]] - points[faces[:, k]]
        result[:, k] = np.arctan2(np.linalg.norm(np.cross(u, v), axis=1), (u * v).sum(axis=1))
    return np.degrees(result)


def summarize(before: Mesh, after: Mesh, report: dict[str, Any], goal: float,
              seconds: float) -> dict[str, Any]:
    points, faces = triangles_of(before)
    used = points[np.unique(faces)].astype(float)
    return {
        "status": report["Status"],
        "message": report["StatusMessage"],
        "diagonal": float(np.linalg.norm(np.ptp(used, axis=0))) if len(used) else 0.0,
        "maximum_error": report["AbsoluteTolerance"],
        "achieved_error": report["AchievedError"],
        "minimum_angle": goal,
        "achieved_minimum_angle": report["AchievedMinimumAngle"],
        "area_change": report["AreaChange"],
        "volume_change": None if np.isnan(volume := report["VolumeChange"]) else volume,
        "remark": report["Remark"],
        "open_edges": report["OpenEdges"],
        "non_manifold_edges": report["NonManifoldEdges"],
        "components": report["Components"],
        "crossing_pairs": report["CrossingPairs"],
        "ready": bool(report["IsReady"]),
        "readiness": report["Readiness"],
        "seconds": round(seconds, 3),
        "repairs": {name: report[name] for name in _REPAIR_FIELDS},
        "before": {**_figures(points, faces, goal), "points": len(before.points)},
        "after": _figures(after.points, after.triangles, goal),
    }


def _figures(points: Array, faces: Array, goal: float) -> dict[str, Any]:
    corners = angles(points, faces) if len(faces) else np.zeros((1, 3))
    smallest = corners.min(axis=1)
    return {
        "points": len(points),
        "triangles": len(faces),
        "minimum_angle": float(smallest.min()),
        "mean_minimum_angle": float(smallest.mean()),
        "maximum_angle": float(corners.max()),
        "triangles_under_angle": int((smallest[:len(faces)] < goal).sum()),
    }


def as_text(summary: dict[str, Any]) -> str:
    rows = [("points", "points", "{:,}"), ("triangles", "triangles", "{:,}"),
            ("smallest angle", "minimum_angle", "{:.2f}"),
            ("mean smallest angle", "mean_minimum_angle", "{:.2f}"),
            ("largest angle", "maximum_angle", "{:.2f}"),
            (f"triangles under {summary['minimum_angle']:g}", "triangles_under_angle", "{:,}")]
    lines = [f"{'':22}{'before':>12}{'after':>12}"]
    for label, key, form in rows:
        before, after = (form.format(summary[side][key]) for side in ("before", "after"))
        lines.append(f"{label:22}{before:>12}{after:>12}")

    def length(key: str) -> str:
        return f"{summary[key]:.4g} ({100 * summary[key] / (summary['diagonal'] or 1):.4g}%)"

    lines += ["", f"Distance: at most {length('achieved_error')}, proven; "
                  f"{length('maximum_error')} allowed."]
    changes = [f"{name} {round(100 * change, 2) + 0.0:+.2f}%" for name in ("area", "volume")
               if (change := summary[f"{name}_change"]) is not None]
    lines.append(f"Change: {', '.join(changes)}.")
    lines.append(summary["readiness"])
    if summary["remark"]:
        lines.append(summary["remark"])
    if repairs := [f"{name} {count:,}" for name, count in summary["repairs"].items() if count]:
        lines.append(f"Repairs: {', '.join(repairs)}.")
    lines.append(f"Status: {summary['status']}, in {summary['seconds']:.2f} s.")
    return "\n".join(lines)
