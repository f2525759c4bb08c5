# SPDX-License-Identifier: BSD-3-Clause
"""Colours, normals and texture coordinates, under the names that VTK's readers give them."""

from __future__ import annotations

import warnings
from array import array
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Array, numbers_of, to_vtk
from .errors import FileNote

_GREY = 2 / 3  # Geomview's default


def set_normals(attributes: Any, values: Array) -> None:
    attributes.SetNormals(to_vtk(_floats(values), "Normals"))


def set_texture_coordinates(attributes: Any, values: Array) -> None:
    attributes.SetTCoords(to_vtk(_floats(values), "TCoords"))


def _floats(values: Array) -> Array:
    with np.errstate(over="ignore", invalid="ignore"):
        return values.astype(np.float32)


def normals(attributes: Any) -> Array | None:
    return numbers_of(attributes.GetNormals())


def texture_coordinates(attributes: Any) -> Array | None:
    """Two for each point."""
    values = numbers_of(attributes.GetTCoords())
    return None if values is None else np.column_stack([values, np.zeros(len(values))])[:, :2]


def set_colours(attributes: Any, channels: Sequence[Array]) -> None:
    """Stores red, green, blue and perhaps alpha as bytes."""
    columns = [_as_bytes(np.column_stack(channels[:3]))] + [_as_bytes(a) for a in channels[3:]]
    attributes.SetScalars(to_vtk(np.column_stack(columns), "RGBA"[:len(channels)]))


def _as_bytes(values: Array) -> Array:
    return np.rint((values.astype(float) * (255 / _white(values))).clip(0, 255)).astype(np.uint8)


def _white(values: Array) -> int:
    """Files do not say whether their colours run to 1, 255 or 65,535."""
    largest = values.max(initial=0)
    if values.dtype.kind == "f":
        # Rounding and blending leave fractions a little over 1.
        return 1 if largest < 2 else 255
    return 65535 if largest > 255 else 255


def colour_array(attributes: Any) -> Any:
    """The array of colours that is written for the points or the cells, if any."""
    for found in (attributes.GetArray("RGBA"), attributes.GetArray("RGB"), attributes.GetScalars()):
        if (found is not None and found.IsA("vtkUnsignedCharArray")
                and found.GetNumberOfComponents() in (3, 4)):
            return found
    return None


def colours(attributes: Any) -> Array | None:
    return numbers_of(colour_array(attributes))


class TextColours:
    """Collects the colours that follow the points or the faces of a text file."""

    def __init__(self, things: str) -> None:
        self._things = things
        self._rows, self._values = array("q"), array("d")
        self._has_others = False

    def add(self, row: int, words: Sequence[bytes]) -> None:
        try:
            values = list(map(float, words))
        except ValueError:
            values = []
        if len(values) in (3, 4) and all(0 <= value <= 255 for value in values):
            self._rows.append(row)
            self._values.extend((values + [np.nan])[:4])
        else:
            self._has_others = True

    def store(self, attributes: Any, count: int, order: Array | None = None) -> None:
        """`count` is the number of rows in the file, and `order` the row of each in the mesh."""
        if self._has_others:
            warnings.warn(f"values after the {self._things} that are not red, green and blue are "
                          "not read", FileNote)
        if not self._rows:
            return
        given = np.reshape(self._values, (-1, 4))
        has_alpha = ~np.isnan(given[:, 3])
        if len(given) < count:
            warnings.warn(f"only some {self._things} have colours; the others are grey", FileNote)
        table = np.tile([_GREY, _GREY, _GREY, 1.0], (count, 1))
        rows = np.array(self._rows)
        colours = given[:, :3]
        # "1 0 0" is red, but "1 0 0 255" is all but black.
        are_bytes = (colours == colours.round()).all() and _white(given[has_alpha, 3]) > 1
        table[rows, :3] = colours / (255 if are_bytes else _white(colours))
        table[rows[has_alpha], 3] = given[has_alpha, 3] / _white(given[has_alpha, 3])
        table = table if order is None else table[order]
        set_colours(attributes, list(table.T[:4 if has_alpha.any() else 3]))
