# SPDX-License-Identifier: BSD-3-Clause
"""Uses the product from an installed prefix that has been moved, and inspects the .deb."""

import os
import re
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from outside import ROOT, run

BUILD, CMAKE, CPACK, PYTHON_DESTINATION, PLUGIN_DESTINATION, PVBATCH = (
    os.environ[f"BOUNDEDREMESH_{name}"] for name in
    ("BUILD_DIR", "CMAKE", "CPACK", "PYTHON_DESTINATION", "PLUGIN_DESTINATION", "PVBATCH"))

PRINT_LIBRARIES = "print(open('/proc/self/maps').read())"


def run_example(name, prefix, *options, language="cpp"):
    """Builds the project on a page of the manual against a prefix, and returns what it prints."""
    page = (ROOT / "docs" / name).read_text("utf-8")
    with tempfile.TemporaryDirectory() as folder:
        source = "Example.c" if language == "c" else "Example.cxx"
        pattern = rf"```cmake\n([^`]*)```\s*`{source}`:\s*```{language}\n(.*?)```"
        blocks = re.search(pattern, page, re.DOTALL)
        Path(folder, "CMakeLists.txt").write_text(blocks[1])
        Path(folder, source).write_text(blocks[2])
        run(CMAKE, "-S", folder, "-B", f"{folder}/build", f"-DCMAKE_PREFIX_PATH={prefix}", *options)
        run(CMAKE, "--build", f"{folder}/build")
        return run(f"{folder}/build/Example")


def without(*packages):
    return [f"-DCMAKE_DISABLE_FIND_PACKAGE_{package}=ON" for package in packages]


class FromSource(unittest.TestCase):
    def test_pip_installs_and_so_does_the_library_alone(self):
        """Both without VTK. They share one build, of the code that other compilers get."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        # Unoptimized and as one file, it compiles in a fraction of the time.
        options = ["-DCMAKE_BUILD_TYPE=None", "-DCMAKE_CXX_FLAGS=-DBOUNDEDREMESH_PLAIN_LANES",
                   "-DBOUNDEDREMESH_UNITY_BUILD=OFF", "-DCMAKE_UNITY_BUILD=ON",
                   "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0",
                   *without("VTK", "ParaView")]
        run(sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-index",
            "--no-deps", "--target", folder / "site", ROOT, CMAKE_ARGS=" ".join(options),
            BOUNDEDREMESH_WHEEL_BUILD_DIR=str(folder / "build"))
        self.assertIn("AngleReached", run(
            sys.executable, "-c", "from boundedremesh import remesh; print(remesh("
            "[[0, 0, 0], [9, 0, 0], [9, 1, 0], [0, 1, 0]], [[0, 1, 2, 3]]).field_data)",
            PYTHONPATH=str(folder / "site")))

        run(CMAKE, folder / "build", "-DBOUNDEDREMESH_WHEEL=OFF", *without("Python3"))
        run(CMAKE, "--build", folder / "build")
        run(CMAKE, "--install", folder / "build", "--prefix", folder / "prefix")
        self.assertIn("AngleReached",
                      run_example("library.md", folder / "prefix", *without("VTK", "Eigen3")))


class MovedPrefix(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory())).resolve()
        run(CMAKE, "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved prefix")

    def assert_loaded_from_prefix(self, maps):
        libraries = set(re.findall(r" (/.*)/libvtkBoundedRemeshFilters", maps))
        self.assertEqual([Path(path).is_relative_to(self.prefix) for path in libraries], [True])

    def test_nothing_refers_to_the_source_or_the_build_folder(self):
        for file in self.prefix.rglob("*.cmake"):
            for folder in (ROOT, BUILD):
                self.assertNotIn(f"{folder}/", file.read_text("utf-8"), file)

    def test_the_cxx_example_of_the_manual(self):
        self.assertIn("AngleReached", run_example("cxx.md", self.prefix))

    def test_the_library_example_of_the_manual(self):
        self.assertIn("AngleReached", run_example("library.md", self.prefix))

    def test_the_c_example_of_the_manual(self):
        self.assertIn("AngleReached", run_example("library.md", self.prefix, language="c"))

    def test_the_python_package(self):
        path = os.pathsep.join([str(self.prefix / PYTHON_DESTINATION), os.getenv("PYTHONPATH", "")])
        self.assert_loaded_from_prefix(run(
            sys.executable, "-c",
            f"from boundedremesh import remesh, vtkBoundedRemeshFilter; {PRINT_LIBRARIES}",
            PYTHONPATH=path))

    def test_the_command(self):
        output = self.folder / "gear.vtp"
        run(self.prefix / "bin" / "bounded-remesh", ROOT / "Data" / "gear.vtp", output)
        self.assertIn(b"AchievedError", output.read_bytes())

    @unittest.skipUnless(PLUGIN_DESTINATION, "built without ParaView")
    def test_the_plugin(self):
        script = self.folder / "script.py"
        script.write_text("from paraview.simple import *\n"
                          "remesher = BoundedRemesh(Input=Sphere())\n"
                          "remesher.UpdatePipeline()\n"
                          "remesher.UpdatePropertyInformation()\n"
                          f"print(remesher.Status); {PRINT_LIBRARIES}\n")
        printed = run(PVBATCH, "--dr", script, PV_PLUGIN_PATH=str(self.prefix / PLUGIN_DESTINATION))
        self.assertIn("AngleReached", printed)
        self.assert_loaded_from_prefix(printed)


@unittest.skipUnless(shutil.which("dpkg"), "not a Debian system")
class DebianPackage(unittest.TestCase):
    def test_dependencies_and_contents(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        run(CPACK, "--config", f"{BUILD}/CPackConfig.cmake", "-B", folder)
        package, = folder.glob("*.deb")
        depends = re.findall(r"(?:^|, )([^ ,\n]+)", run("dpkg-deb", "--field", package, "Depends"))
        bindings = "python3-paraview" if PLUGIN_DESTINATION else "python3-vtk9"
        self.assertLessEqual({"libc6", "python3", "python3-numpy", bindings},
                             set(depends))

        run("dpkg-deb", "--extract", package, folder / "root")
        usr = folder / "root" / "usr"
        self.assertEqual([path.name for path in usr.glob("bin/*") if path.is_file()],
                         ["bounded-remesh"])
        self.assertTrue((usr / "lib/python3/dist-packages/boundedremesh/__init__.py").is_file())
        if PLUGIN_DESTINATION:
            self.assertEqual((usr / "bin/plugins/BoundedRemesh.so").resolve(strict=True),
                             usr / PLUGIN_DESTINATION / "BoundedRemesh.so")
