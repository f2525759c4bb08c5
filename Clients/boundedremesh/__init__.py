# SPDX-License-Identifier: BSD-3-Clause
"""Remeshes surfaces with well-shaped triangles, within a proven distance of the input.

`remesh` is the one-line call, and needs only NumPy. `vtkBoundedRemeshFilter` is the filter for VTK
pipelines; it is there if the package was compiled for a VTK, as a wheel is not.
"""

from typing import Any

from . import optional
from ._version import VERSION as __version__
from .api import remesh
from .execution import RemeshError, RemeshWarning
from .numpy_meshes import ArrayMesh, to_polydata

__all__ = ["ArrayMesh", "RemeshError", "RemeshWarning", "__version__", "remesh", "to_polydata"]
if optional.find_compiled_filter():
    __all__ += ["vtkBoundedRemeshFilter"]


def __getattr__(name: str) -> Any:
    """Loads the filter, and VTK with it, only for those who ask."""
    if name == "vtkBoundedRemeshFilter":
        return optional.compiled_filter()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
