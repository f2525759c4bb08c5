# SPDX-License-Identifier: BSD-3-Clause
"""Sets a share of every tolerance aside, for a format that rounds the coordinates."""

from __future__ import annotations

from .blocks import Outcome
from .execution import Progress
from .file_meshes import remesh_mesh
from .files import Mesh
from .settings import Settings

_SHARE = 1e-4


def remesh(mesh: Mesh, settings: Settings, progress: Progress | None) -> tuple[Mesh, Outcome]:
    """The report has the whole tolerance, and an error that includes the share."""
    mesh, name = mesh.copy(), settings["error_array_name"]
    if (local := mesh.point_data.numbers(name)) is not None:
        mesh.point_data.add(name, local.astype(float) * (1 - _SHARE))
    result, outcome = remesh_mesh(
        mesh, {**settings, "maximum_error": settings["maximum_error"] * (1 - _SHARE)}, progress)
    whole = outcome.report["AbsoluteTolerance"] / (1 - _SHARE)
    outcome.report.update(AbsoluteTolerance=whole, AchievedError=min(
        whole, outcome.report["AchievedError"] + _SHARE * whole))
    return result, outcome


def slack(mesh: Mesh, settings: Settings, outcome: Outcome) -> float:
    """How far the rounding may move a point."""
    tolerance = outcome.report["AbsoluteTolerance"]
    if (local := mesh.point_data.numbers(settings["error_array_name"])) is not None:
        tolerance = local[local > 0].astype(float).min(initial=tolerance)
    return _SHARE * tolerance
