# SPDX-License-Identifier: BSD-3-Clause
"""The library's options, as its own table describes them. The build runs this without NumPy."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

_TYPES: dict[str, type] = {"bool": bool, "float": float, "int": int}


class Option(NamedTuple):
    name: str
    kind: str  # "bool", "float", "int", "str", or "list" for several strings
    default: float
    group: str
    advanced: bool
    low: float
    high: float | None
    largest: float  # `high`, or else the end of its type
    array_of: str
    help: str
    choices: list[str]

    @property
    def keyword(self) -> str:
        return re.sub("(?<=.)(?=[A-Z])", "_", self.name).lower()

    @property
    def words(self) -> list[str]:
        """The choices as Python and the command spell them."""
        return [choice.lower() for choice in self.choices]

    @property
    def value(self) -> Any:
        """The default as Python and the command spell it."""
        if self.choices:
            return self.words[int(self.default)]
        return _TYPES[self.kind](self.default) if self.kind in _TYPES else None

    @property
    def has_range(self) -> bool:
        """MaximumError's is open at 0, and the library checks it."""
        return self.kind in ("float", "int") and self.name != "MaximumError"

    @property
    def adder(self) -> str:
        """The filter's method that adds one name to a list."""
        return f"Add{self.name.removesuffix('s')}"


OPTIONS = {option.keyword: option for option in (
    Option(**entry)
    for entry in json.loads(Path(__file__).with_name("options.json").read_text("utf-8")))}
