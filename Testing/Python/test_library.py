# SPDX-License-Identifier: BSD-3-Clause
"""The C interface, given what the rest of the package never gives it."""

import ctypes
import signal
import sys
import unittest
from unittest import mock

import numpy as np

from boundedremesh import library, to_polydata, vtk_filter
from boundedremesh.blocks import Block, Column
from boundedremesh.host import Host
from common import FACES, POINTS, Case, box

MESH = {"Points": POINTS, "Polygons": FACES}


class Requests(Case):
    def test_what_has_no_place_is_refused_by_name(self):
        for block, options, words in [
            (Block(MESH), {"MinimumAngel": 30}, "no option named \"MinimumAngel\""),
            (Block(MESH), {"MinimumAngle": "30"}, "MinimumAngle.*exactly one value"),
            (Block(MESH), {"RegionArrayName": 3}, "RegionArrayName.*exactly one value"),
            (Block(MESH), {"Strategy": 2}, "Strategy is 2"),
            (Block({**MESH, "Quads": FACES}), {}, "Quads.*no part of a mesh"),
            (Block({**MESH, "Points": POINTS.reshape(6, 2)}), {}, "Points.*three components"),
            (Block(MESH, [Column("Heat", POINTS, role=9)]), {}, "Heat.*out of range"),
            (Block(MESH, [Column("Heat", np.zeros(3))]), {}, "Heat.*3 values for 4 points"),
        ]:
            with self.subTest(words):
                outcome = library.run([block], options, Host())
                self.assertEqual((outcome.has_failed, outcome.blocks), (True, []))
                self.assertRegex(outcome.report["StatusMessage"], words)

    def test_rows_of_indices_are_cells(self):
        points, triangles = box([0, 0, 0], [1, 1, 1])
        quads = triangles.reshape(-1, 6)[:, [0, 1, 2, 5]]
        rows, flat = (library.run([Block({"Points": points, **cells})], {}, Host()).blocks[0].mesh
                      for cells in ({"Polygons": quads, "Lines": np.array([[0, 7]])},
                                    {"Polygons.Offsets": 4 * np.arange(7), "Polygons": quads,
                                     "Lines.Offsets": np.array([0, 2]), "Lines": np.array([0, 7])}))
        np.testing.assert_equal(rows, flat)

    def test_an_empty_error_of_the_host_is_a_lack_of_memory(self):
        self.assertIn("not enough memory",
                      library.run([], {}, Host(input_error="")).report["StatusMessage"])

    @unittest.skipUnless(sys.platform == "linux", "uses the C library")
    def test_a_signal_handler_that_was_set_from_c_stays(self):
        libc, calls = ctypes.CDLL(None), []
        handler = ctypes.CFUNCTYPE(None, ctypes.c_int)(calls.append)
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, lambda *_: calls.append("Python's")))
        libc.signal(signal.SIGINT, handler)
        library.run([Block(MESH)], {}, Host())
        signal.raise_signal(signal.SIGINT)
        self.assertEqual(calls, [signal.SIGINT])

    def test_a_cutter_that_names_no_corner_fails_the_run(self):
        turns = np.arange(5) * 0.4 * np.pi
        pentagon = Block({"Points": np.column_stack([np.cos(turns), np.sin(turns), 0 * turns]),
                          "Polygons": np.arange(5), "Polygons.Offsets": np.array([0, 5])})
        self.assertFalse(library.run([pentagon], {}, Host()).has_failed)
        self.assertTrue(
            library.run([pentagon], {}, Host(cut_polygon=lambda _: [0, 1, 7])).has_failed)


class PythonFilter(Case):
    """It decides as the compiled one does."""

    def test_a_repeated_array_name_counts_once(self):
        remesher = vtk_filter.RemeshAlgorithm()
        for name in ("a", "b", "a"):
            remesher.AddPreservedArrayName(name)
        self.assertEqual(remesher.GetNumberOfPreservedArrayNames(), 2)

    def test_a_lack_of_memory_has_the_librarys_words_and_hides_no_other_cause(self):
        for options, words in (({}, "memory.*edge lengths"), ({"RegionArrayName": "No"}, '"No"')):
            with mock.patch.object(vtk_filter, "fill_output", side_effect=[MemoryError, None]):
                outcome = vtk_filter._remesh(to_polydata(POINTS, FACES), None, options, Host())
            self.assertRegex(outcome.report["StatusMessage"], words)
