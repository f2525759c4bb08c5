# SPDX-License-Identifier: BSD-3-Clause
"""The library's options, as its own table describes them. This module needs no VTK."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_TYPES: dict[str, type] = {"bool": bool, "float": float, "int": int, "str": str}


@dataclass(frozen=True)
class Option:
    name: str
    kind: str
    default: float
    group: str
    advanced: bool
    low: float
    high: float | None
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
        return None if self.kind == "str" else _TYPES[self.kind](self.default)


OPTIONS = {option.keyword: option for option in (
    Option(**entry)
    for entry in json.loads(Path(__file__).with_name("options.json").read_text("utf-8")))}
