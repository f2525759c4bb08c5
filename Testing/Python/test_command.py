# SPDX-License-Identifier: BSD-3-Clause
"""The bounded-remesh command, as a process."""

import contextlib
import json
import os
import pty
import resource
import signal
import subprocess

import judge
import numpy as np

import boundedremesh
from boundedremesh import arguments, to_polydata
from boundedremesh.arrays import to_numpy, to_vtk
from boundedremesh.files import FORMATS, read_mesh, write_mesh
from common import Case, area_and_volume, text_files
from test_api import KEYWORDS

TORUS = judge.shape("torus")


class CommandCase(Case):
    def setUp(self):
        super().setUp()
        self.save("in.off", text_files(*TORUS)[".off"])


class Options(CommandCase):
    def test_help_and_version(self):
        self.assertIn("exit status", self.command("--help").stdout)
        self.assertEqual(self.command("--version").stdout,
                         f"bounded-remesh {boundedremesh.__version__}\n")

    def test_a_flag_that_turns_something_off_keeps_the_sense_of_its_help(self):
        self.assertIn('--no-final-relocation Turn off this default: "End with',
                      " ".join(arguments.parser().format_help().split()))

    def test_every_property_can_be_set(self):
        plain = arguments.parse(["a", "b"])[1]
        changed = arguments.parse("""a b --error 0,5 --angle 20 --max-points 9 --max-edge-length 1
            --sizing-array s --boundary Fixed --region-array r --frozen-array f --weld-tolerance 0
            --allow-self-intersections --strategy published --no-initial-simplification
            --no-final-relocation --time-limit 5 --threads 1 --samples-per-face 3
            --feature-similarity 1 --feature-sensitivity 1 --relocation-factor 1
            --relocation-iterations 1 --min-angle-improvement 1 --precision double
            --quality-arrays --no-preserve-thin-parts --target-points 9
            --target-edge-length 1 --error-array e --preserve a b --max-array-error 0.1
            --no-preserve-texture-coordinates --keep-embedded-cells --points-on-surface
            --part-mode union --part-array p --contact-distance 0.1
            """.split())[1]
        for keyword, default in KEYWORDS.items():
            self.assertEqual(plain[keyword], default, keyword)
            self.assertNotEqual(changed[keyword], default, keyword)

    def test_wrong_usage(self):
        for flag, value in (("--angle", "61"), ("--error", "0%"), ("--error", "nan"),
                            ("--error", "1,000"), ("--threads", "9" * 30)):
            error = self.command("in.off", "out.off", flag, value, status=2).stderr
            self.assertIn(flag, error.splitlines()[-1])


class Runs(CommandCase):
    def test_the_bound_holds_in_every_format(self):
        for suffix in {kind: suffix for suffix, kind in FORMATS.items()}.values():
            with self.subTest(suffix):
                done = self.command("in.off", "out" + suffix, "--error", "1%", "--angle", "37")
                result = self.result("out" + suffix)
                self.assert_remeshed(TORUS, result, 0.01, 37)
                self.assertRegex(done.stdout, rf"(?s)points +512 +{len(result[0])}\n.*AngleReached")
                self.assertEqual(done.stderr, "")

    def test_json_agrees_with_the_judge(self):
        summary = json.loads(self.command("in.off", "out.vtp", "--error", "0.05", "--json").stdout)
        result = self.result("out.vtp")
        self.assertEqual((summary["status"], summary["maximum_error"]), ("AngleReached", 0.05))
        self.assertTrue(judge.hausdorff(TORUS, result).lower <= summary["achieved_error"] <= 0.05)
        for side, mesh in (("before", TORUS), ("after", result)):
            figures = judge.measure(mesh)
            self.assertEqual(summary[side]["points"], figures.vertices)
            for name in ("minimum_angle", "mean_minimum_angle", "maximum_angle"):
                self.assertAlmostEqual(summary[side][name], getattr(figures, name))

    def test_names_and_locale_do_not_matter(self):
        self.command("in.off", "clean.obj", "--error", "1.5%")
        for name, locale in (("pièce nº 1", "de_DE.UTF-8"), (os.fsdecode(b"pi\xe8ce"), "C")):
            self.save(name + ".VTK", text_files(*TORUS)[".vtk"])
            self.command(name + ".VTK", name + ".OBJ", "--error", "1,5%", "--json",
                         env={**os.environ, "LC_ALL": locale})
            np.testing.assert_equal(self.result(name + ".OBJ"), self.result("clean.obj"))

    def test_regions_and_quality_arrays_in_place(self):
        mesh = to_polydata(*TORUS)
        mesh.GetCellData().AddArray(to_vtk(np.arange(1024) // 512 * 4 + 1, "Side"))
        write_mesh(mesh, self.folder / "a.vtp")
        done = self.command("a.vtp", "a.vtp", "--error", "1%", "--region-array", "Side",
                            "--quality-arrays", "--quiet")
        cells = read_mesh(self.folder / "a.vtp").GetCellData()
        self.assertEqual(set(to_numpy(cells.GetArray("Side"))), {1, 5})
        self.assertGreaterEqual(cells.GetArray("MinimumAngle").GetRange()[0], 35)
        self.assertEqual(done.stdout, "")

    def test_only_vtks_formats_need_vtk(self):
        self.save("vtkmodules.py", b"raise ImportError")
        self.save("in.obj", b"v 0 0 0\nv 2 0 0\nv 3 1 0\nv 1 2 0\nv 0 1 0\nf 1 2 3 4 5\n")
        env = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1",
               "PYTHONPATH": f"{self.folder}:{os.environ['PYTHONPATH']}"}
        for source, target in (("in.obj", "a.ply"), ("a.ply", "b.stl"), ("b.stl", "c.off")):
            self.command(source, target, env=env)
        self.assertAlmostEqual(area_and_volume(read_mesh(self.folder / "c.off"))[0], 4, 1)
        self.assert_fails("absent.off", "out.vtp", cause="pip install vtk", env=env)

    def test_a_summary_that_cannot_be_printed(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run(["bounded-remesh", "in.off", "out.off", "--error", "2%"],
                                  cwd=self.folder, stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertRegex(done.stderr, r"\Abounded-remesh: error: cannot print .*space.*\n\Z")
        self.assertEqual(done.returncode, 4)
        self.assert_remeshed(TORUS, self.result("out.off"), 0.02)

    def test_a_missed_angle_still_writes(self):
        self.save("sliver.off", b"OFF\n3 1 0\n0 0 0\n1 0 0\n0.5 0.1 0\n3 0 1 2\n")
        done = self.command("sliver.off", "out.off", "--boundary", "fixed", status=3)
        self.assertRegex(done.stderr, r"\Abounded-remesh: warning: .+\n\Z")
        self.assert_remeshed(self.result("sliver.off"), self.result("out.off"), 0.002, angle=0)


class Failures(CommandCase):
    def test_causes(self):
        self.save("out.vtp", b"old")
        self.save("cut.vtk", text_files()[".vtk"][:-9])
        (self.folder / "folder.vtp").mkdir()
        self.assert_fails("absent.off", "out.vtp", cause="absent.off: No such file")
        self.assert_fails("cut.vtk", "out.vtp", cause="truncated")
        self.assert_fails("in.off", "out.xyz", cause="must end in")
        self.assert_fails("in.off", "absent/out.vtp", cause="does not exist")
        self.assert_fails("in.off", "folder.vtp", cause="folder")
        self.assert_fails("in.off", "out.vtp", "--picture", "out.txt", cause="png")
        self.assert_fails("in.off", "out.vtp", "--region-array", "Absent", cause="Absent")
        self.assert_fails("in.off", "out.stl", "--precision", "double", cause="single")

    def test_json_tells_of_failure(self):
        summary = json.loads(self.command("absent.off", "out.vtp", "--json", status=1).stdout)
        self.assertEqual(summary["status"], "Failed")
        self.assertIn("absent.off", summary["message"])

    def test_far_from_the_origin_needs_doubles(self):
        far = TORUS[0] + 5e6, TORUS[1]
        self.save("far.ply", text_files(*far)[".ply"])
        for name in ("out.stl", "out.stlb"):
            self.assert_fails("far.ply", name, cause=r"single-precision.*\.vtp")
        self.save("far.off", text_files(*far)[".off"])
        for name in ("out.obj", "out.ply", "out.msh", "out.mesh", "out.bdf"):
            self.command("far.off", name, "--error", "1%")
            self.assert_remeshed(far, self.result(name), 0.01)
        self.save("farther.off", text_files(TORUS[0] - 5e9, TORUS[1])[".off"])
        self.assert_fails("farther.off", "out.bdf", "--error", "1%", cause="change the coordinates")

    def test_a_write_that_is_cut_short(self):
        for suffix in (".vtp", ".vtu", ".vtk", ".stl", ".geo"):
            self.save("out" + suffix, b"old")
            self.assert_fails(
                "in.off", "out" + suffix, "--error", "1%", cause="cannot write",
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))

    def test_progress_on_a_terminal_and_ctrl_c(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            self.save("out.vtp", b"old")
            ours, theirs = pty.openpty()
            process = subprocess.Popen(
                ["bounded-remesh", "in.off", "out.vtp", "--max-edge-length", "0.005"],
                cwd=self.folder, stderr=theirs,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            self.addCleanup(process.kill)
            os.close(theirs)
            shown = b""
            with open(ours, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
                while b"Remeshing [" not in shown:
                    shown += terminal.read(100)
                process.send_signal(number)
                while more := terminal.read(100):
                    shown += more
            self.assertEqual(process.wait(), 128 + number, shown)
            self.assertNotIn(b"Traceback", shown)
            self.assertEqual(sorted(os.listdir(self.folder)), ["in.off", "out.vtp"])
            self.assertEqual((self.folder / "out.vtp").read_bytes(), b"old")
