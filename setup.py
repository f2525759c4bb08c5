# SPDX-License-Identifier: BSD-3-Clause
"""Has CMake make the Python package for setuptools.

CMAKE_ARGS adds to CMake's arguments. BOUNDEDREMESH_WHEEL_BUILD_DIR names a build folder to keep,
or one that is already configured.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent


def cmake(*arguments: object) -> None:
    if not shutil.which("cmake") or subprocess.call(["cmake", *map(str, arguments)]):
        sys.exit("Building boundedremesh failed. It needs CMake 3.25, a C++17 compiler and Eigen "
                 "3.4 (on Debian: cmake g++ make libeigen3-dev).")


class BuildWithCMake(build_py):
    def run(self) -> None:
        if getattr(self, "editable_mode", False):
            sys.exit("boundedremesh has no editable install. Build it with CMake, and source "
                     "environment.sh in the build folder.")
        scratch = Path(self.build_lib).resolve().parent
        build = Path(os.environ.get("BOUNDEDREMESH_WHEEL_BUILD_DIR") or scratch / "cmake")
        if not (build / "environment.sh").exists():
            cmake("-S", ROOT, "-B", build, "-DBOUNDEDREMESH_USE_VTK=OFF", "-DBUILD_TESTING=OFF",
                  "-DBOUNDEDREMESH_WHEEL=ON", "-DBOUNDEDREMESH_UNITY_BUILD=ON",
                  f"-DPython3_EXECUTABLE={sys.executable}",
                  *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
        cmake("--build", build, "--config", "Release", "--target", "BoundedRemeshClients",
              "--parallel", jobs)
        cmake("--install", build, "--component", "Package", "--strip", "--prefix", scratch / "made")
        shutil.copytree(next((scratch / "made").rglob("options.json")).parent,
                        Path(self.build_lib, "boundedremesh"), dirs_exist_ok=True)


class WithLibrary(Distribution):
    def has_ext_modules(self) -> bool:
        """So that it is installed among the packages that are made for one platform."""
        return True


class ForEveryPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        """The library uses nothing of Python."""
        return "py3", "none", super().get_tag()[2]


# setuptools would work in "build", which is CMake's.
with tempfile.TemporaryDirectory() as folder:
    setup(version=re.findall(r"(?m)^  VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
          packages=["boundedremesh"], package_dir={"": "Clients"}, distclass=WithLibrary,
          cmdclass={"build_py": BuildWithCMake, "bdist_wheel": ForEveryPython},
          options={"build": {"build_base": folder}})
