# SPDX-License-Identifier: BSD-3-Clause
"""What readers and writers have to say."""

import warnings


class FileError(Exception):
    """A file cannot be read or written. The text names the cause."""


class FileNote(UserWarning):
    """Something in a file was left out or taken in a particular way."""


def note(message: str) -> None:
    warnings.warn(message, FileNote)


def check_claim(count: int, things: str, room: int) -> None:
    """Refuses a header's count of `things` if the file has room for fewer."""
    if count < 0:
        raise FileError(f"its header gives {count} as the number of {things}")
    if count > room:
        raise FileError(f"its header claims {count:,} {things}, but the file has room for only "
                        f"{room:,}; it is truncated or damaged")
