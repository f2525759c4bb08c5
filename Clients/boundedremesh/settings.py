# SPDX-License-Identifier: BSD-3-Clause
"""Checks the keywords of a call against the options, with Python's errors. Nothing is clamped."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from typing import Any

from .options import OPTIONS, Option

# A value for each keyword. Choices are words.
Settings = dict[str, Any]


class OptionError(ValueError):
    """The value for the keyword `option` is out of its range."""

    def __init__(self, option: str, complaint: str) -> None:
        super().__init__(option, complaint)
        self.option, self.complaint = option, complaint

    def __str__(self) -> str:
        return f"{self.option} {self.complaint}"


def configure(options: Mapping[str, Any]) -> Settings:
    """All settings: the given ones, and the defaults."""
    settings = {keyword: option.value for keyword, option in OPTIONS.items()}
    for keyword, value in options.items():
        if keyword not in OPTIONS:
            raise TypeError(f"remesh() got an unexpected keyword argument {keyword!r}")
        try:
            settings[keyword] = _checked(OPTIONS[keyword], value)
        except TypeError:
            wanted = "; give a list of names" if OPTIONS[keyword].kind == "list" else ""
            raise TypeError(
                f"{keyword} cannot be the {type(value).__name__} {value!r}{wanted}") from None
    return settings


def by_name(settings: Settings) -> dict[str, Any]:
    """As the library takes them."""
    return {option.name: option.words.index(value) if option.choices else value
            for keyword, value in settings.items()
            if value is not None and (option := OPTIONS[keyword])}


def _checked(option: Option, value: Any) -> Any:
    if option.choices:
        return _choice(option, value)
    if option.kind in ("str", "list"):
        return None if value is None else _name(value) if option.kind == "str" else _names(value)
    if option.kind == "bool":
        if value not in (True, False):
            raise TypeError
        return bool(value)
    if isinstance(value, (str, bytes)):
        raise TypeError
    number = operator.index(value) if option.kind == "int" else float(value)
    low, high = option.low, option.largest
    if option.has_range and not low <= number <= high:
        span = f"{low:g} or more" if high > 1e9 > number else f"from {low:g} to {high:g}"
        raise OptionError(option.keyword, f"must be {span}, not {value}")
    return number


def _choice(option: Option, value: Any) -> str:
    for number, word in enumerate(option.words):
        if value == number or str(value).lower() == word:
            return word
    raise OptionError(option.keyword, f"must be one of {', '.join(option.words)}, not {value!r}")


def _name(value: object) -> str | bytes:
    if not isinstance(value, (str, bytes)):
        raise TypeError
    return value


def _names(values: Iterable[object]) -> list[str | bytes]:
    if isinstance(values, (str, bytes)):
        raise TypeError
    return [_name(value) for value in values]
