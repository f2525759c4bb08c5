# SPDX-License-Identifier: BSD-3-Clause
"""Files that ask for endless time or memory are refused, with the limit that they pass."""

import gzip
import os
import signal

from boundedremesh.files import FileError
from boundedremesh.files.guard import guarded
from common import FileCase, text_files

TEXT = text_files()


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
        data = TEXT[".vtk"] + b"POINT_DATA 4\nFIELD f 1\na\n1\n2000000000\nstring\na\n"
        self.assert_fails(self.save("in.vtk", data), "out.vtp", cause="limit of 2 s or 512 MiB")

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
