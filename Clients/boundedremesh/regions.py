# SPDX-License-Identifier: BSD-3-Clause
"""Has the filter keep the borders between the parts that a file names."""

from __future__ import annotations

import warnings
from collections.abc import Callable

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData

from .arrays import shallow_copy, to_vtk
from .blocks import Outcome
from .files import FileNote, names, parts
from .settings import Settings

_REGIONS = "bounded-remesh regions"

Run = Callable[[vtkPolyData, Settings], tuple[vtkPolyData, Outcome]]


def with_parts_as_regions(mesh: vtkPolyData, settings: Settings,
                          run: Run) -> tuple[vtkPolyData, Outcome]:
    """Calls `run` with a region wherever the parts of all kinds, and the filter's own, agree."""
    labels = [each.ids for each in parts.of_kinds(mesh) if each.several]
    asked = settings["region_array_name"]
    regions = parts.of_array(mesh, asked) if asked else None
    # The filter says what is wrong with an array that cannot serve.
    if not labels or (asked and not regions):
        return run(mesh, settings)
    ids = np.zeros(mesh.GetNumberOfCells(), dtype=np.int64)
    for each in labels + ([regions.ids] if regions else []):
        values, ranks = np.unique(each, return_inverse=True)
        ids = np.unique(ids * len(values) + ranks, return_inverse=True)[1]
    labelled = shallow_copy(mesh)
    labelled.GetCellData().AddArray(to_vtk(ids, _REGIONS))
    result, outcome = run(labelled, {**settings, "region_array_name": _REGIONS})
    result.GetCellData().RemoveArray(_REGIONS)
    return result, outcome


def note_lost_parts(before: vtkPolyData, after: vtkPolyData) -> None:
    """A small or repeated part can vanish if it is no region."""
    lost = [old.names.get(number, f"{kind.lower()} {number}") for kind in parts.KINDS
            if (old := parts.of_kind(before, kind)) and (new := parts.of_kind(after, kind))
            for number in old.members if number not in new.members]
    if lost:
        warnings.warn(f"no cell is left of {names.listed(lost)}", FileNote)
