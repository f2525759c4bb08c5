# SPDX-License-Identifier: BSD-3-Clause
"""Remeshes surfaces with well-shaped triangles, within a proven distance of the input.

`remesh` is the one-line call; `vtkBoundedRemeshFilter` is the filter for VTK pipelines.
"""

# The wrapper needs its base classes loaded first.
import vtkmodules.vtkCommonExecutionModel  # noqa: F401

from ._version import VERSION as __version__
from .api import ArrayMesh, RemeshWarning, remesh
from .arrays import to_polydata
from .execution import RemeshError, vtkBoundedRemeshFilter

__all__ = ["ArrayMesh", "RemeshError", "RemeshWarning", "__version__", "remesh", "to_polydata",
           "vtkBoundedRemeshFilter"]
