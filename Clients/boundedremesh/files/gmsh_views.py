# SPDX-License-Identifier: BSD-3-Clause
"""Gmsh's views: values on nodes or on elements, which name them by their tags."""

from __future__ import annotations

import re

import numpy as np

from ..blocks import Array
from . import names, text
from .errors import FileError, check_claim, note
from .gmsh_sections import Layout, Numbers, Section
from .grids import Numbering

_LINE = re.compile(rb"\s*(\S[^\n]*)\n")

# A view on a few nodes still takes memory for all. This many values for each byte of the file do.
_VALUES_PER_BYTE = 8


def read(sections: list[Section], layout: Layout, numbering: Numbering,
         file_size: int) -> dict[str, Array]:
    """The first step of each view, with NaN where it has no value."""
    views: dict[str, Array] = {}
    steps: dict[str, int] = {}
    room = _VALUES_PER_BYTE * file_size
    for section in sections:
        name, step, tags, values = _step(section, layout)
        if steps.setdefault(name, step) != step:
            note(f"only the first step of the view {names.listed([name])} is read")
            continue
        if name not in views:
            if room < len(numbering) * values.shape[1]:
                note("there are too many views that have few values; not all are read")
                continue
            views[name] = np.full((len(numbering), values.shape[1]), np.nan)
            room -= views[name].size
        if views[name].shape[1] != values.shape[1]:
            note(f"only the first of the views named {names.listed([name])} is read")
            continue
        # Each partition has a section of its own. A view may outlast elements that were not saved.
        places = numbering.find(tags)
        views[name][places[places >= 0]] = values[places >= 0]
    return {name: values.ravel() if values.shape[1] == 1 else values
            for name, values in views.items()}


def _step(section: Section, layout: Layout) -> tuple[str, int, Array, Array]:
    """The view's name, the step's number, the tags and their values."""
    at = 0

    def line() -> bytes:
        nonlocal at
        if not (found := _LINE.match(section.body, at)):
            raise FileError(f"a section ${section.name.decode()} ends early; it is damaged")
        at = found.end()
        return found[1].strip()

    def integer(word: bytes) -> int:
        return text.integer(word, section.lines_before + section.body.count(b"\n", 0, at))

    titles, _, integers = ([line() for _ in range(integer(line()))] for _ in range(3))
    step, width, count = (integer(word) for word in [*integers, b"0", b"0", b"0"][:3])
    check_claim(count, "values in a view", len(section.body))
    if not 1 <= width <= len(section.body):
        raise FileError(f"a view has {width} components; it is damaged")
    numbers = Numbers(Section(section.name, section.body[at:],
                              section.lines_before + section.body.count(b"\n", 0, at)), layout)
    tags, values = numbers.tagged_rows(count, width)
    numbers.finish(count, "values in a view")
    name = names.on_one_line(b"".join(titles[:1]).strip(b'"'))
    return names.as_text(name) or section.name.decode(), step, tags, values
