# SPDX-License-Identifier: BSD-3-Clause
"""FreeSurfer's triangle surfaces."""

from __future__ import annotations

import re
import struct

import numpy as np

from . import fields, names
from .errors import FileError, check_claim
from .mesh import Cells, Mesh

# Most are named lh.* or rh.*, with any ending.
SUFFIXES = (".pial", ".white", ".inflated", ".sphere", ".smoothwm", ".orig")
PREFIXES = ("lh.", "rh.")
SIGNATURE = b"\xff\xff\xfe"

# A field array with the lines that place the surface in its scan, such as "cras = 0 0 0".
_VOLUME = "FreeSurferVolume"
_REAL_RAS = b"useRealRAS = 1"
_TAGS = re.compile(rb"(?s)(?:\0{3}\x02(....))?\0{3}\x14((?:\w+ *=[^\n]*\n){8})")


def read(data: bytes) -> Mesh:
    if data[:3] in (b"\xff\xff\xff", b"\xff\xff\xfd"):
        raise FileError("it is a FreeSurfer file of curvatures or of quadrangles; give a surface "
                        "of triangles, such as lh.pial")
    if not data.startswith(SIGNATURE):
        raise FileError("it does not begin as a FreeSurfer surface does")
    start = data.find(b"\n\n") + 10
    if not 10 < start <= len(data):
        raise FileError("it ends within its header; it is truncated")
    point_count, face_count = struct.unpack_from(">ii", data, start - 8)
    check_claim(point_count, "points", (len(data) - start) // 12)
    check_claim(face_count, "triangles", (len(data) - start) // 12 - point_count)
    points = np.frombuffer(data, ">f4", 3 * point_count, start)
    ids = np.frombuffer(data, ">i4", 3 * face_count, start + points.nbytes)
    mesh = Mesh(points.astype(np.float32).reshape(-1, 3),
                Cells.of(ids.astype(np.int64).reshape(-1, 3)))
    mesh.faces.check(point_count)
    if tags := _TAGS.match(data, start + points.nbytes + ids.nbytes):
        fields.set_strings(mesh, _VOLUME, [_REAL_RAS] * any(tags[1] or b"") + tags[2].splitlines())
    return mesh


def write(mesh: Mesh) -> bytes:
    with np.errstate(over="ignore"):
        blocks = [SIGNATURE, b"created by bounded-remesh\n\n",
                  struct.pack(">ii", len(mesh.points), len(mesh.faces)),
                  mesh.points.astype(">f4").tobytes(), mesh.triangles.astype(">i4").tobytes()]
    if lines := fields.strings(mesh, _VOLUME):
        blocks.append(struct.pack(">iii", 2, _REAL_RAS in lines, 20))
        blocks += [names.on_one_line(line) + b"\n" for line in lines if line != _REAL_RAS]
    return b"".join(blocks)
