# SPDX-License-Identifier: BSD-3-Clause
"""write_types.py PACKAGE: writes api.pyi, with a typed keyword for each option."""

from __future__ import annotations

import runpy
import sys
from pathlib import Path
from typing import Any

START = """\
from collections.abc import Sequence
from typing import Any, Literal, Protocol, TypeVar, overload

from numpy.typing import ArrayLike

from .execution import Progress
from .numpy_meshes import ArrayMesh, Data, Faces

class _PolyData(Protocol):
    def GetPolys(self) -> Any: ...

class _Trimesh(Protocol):
    @property
    def face_adjacency(self) -> Any: ...

_Mesh = TypeVar("_Mesh", bound=_PolyData | _Trimesh)
"""

DATA = ["point_data: Data | None = None", "cell_data: Data | None = None"]
FORMS = [(["mesh: _Mesh", "*"], "_Mesh"),
         (["mesh: tuple[ArrayLike, Faces]", "*", *DATA], "ArrayMesh"),
         (["mesh: ArrayLike", "faces: Faces", "*", *DATA], "ArrayMesh")]
TYPES = {"str": "str | None", "list": "Sequence[str] | None"}


def declaration(option: Any) -> str:
    kind = f"Literal{option.words}" if option.choices else TYPES.get(option.kind, option.kind)
    return f"{option.keyword}: {kind} = {option.value!r}"


def main(package: Path) -> None:
    options = runpy.run_path(str(package / "options.py"))["OPTIONS"].values()
    keywords = [*map(declaration, options), "progress: Progress | None = None"]
    (package / "api.pyi").write_text(START + "".join(
        "\n@overload\ndef remesh(\n" + "".join(f"    {each},\n" for each in first + keywords)
        + f") -> {result}: ...\n" for first, result in FORMS), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
