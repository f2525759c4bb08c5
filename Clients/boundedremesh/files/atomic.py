# SPDX-License-Identifier: BSD-3-Clause
"""Writes a file so that it is at all times either the old one or the whole new one."""

from __future__ import annotations

import os
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import FileError


def check_writable(path: Path) -> None:
    """Finds out before a long run what would go wrong after it."""
    with writing(path):
        if path.exists() and not path.is_file():
            raise FileError("it is a folder or a device, not a file")
        if path.exists() and not os.access(path, os.W_OK):
            raise FileError("it is read-only")
        folder = Path(os.path.realpath(path)).parent
        if not folder.is_dir():
            raise FileError(f"the folder {folder} does not exist")
        tempfile.TemporaryFile(dir=folder).close()


def replace(path: Path, data: bytes) -> None:
    """A link stays a link, and an old file's permissions stay."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".bounded-remesh-{secrets.token_hex(8)}")
    with writing(path):
        try:
            with open(draft, "xb") as stream:
                if target.exists():
                    shutil.copymode(target, draft)
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Puts the file's name to whatever goes wrong."""
    try:
        yield
    except (FileError, OSError) as error:
        raise FileError(f"cannot write {path}: {getattr(error, 'strerror', error)}") from None
