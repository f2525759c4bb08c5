# SPDX-License-Identifier: BSD-3-Clause
"""Colours, normals and texture coordinates, under the names that VTK's readers give them."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

import numpy as np

from ..blocks import Array
from .errors import note
from .mesh import NORMALS, SCALARS, TEXTURE, Data

_GREY = 2 / 3  # Geomview's default


def set_normals(attributes: Data, values: Array) -> None:
    attributes.add("Normals", _floats(values), NORMALS)


def set_texture_coordinates(attributes: Data, values: Array) -> None:
    attributes.add("TCoords", _floats(values), TEXTURE)


def _floats(values: Array) -> Array:
    with np.errstate(over="ignore", invalid="ignore"):
        return values.astype(np.float32)


def normals(attributes: Data) -> Array | None:
    return attributes.in_role(NORMALS)


def texture_coordinates(attributes: Data) -> Array | None:
    """Two for each point."""
    values = attributes.in_role(TEXTURE)
    return None if values is None else np.column_stack([values, np.zeros(len(values))])[:, :2]


def texture_axes(attributes: Data) -> tuple[str, ...]:
    """The arrays s and t, if they hold the texture coordinates, as in Blender's PLY."""
    texture, axes = texture_coordinates(attributes), [attributes.numbers(name) for name in "st"]
    if texture is None or any(axis is None or axis.ndim > 1 for axis in axes):
        return ()
    given = np.column_stack([attributes["s"], attributes["t"]])
    return ("s", "t") if np.allclose(_floats(given), texture, atol=1e-6, equal_nan=True) else ()


def set_colours(attributes: Data, channels: Sequence[Array]) -> None:
    """Stores red, green, blue and perhaps alpha as bytes."""
    columns = [_as_bytes(np.column_stack(channels[:3]))] + [_as_bytes(a) for a in channels[3:]]
    attributes.add("RGBA"[:len(channels)], np.column_stack(columns), SCALARS)


def _as_bytes(values: Array) -> Array:
    return np.rint((values.astype(float) * (255 / _white(values))).clip(0, 255)).astype(np.uint8)


def _white(values: Array) -> int:
    """Files do not say whether their colours run to 1, 255 or 65,535."""
    largest = values.max(initial=0)
    if values.dtype.kind == "f":
        # Rounding and blending leave fractions a little over 1.
        return 1 if largest < 2 else 255
    return 65535 if largest > 255 else 255


def colours(attributes: Data) -> Array | None:
    """The array of colours that is written for the points or the cells, if any."""
    for found in (attributes.get("RGBA"), attributes.get("RGB"), attributes.in_role(SCALARS)):
        if found is not None and found.dtype == np.uint8 and found.shape[1:] in ((3,), (4,)):
            return found
    return None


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

    def store(self, attributes: Data, count: int, order: Array | None = None) -> None:
        """`count` is the number of rows in the file, and `order` the row of each in the mesh."""
        if self._has_others:
            note(f"values after the {self._things} that are not red, green and blue are "
                 "not read")
        if not self._rows:
            return
        given = np.reshape(self._values, (-1, 4))
        has_alpha = ~np.isnan(given[:, 3])
        if len(given) < count:
            note(f"only some {self._things} have colours; the others are grey")
        table = np.tile([_GREY, _GREY, _GREY, 1.0], (count, 1))
        rows = np.array(self._rows)
        colours = given[:, :3]
        # "1 0 0" is red, but "1 0 0 255" is all but black.
        are_bytes = (colours == colours.round()).all() and _white(given[has_alpha, 3]) > 1
        table[rows, :3] = colours / (255 if are_bytes else _white(colours))
        table[rows[has_alpha], 3] = given[has_alpha, 3] / _white(given[has_alpha, 3])
        table = table if order is None else table[order]
        set_colours(attributes, list(table.T[:4 if has_alpha.any() else 3]))
