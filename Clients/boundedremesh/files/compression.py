# SPDX-License-Identifier: BSD-3-Clause
"""Gzip around any format."""

from __future__ import annotations

import gzip
import io
import zlib
from pathlib import Path

from .errors import FileError

SIGNATURE = b"\x1f\x8b"
LIMIT = 1 << 30
HIGHEST_RATIO = 1032  # that deflate can reach


def is_packed(path: Path) -> bool:
    return path.suffix.lower() == ".gz"


def unpack(data: bytes) -> bytes:
    if not data.startswith(SIGNATURE):
        raise FileError("it is not compressed with gzip; take .gz off its name")
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            # The size in the trailer need not be true. Counting takes no memory.
            while stream.read(1 << 18):
                if stream.tell() > LIMIT:
                    raise FileError(f"it unpacks to more than the limit of {LIMIT >> 30} GiB; "
                                    "if that is right, unpack it with gunzip first")
            stream.rewind()
            return stream.read()
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise FileError(f"it is truncated or damaged (gzip: {error})") from None


def pack(data: bytes) -> bytes:
    """Without a date, so that the same mesh gives the same file."""
    return gzip.compress(data, compresslevel=6, mtime=0)
