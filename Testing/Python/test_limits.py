# SPDX-License-Identifier: BSD-3-Clause
"""Files that ask for endless time or memory are refused, with the limit that they pass."""

import gzip
import os
import resource
import signal
import subprocess
import sys

from boundedremesh.files import FileError
from boundedremesh.files.guard import guarded
from common import FileCase, text_files

TEXT = text_files()
FALSE_COUNT = TEXT[".vtk"] + b"POINT_DATA 4\nFIELD f 1\na\n1\n2000000000\nstring\na\n"

# Python runs this at its start, and then lacks what it lacks on Windows.
LIKE_WINDOWS = b"""
import os, signal, sys
for name in ("resource", "fcntl", "pwd", "grp", "termios"):
    sys.modules[name] = None
for module, names in ((os, "fork forkpty killpg wait4 getuid fchmod"),
                      (signal, "SIGPROF SIGKILL SIGCHLD SIGALRM SIGPIPE setitimer alarm")):
    for name in names.split():
        delattr(module, name)
"""


class Limits(FileCase):
    def test_deep_xml(self):
        for suffix in (".vtp", ".vtu"):
            def nested(depth):
                return TEXT[suffix].replace(
                    b"</Piece>", b'<a b="/>">' * depth + b"</a>" * depth + b"</Piece>")

            self.assert_reads(suffix, nested(90))
            self.assert_fails(self.save("deep" + suffix, nested(200_000)), "out.vtp",
                              cause="limit of 100")

    def test_xml_entities(self):
        self.assert_refuses(".vtp", TEXT[".vtp"].replace(
            b"<VTKFile", b'<!DOCTYPE a [<!ENTITY b "c">]><VTKFile'), "entities")

    def test_false_counts_in_legacy_files(self):
        for lines in (b"FIELD f 1\na 1 %d string\na", b"FIELD f 1\na %d 0 float", b"FIELD f %d",
                      b"field f 1 a 4 %d variant", b"SCALARS a float %d\nLOOKUP_TABLE default",
                      b"COLOR_SCALARS a %d", b"LOOKUP_TABLE a %d",
                      b"TEXTURE_COORDINATES a %d float",
                      b"FIELD f 1\na 1 4 int\n1 2 3 4\nMETADATA\nINFORMATION %d"):
            data = TEXT[".vtk"] + b"POINT_DATA 4\n" + lines % 2_000_000_000 + b"\n"
            self.assert_refuses(".vtk", data, r"claims [28],000,000,000 .* room for only \d+")

    def test_a_false_count_that_only_the_reader_sees(self):
        self.assert_fails(self.save("in.vtk", FALSE_COUNT), "out.vtp",
                          cause="limit of 2 s or 512 MiB")

    def test_the_guard_stops_loops_crashes_and_greed(self):
        for work in (lambda: sum(range(10**18)), lambda: len(bytes(1 << 30)),
                     lambda: os.kill(os.getpid(), signal.SIGSEGV)):
            with self.assertRaisesRegex(FileError, "limit of 2 s or 512 MiB"):
                guarded(work, 0)
        self.assertEqual(guarded(lambda: len(bytearray(1 << 20)), 0), 1 << 20)

    def test_a_gzip_bomb(self):
        self.assert_fails(self.save("in.stl.gz", gzip.compress(bytes(1 << 20)) * 1025), "out.vtp",
                          cause="limit of 1 GiB")

    def test_a_parent_that_ignores_its_children(self):
        self.command(self.save("in.vtk", TEXT[".vtk"]), "out.msh", "--angle", "10",
                     preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
        self.assertGreaterEqual(len(self.result("out.msh")[1]), 4)


class WithoutFork(FileCase):
    def setUp(self):
        super().setUp()
        self.save("sitecustomize.py", LIKE_WINDOWS)
        path = os.pathsep.join([str(self.folder), os.environ["PYTHONPATH"]])
        self.how = dict(env={**os.environ, "PYTHONPATH": path}, preexec_fn=self.start)

    @staticmethod
    def start():
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_AS, (16 << 30, 16 << 30))

    def test_files_are_read_and_written(self):
        for source, target in ((".vtk", ".msh"), (".mesh", ".vtu"), (".stl", ".vtp")):
            self.command(self.save("in" + source, TEXT[source]), "out" + target, "--angle", "10",
                         **self.how)
            self.assertGreaterEqual(len(self.result("out" + target)[1]), 4)

    def test_a_damaged_file_and_a_crash_are_told_apart(self):
        self.assert_fails(self.save("cut.vtp", TEXT[".vtp"][:-200]), "out.vtp",
                          cause="truncated(?!.*crashed)", **self.how)
        self.assert_fails(self.save("in.vtk", FALSE_COUNT), "out.vtp",
                          cause="crashed, or passed the limit of 10 s;", **self.how)

    def test_an_endless_reader_is_stopped(self):
        # A size below zero shortens the limit to 5 s.
        self.save("endless.py", b"from boundedremesh.files.guard import guarded\n"
                                b"def read(data): guarded(lambda: sum(range(10**18)), -1)\n")
        done = subprocess.run(
            [sys.executable, "-c", "import endless; from boundedremesh.files import guard; "
                                   "guard.rehearsed(endless.read, b'')"],
            capture_output=True, text=True, timeout=100, **self.how)
        self.assertRegex(done.stderr, "FileError: .*limit of 5 s")
