# SPDX-License-Identifier: BSD-3-Clause
"""The C interface, given what the rest of the package never gives it."""

import numpy as np

from boundedremesh import library
from boundedremesh.blocks import Block, Column
from boundedremesh.host import Host
from common import FACES, POINTS, Case

MESH = {"Points": POINTS, "Polygons": FACES}


class Requests(Case):
    def test_what_has_no_place_is_refused_by_name(self):
        for block, options, words in [
            (Block(MESH), {"MinimumAngel": 30}, "no option named \"MinimumAngel\""),
            (Block(MESH), {"MinimumAngle": "30"}, "MinimumAngle.*exactly one value"),
            (Block(MESH), {"RegionArrayName": 3}, "RegionArrayName.*exactly one value"),
            (Block(MESH), {"Strategy": 2}, "Strategy is 2"),
            (Block({**MESH, "Quads": FACES}), {}, "Quads.*no part of a mesh"),
            (Block(MESH, [Column("Heat", POINTS, role=9)]), {}, "Heat.*out of range"),
            (Block(MESH, [Column("Heat", np.zeros(3))]), {}, "Heat.*3 values for 4 points"),
        ]:
            with self.subTest(words):
                outcome = library.run([block], options, Host())
                self.assertEqual((outcome.has_failed, outcome.blocks), (True, []))
                self.assertRegex(outcome.report["StatusMessage"], words)

    def test_a_cutter_that_names_no_corner_fails_the_run(self):
        turns = np.arange(5) * 0.4 * np.pi
        pentagon = Block({"Points": np.column_stack([np.cos(turns), np.sin(turns), 0 * turns]),
                          "Polygons": np.arange(5), "Polygons.Offsets": np.array([0, 5])})
        self.assertFalse(library.run([pentagon], {}, Host()).has_failed)
        self.assertTrue(
            library.run([pentagon], {}, Host(cut_polygon=lambda _: [0, 1, 7])).has_failed)
