# SPDX-License-Identifier: BSD-3-Clause
"""The Bounded Remesh filter for any ParaView that has Python and NumPy. Load this file as a plugin.

It loads the package around it under a name of its own, and leaves the module path alone: the
folder that holds the package may also hold a VTK or a NumPy that ParaView must not see.
"""

import importlib
import importlib.util
import sys
from pathlib import Path
from typing import Any

_NAME = "_boundedremesh_for_paraview"


def _load_package() -> Any:
    here = Path(__file__).resolve().parent
    # In the zip, this file lies beside the package.
    for folder in (here / "boundedremesh", here.parent):
        if (folder / "options.json").is_file():
            spec = importlib.util.spec_from_file_location(_NAME, folder / "__init__.py")
            if spec and spec.loader:
                package = sys.modules[_NAME] = importlib.util.module_from_spec(spec)
                spec.loader.exec_module(package)
                return package
    raise RuntimeError(f"{__file__} was moved away from the package boundedremesh. Load it where "
                       "it was installed or unpacked, or through a link.")


paraview_plugin_name = "BoundedRemesh"
paraview_plugin_version = _load_package().__version__
_algorithm = importlib.import_module(f"{_NAME}.vtk_filter")


class BoundedRemesh(_algorithm.RemeshAlgorithm):  # type: ignore[name-defined]
    """ParaView looks for the attribute that its decorators would set."""

    _pvsm_proxy_xml = _algorithm.proxy_xml(f"{__name__}.BoundedRemesh")
