# SPDX-License-Identifier: BSD-3-Clause
"""What the package can use but does not need: VTK, and the filter that was compiled for it."""

from __future__ import annotations

import functools
import importlib
import importlib.machinery
import importlib.util
import os
import sys
from typing import Any

_WRAPPER = f"{__package__}.vtkBoundedRemeshFilters"


def require_vtk(purpose: str) -> None:
    try:
        importlib.import_module("vtkmodules.vtkCommonDataModel")
    except ImportError as error:
        raise ImportError(f"{purpose} needs VTK ({error}); install it with 'pip install vtk', or "
                          "on Debian as python3-vtk9", name="vtk") from None


@functools.cache
def has_vtk() -> bool:
    try:
        require_vtk("")
    except ImportError:
        return False
    return True


def is_instance(value: object, module: str, kind: str) -> bool:
    """Imports nothing: there is no instance of a class that was never loaded."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def find_compiled_filter() -> importlib.machinery.ModuleSpec | None:
    """In this copy of the package, or else in one that a wheel hides."""
    folders = [os.path.dirname(__file__),
               *(os.path.join(entry, "boundedremesh") for entry in sys.path)]
    return importlib.machinery.PathFinder.find_spec(_WRAPPER, folders)


def compiled_filter() -> Any:
    if _WRAPPER not in sys.modules:
        spec = find_compiled_filter()
        if not spec or not spec.loader:
            # Only this kind of error lets hasattr() answer.
            raise AttributeError("vtkBoundedRemeshFilter is compiled for one VTK, so no wheel has "
                                 "it; call remesh(), or build BoundedRemesh with CMake")
        # The wrapper needs its base classes loaded first.
        importlib.import_module("vtkmodules.vtkCommonExecutionModel")
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        sys.modules[_WRAPPER] = module
    return sys.modules[_WRAPPER].vtkBoundedRemeshFilter
