# SPDX-License-Identifier: BSD-3-Clause
"""Writes files so that each is at all times either the old one or the whole new one."""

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


def replace(files: dict[Path, bytes]) -> None:
    """Replaces all of the files, or none. A link stays a link, and old permissions stay."""
    targets = {path: Path(os.path.realpath(path)) for path in files}
    drafts, copies = ({path: target.with_name(f".bounded-remesh-{secrets.token_hex(8)}")
                       for path, target in targets.items()} for _ in range(2))
    *others, last = files
    is_drafted = False
    try:
        for path, data in files.items():
            with writing(path):
                _draft(drafts[path], data, targets[path])
                if path != last and targets[path].exists():
                    shutil.copy2(targets[path], copies[path])
        is_drafted = True
        for path in files:
            with writing(path):
                os.replace(drafts[path], targets[path])
    finally:
        # Until the last has taken its place, the others are put back.
        for path in others if is_drafted and drafts[last].exists() else []:
            if copies[path].exists():
                os.replace(copies[path], targets[path])
            elif not drafts[path].exists():
                targets[path].unlink()
        for scratch in (*drafts.values(), *copies.values()):
            scratch.unlink(missing_ok=True)


def _draft(draft: Path, data: bytes, target: Path) -> None:
    with open(draft, "xb") as stream:
        if target.exists():
            shutil.copymode(target, draft)
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Puts the file's name to whatever goes wrong."""
    try:
        yield
    except (FileError, OSError) as error:
        raise FileError(f"cannot write {path}: {getattr(error, 'strerror', error)}") from None
