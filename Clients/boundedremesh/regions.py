# SPDX-License-Identifier: BSD-3-Clause
"""Tells the filter of the parts that a file names, so that it keeps their borders."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .blocks import Outcome
from .files import Mesh, names, parts
from .files.errors import note
from .settings import Settings

_REGIONS = "bounded-remesh regions"
_PARTS = "bounded-remesh parts"

Run = Callable[[Mesh, Settings], tuple[Mesh, Outcome]]


def with_parts_as_regions(mesh: Mesh, settings: Settings,
                          run: Run) -> tuple[Mesh, Outcome]:
    """Calls `run` with a region wherever the parts of all kinds, and the filter's own, agree."""
    labels = [each.ids for each in parts.of_kinds(mesh) if each.several]
    asked = settings["region_array_name"]
    regions = parts.of_array(mesh, asked) if asked else None
    # The filter says what is wrong with an array that cannot serve.
    if not labels or (asked and not regions):
        return run(mesh, settings)
    ids = np.zeros(mesh.cell_count, dtype=np.int64)
    for each in labels + ([regions.ids] if regions else []):
        values, ranks = np.unique(each, return_inverse=True)
        ids = np.unique(ids * len(values) + ranks, return_inverse=True)[1]
    labelled = mesh.copy()
    labelled.cell_data.add(_REGIONS, ids)
    result, outcome = run(labelled, {**settings, "region_array_name": _REGIONS})
    del result.cell_data[_REGIONS]
    return result, outcome


def with_materials_as_parts(run: Run, mesh: Mesh, settings: Settings) -> tuple[Mesh, Outcome]:
    """Calls `run` with the materials of a volume mesh as its parts, unless others are asked for."""
    materials = parts.of_kind(mesh, parts.MATERIAL)
    if (settings["part_mode"] != "conforming" or settings["part_array_name"]
            or not mesh.is_of_volume or not materials):
        return run(mesh, settings)
    # Parts count from 1, so other labels get the numbers after the largest.
    ids = materials.ids
    ranks = np.unique(ids, return_inverse=True)[1]
    labelled = mesh.copy()
    labelled.cell_data.add(_PARTS, np.where(ids > 0, ids, max(ids.max(), 0) + 1 + ranks))
    result, outcome = run(labelled, {**settings, "part_array_name": _PARTS})
    del result.cell_data[_PARTS]
    return result, outcome


def note_lost_parts(before: Mesh, after: Mesh) -> None:
    """A small or repeated part can vanish if it is no region."""
    # An interface has only one of its two materials.
    are_parts = before.is_of_volume and parts.LABELS in after.cell_data
    lost = [old.names.get(number, f"{kind.lower()} {number}") for kind in parts.KINDS
            if not (are_parts and kind == parts.MATERIAL)
            if (old := parts.of_kind(before, kind)) and (new := parts.of_kind(after, kind))
            for number in old.members if number not in new.members]
    if lost:
        note(f"no cell is left of {names.listed(lost)}")
