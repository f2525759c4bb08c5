# SPDX-License-Identifier: BSD-3-Clause
"""remesh(), and the filter from Python."""

import inspect
import os
import signal
import subprocess
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import judge
import numpy as np
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersSources import vtkSphereSource

from boundedremesh import RemeshError, RemeshWarning, remesh, to_polydata, vtkBoundedRemeshFilter
from boundedremesh.arrays import to_vtk
from boundedremesh.options import OPTIONS
from boundedremesh.settings import by_name, configure
from common import FACES, POINTS, ROOT, Case

NO_OPTIONS = ("point_data", "cell_data", "progress")
KEYWORDS = {name: parameter.default
            for name, parameter in inspect.signature(remesh).parameters.items()
            if parameter.kind == parameter.KEYWORD_ONLY and name not in NO_OPTIONS}
TORUS = judge.shape("torus")

CRAMPED = """
import resource, sys
from boundedremesh import RemeshError, remesh, to_polydata, vtkBoundedRemeshFilter
mesh = [[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2]]
remesh(*mesh, number_of_threads=1)
remesher = vtkBoundedRemeshFilter()
remesher.SetInputData(to_polydata(*mesh))
remesher.SetMaximumEdgeLength(0.001)
remesher.SetNumberOfThreads(4)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + int(float(sys.argv[1]) * 2**20), -1))
try:
    remesh(*mesh, maximum_edge_length=0.001, number_of_threads=4)
except RemeshError as error:
    print(error)
remesher.Update()
print(remesher.GetStatusMessage())
"""


class Filter(Case):
    def test_in_a_pipeline(self):
        source = vtkSphereSource()
        source.SetThetaResolution(40)
        remesher = vtkBoundedRemeshFilter()
        remesher.SetInputConnection(source.GetOutputPort())
        remesher.SetMaximumError(0.01)
        for strategy in (remesher.SetStrategyToExtended, remesher.SetStrategyToPublished):
            strategy()
            remesher.Update()
            before, after = map(judge.triangles_of, (source.GetOutput(), remesher.GetOutput()))
            self.assertEqual(remesher.GetStatusAsString(), "AngleReached")
            self.assert_remeshed(before, after, 0.01)
            self.assertLessEqual(judge.hausdorff(before, after).lower, remesher.GetAchievedError())


class Keywords(Case):
    def test_every_property_is_a_documented_keyword_with_the_same_default(self):
        methods = vars(vtkBoundedRemeshFilter)
        setters = {name[3:] for name in methods
                   if name[:3] == "Set" and f"Get{name[3:]}" in methods}
        setters |= {name[5:] for name in methods if name.startswith("Clear")}
        self.assertEqual(setters - {"Controller"}, {OPTIONS[key].name for key in KEYWORDS})
        self.assertEqual(KEYWORDS, {key: option.value for key, option in OPTIONS.items()})
        ours, plain = by_name(configure({})), vtkBoundedRemeshFilter()
        for keyword, option in OPTIONS.items():
            if option.kind != "list":
                self.assertEqual(ours.get(option.name), getattr(plain, f"Get{option.name}")())
            self.assertIn(f" {keyword}: ", remesh.__doc__)

    def test_the_class_and_the_manual_give_the_defaults_and_ranges_of_the_table(self):
        manual = (ROOT / "docs" / "properties.md").read_text("utf-8")
        remesher = vtkBoundedRemeshFilter()
        for option in OPTIONS.values():
            with self.subTest(option.name):
                default = {"bool": ("off", "on")[bool(option.default)], "str": "none",
                           "list": "none"}.get(option.kind,
                                               f"{option.default:g}".replace("e-0", "e-"))
                default = option.choices[int(option.default)] if option.choices else default
                self.assertRegex(manual, rf"\| `{option.name}` \|(.*\|)? {default} \|")
                setter = option.adder if option.kind == "list" else f"Set{option.name}"
                comment = " ".join(getattr(remesher, setter).__doc__.split())
                self.assertRegex(comment, rf"(?i)default(,| is) {default}[.,] |"
                                 rf"default is {default}\.$|{default}\w*, the default")
                if option.has_range:
                    high = getattr(remesher, f"Get{option.name}MaxValue")()
                    self.assertEqual(getattr(remesher, f"Get{option.name}MinValue")(), option.low)
                    self.assertEqual(None if high > 1e9 else high, option.high)

    def test_bad_values_are_named_and_never_clamped(self):
        for keyword, value, kind in [
            ("minimum_angle", 75, ValueError), ("minimum_angle", float("nan"), ValueError),
            ("minimum_angle", "35", TypeError), ("number_of_threads", -1, ValueError),
            ("number_of_threads", 2**40, ValueError), ("strategy", "fast", ValueError),
            ("maximum_error", "0.2%", TypeError), ("final_relocation", "no", TypeError),
            ("minimum_angel", 30, TypeError), ("samples_per_face", 2.5, TypeError),
            ("region_array_name", 3, TypeError), ("time_limit", None, TypeError),
        ]:
            with self.subTest(keyword), self.assertRaisesRegex(kind, keyword):
                remesh(POINTS, FACES, **{keyword: value})


class Meshes(Case):
    def test_arrays(self):
        points, faces = (array.copy() for array in TORUS)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            result = remesh(points, faces, maximum_error=0.01, minimum_angle=37)
        self.assert_remeshed(TORUS, result, 0.01, 37)
        self.assertLess(len(result.points), len(points))
        self.assertEqual(result.polydata.GetNumberOfPolys(), len(result.faces))
        np.testing.assert_equal((points, faces), TORUS)

    def test_all_ways_to_give_arrays_agree(self):
        points, faces = TORUS
        expected = tuple(remesh(points, faces, maximum_error=0.02))
        for arguments in [(TORUS,), (points.tolist(), faces.tolist()),
                          (np.asfortranarray(points.astype(">f8")), faces.astype(np.uint16))]:
            np.testing.assert_equal(tuple(remesh(*arguments, maximum_error=0.02)), expected)

    def test_polygons_of_mixed_sizes_and_floats(self):
        pyramid = np.array([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [1, 1, 1]], np.float32)
        result = remesh(pyramid, [[3, 2, 1, 0], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]])
        self.assertEqual(result.points.dtype, np.float32)
        self.assertEqual(judge.measure(result).euler_number, 2)

    def test_empty(self):
        self.assertEqual([array.shape for array in remesh([], [])], [(0, 3), (0, 3)])
        self.assertEqual(remesh(vtkPolyData()).GetNumberOfPoints(), 0)

    def test_subclasses_come_back_with_their_arrays(self):
        class Plain(vtkPolyData):
            pass

        class Demanding(vtkPolyData):
            def __init__(self, name):
                self.name = name

        for mesh in (vtkPolyData(), Plain(), Demanding("part")):
            mesh.ShallowCopy(to_polydata(POINTS, FACES))
            mesh.GetCellData().AddArray(to_vtk(np.full(4, 7), "Label"))
            result = remesh(mesh, minimum_angle=20)
            self.assertIs(type(result), type(mesh))
            self.assertEqual(result.GetCellData().GetArray("Label").GetRange(), (7, 7))
            self.assertEqual(result.GetFieldData().GetAbstractArray("Status").GetValue(0),
                             "AngleReached")

    def test_bad_meshes(self):
        for arguments, kind, words in [
            ((POINTS[:, :2], FACES), ValueError, r"\(n, 3\)"),
            ((POINTS, FACES * 1.0), ValueError, "integer"),
            ((POINTS, FACES.ravel()), ValueError, "one row"),
            ((POINTS, FACES[:, :2]), ValueError, "three corners"),
            ((POINTS, FACES + 1), RemeshError, "4"),
            ((POINTS, FACES - 1), RemeshError, "-1"),
            ((POINTS * [1, np.nan, 1], FACES), RemeshError, "(?i)point"),
            ((POINTS,), TypeError, "points and faces"),
            ((vtkImageData(),), TypeError, "vtkDataSetSurfaceFilter"),
            ((vtkPolyData(), 0.01), TypeError, "keyword"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                remesh(*arguments)


class Outcomes(Case):
    def test_failure_raises(self):
        with self.assertRaisesRegex(RemeshError, "Absent") as caught:
            remesh(POINTS, FACES, region_array_name="Absent")
        self.assertEqual(caught.exception.option, "region_array_name")
        with self.assertRaises(RemeshError) as caught:
            remesh(POINTS, FACES + 1)
        self.assertIsNone(caught.exception.option)

    def test_a_missed_angle_warns_once_at_the_caller(self):
        sliver = np.array([[0, 0, 0], [1, 0, 0], [0.5, 0.1, 0]]), np.array([[0, 1, 2]])
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = remesh(sliver, boundary_mode="fixed")
        self.assertEqual([(w.category, w.filename) for w in caught], [(RemeshWarning, __file__)])
        self.assert_remeshed(sliver, result, 0.002, angle=0)

    def test_progress_rises_on_any_thread(self):
        seen = []
        with ThreadPoolExecutor() as pool:
            pool.submit(remesh, TORUS, maximum_error=0.01, progress=seen.append).result()
        self.assertEqual(seen, sorted(seen))
        self.assertGreater(len(set(seen)), 3)

    def test_other_threads_run_meanwhile(self):
        """Between two reports of progress. Holding the GIL, a run would let them in only during
        one, and with this interval not even then."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(100)
        ticks, seen = [], set()
        with ThreadPoolExecutor() as pool:
            run = pool.submit(remesh, TORUS, progress=lambda _: seen.add(len(ticks)))
            while not run.done():
                ticks.append(time.sleep(0.001))
        self.assertGreater(len(run.result().faces), 100)
        self.assertGreater(len(seen), 5)

    def test_a_lack_of_memory_is_an_exception(self):
        """Wherever the room ends: before a thread starts, just after, or in the middle of a run."""
        for megabytes in (2, 8.1, 8.5, 16.5, 24, 32):
            with self.subTest(megabytes):
                done = subprocess.run([sys.executable, "-c", CRAMPED, str(megabytes)],
                                      capture_output=True, text=True)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertRegex(done.stdout, r"\A(.*not enough memory.*\n){2}\Z")

    def test_an_exception_from_progress_stops_the_run(self):
        with self.assertRaises(ZeroDivisionError):
            remesh(TORUS, progress=lambda fraction: 1 / 0)

    def test_ctrl_c_raises_and_the_handler_is_put_back(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        child = os.fork()
        if child == 0:
            time.sleep(0.5)
            os.kill(os.getppid(), signal.SIGINT)
            os._exit(0)
        with self.assertRaises(KeyboardInterrupt):
            remesh(TORUS, maximum_edge_length=0.005)
        os.waitpid(child, 0)
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)
