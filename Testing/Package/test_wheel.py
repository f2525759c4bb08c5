# SPDX-License-Identifier: BSD-3-Clause
"""Installs the wheel in an environment that has only NumPy, and uses it from there.

BOUNDEDREMESH_WHEEL names a wheel to test. Otherwise `./run wheel` packs the build under test.
"""

import os
import re
import shutil
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

import numpy

from outside import ROOT, run

PVBATCH = os.environ.get("BOUNDEDREMESH_PVBATCH", shutil.which("pvbatch"))
GEAR = ROOT / "Data" / "gear.vtp"

ON_ARRAYS = """
import importlib.util, os, boundedremesh
from boundedremesh import *
assert not importlib.util.find_spec("vtkmodules")
assert not hasattr(boundedremesh, "vtkBoundedRemeshFilter")
threads = set()
result = remesh([[0, 0, 0], [9, 0, 0], [9, 1, 0], [0, 1, 0]], [[0, 1, 2, 3]], number_of_threads=2,
                point_data={"X": [0.0, 9, 9, 0]}, maximum_edge_length=0.1,
                progress=lambda _: threads.add(len(os.listdir("/proc/self/task"))))
assert abs(result.point_data["X"] - result.points[:, 0]).max() < 1e-9
assert max(threads) > min(threads)
print(boundedremesh.__file__, result.field_data["Status"])
try:
    result.polydata
except ImportError as error:
    print(error)
"""

# The first line is for Debian 12; see Testing/ParaView/sitecustomize.py.
IN_PARAVIEW = """
import inspect, sys; inspect.getargspec = inspect.getfullargspec
from paraview.simple import *
path = list(sys.path)
LoadPlugin(sys.argv[1], ns=globals())
remesher = BoundedRemesh(Input=Sphere())
remesher.UpdatePipeline()
remesher.UpdatePropertyInformation()
assert sys.path == path
print(remesher.Status, open("/proc/self/maps").read())
"""


class Wheel(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name).resolve()
        if "BOUNDEDREMESH_WHEEL" not in os.environ:
            run(ROOT / "run", "wheel", BOUNDEDREMESH_BUILD_DIR=str(cls.folder),
                BOUNDEDREMESH_WHEEL_BUILD_DIR=os.environ["BOUNDEDREMESH_BUILD_DIR"])
        cls.wheel = Path(os.environ.get("BOUNDEDREMESH_WHEEL") or next(cls.folder.glob("*.whl")))
        environment = cls.folder / "an environment"
        run(sys.executable, "-m", "venv", environment)
        cls.python, cls.command = (environment / "bin" / name
                                   for name in ("python", "bounded-remesh"))
        cls.site, = environment.glob("lib/*/site-packages")
        for part in Path(numpy.__file__).parents[1].glob("numpy*"):
            (cls.site / part.name).symlink_to(part)
        run(cls.python, "-m", "pip", "install", "--no-index", cls.wheel, PYTHONPATH="")

    def test_one_wheel_serves_every_python(self):
        self.assertRegex(self.wheel.name, r"^boundedremesh-[\d.]+-py3-none-linux_\w+\.whl$")
        names = zipfile.ZipFile(self.wheel).namelist()
        self.assertEqual([name for name in names if ".so" in name],
                         ["boundedremesh/libboundedremesh_c.so"])
        self.assertLessEqual({"boundedremesh/py.typed", "boundedremesh/api.pyi"}, set(names))
        notes, = self.site.glob("boundedremesh-*.dist-info/WHEEL")
        self.assertIn("Root-Is-Purelib: false", notes.read_text())

    def test_the_library_needs_only_the_runtimes_and_shows_only_its_interface(self):
        library = self.site / "boundedremesh" / "libboundedremesh_c.so"
        printed = run("readelf", "--dynamic", library)
        self.assertRegex(printed, r"SONAME.*libboundedremesh_c\.so\.\d+\]")
        self.assertNotRegex(printed, r"PATH.*\[.+\]")
        self.assertLessEqual(set(re.findall(r"NEEDED.*\[(ld|[^.]+)", printed)),
                             {"libc", "libm", "libstdc++", "libgcc_s", "ld"})
        self.assertEqual(run("nm", "--dynamic", "--defined-only", library).split()[2::3],
                         ["BrArraysOf", "BrFree", "BrRemesh", "BrVersion"])

    def test_arrays_need_no_vtk_and_run_on_threads(self):
        printed = run(self.python, "-c", ON_ARRAYS, PYTHONPATH="")
        self.assertIn(f"{self.site}/boundedremesh/__init__.py AngleReached", printed)
        self.assertIn("pip install vtk", printed)

    def test_the_command_runs_without_vtk_and_names_it_where_it_is_needed(self):
        source = self.folder / "in.off"
        source.write_text("OFF 4 1 0\n0 0 0\n9 0 0\n9 1 0\n0 1 0\n4 0 1 2 3\n")
        self.assertIn("AngleReached", run(self.command, source, source.with_suffix(".stl"),
                                          PYTHONPATH=""))
        self.assertIn("exit status", run(self.command, "--help", PYTHONPATH=""))
        self.assertRegex(run(self.command, GEAR, self.folder / "out.stl", status=1, PYTHONPATH=""),
                         r"\Abounded-remesh: error: .*pip install vtk.*\n\Z")

    def test_the_command_takes_the_vtk_that_is_there(self):
        import vtkmodules
        extras = self.folder / "extras"
        extras.mkdir()
        (extras / "vtkmodules").symlink_to(Path(vtkmodules.__file__).parent)
        words = self.command, GEAR, self.folder / "gear.stl"
        self.assertIn("AngleReached", run(*words, PYTHONPATH=str(extras)))
        self.assertIn("pip install matplotlib", run(*words, "--picture", self.folder / "gear.png",
                                                    status=1, PYTHONPATH=str(extras)))

    def assert_loads_in_paraview(self, plugin, package):
        script = self.folder / "script.py"
        script.write_text(IN_PARAVIEW)
        printed = run(PVBATCH, "--dr", script, plugin)
        self.assertIn("AngleReached", printed)
        self.assertEqual(set(re.findall(r" (/.*)/libboundedremesh", printed)), {str(package)})

    @unittest.skipUnless(PVBATCH, "built without ParaView")
    def test_the_plugin_that_the_command_names(self):
        self.assert_loads_in_paraview(run(self.command, "--paraview-plugin", PYTHONPATH="").strip(),
                                      self.site / "boundedremesh")

    @unittest.skipUnless(PVBATCH, "built without ParaView")
    def test_the_plugin_in_the_zip(self):
        archive, = self.wheel.parent.glob("BoundedRemesh-*.zip")
        shutil.unpack_archive(archive, self.folder)
        folder = self.folder / "BoundedRemesh"
        self.assertTrue((folder / "LICENSE").is_file())
        self.assert_loads_in_paraview(folder / "BoundedRemesh.py", folder / "boundedremesh")
