# SPDX-License-Identifier: BSD-3-Clause
"""Meshes and results as the library takes and gives them: in NumPy arrays."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray
    Array = NDArray[Any]
else:
    Array = np.ndarray


class Role(IntEnum):
    """How an array is carried over; BrRole in the C interface."""

    PLAIN, NORMALS, TEXTURE_COORDINATES, LABELS, GLOBAL_IDS, HIDDEN = range(6)


@dataclass
class Column:
    """A value, or a row of them, for each point or cell. Texts are objects of type `bytes`."""

    name: str | bytes
    values: Array
    role: Role = Role.PLAIN


@dataclass
class Block:
    """`mesh` has the arrays of BrMesh in the C interface. Only a result has the quality."""

    mesh: dict[str, Array] = field(default_factory=dict)
    point_data: list[Column] = field(default_factory=list)
    cell_data: list[Column] = field(default_factory=list)
    point_quality: list[Column] = field(default_factory=list)
    cell_quality: list[Column] = field(default_factory=list)


@dataclass
class Outcome:
    """`fields` become field arrays. `report` has them too, with BrReport of the C interface."""

    blocks: list[Block]
    fields: dict[str, Any]
    report: dict[str, Any]

    @property
    def has_failed(self) -> bool:
        return self.report["Status"] == "Failed"


def as_bytes(text: str | bytes) -> bytes:
    return text if isinstance(text, bytes) else text.encode(errors="surrogateescape")


def as_str(text: bytes) -> str:
    return text.decode(errors="surrogateescape")


def objects(values: list[Any]) -> Array:
    result = np.empty(len(values), dtype=object)
    result[:] = values
    return result


def texts(values: list[Any]) -> Array:
    return objects([as_bytes(value) for value in values])
