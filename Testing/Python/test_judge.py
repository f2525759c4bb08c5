# SPDX-License-Identifier: BSD-3-Clause
"""The judge, on cases with known answers."""

import unittest

import judge
import numpy as np

SQUARE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0.0]]), np.array([[0, 1, 2], [0, 2, 3]])


class Distance(unittest.TestCase):
    def assert_brackets(self, a, b, distance):
        for pair in ((a, b), (b, a)):
            bracket = judge.hausdorff(*pair, width=1e-8)
            self.assertLessEqual(bracket.lower, distance + 1e-14)
            self.assertGreaterEqual(bracket.upper, distance - 1e-14)
            self.assertLessEqual(bracket.upper - bracket.lower, 1e-8 * judge.diagonal(pair[0]))

    def test_largest_distance_inside_a_face(self):
        # Without its middle quarter, a triangle is farthest from itself at that quarter's incentre.
        corners = np.array([[0, 0, 0], [8, 0, 0], [0, 6, 0.0]])
        points = np.vstack([corners, (corners + np.roll(corners, -1, axis=0)) / 2])
        self.assert_brackets((points, np.array([[0, 1, 2]])),
                             (points, np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])), 1)

    def test_other_triangulation_of_the_same_square(self):
        self.assert_brackets(judge.shape("cuboid"), judge.shape("cuboid"), 0)
        self.assert_brackets(SQUARE, (SQUARE[0], np.array([[0, 1, 3], [1, 2, 3]])), 0)

    def test_far_from_the_origin(self):
        low, high = ((SQUARE[0] + [5e6, 5e6, z], SQUARE[1]) for z in (0, 0.25))
        self.assert_brackets(low, high, 0.25)
        self.assertAlmostEqual(judge.rms_distance(low, high), 0.25)

    def test_rms_of_a_slope(self):
        slope = SQUARE[0] + SQUARE[0][:, :1] * [0, 0, 0.01], SQUARE[1]
        self.assertAlmostEqual(judge.rms_distance(SQUARE, slope), 0.01 / np.sqrt(3), delta=1e-4)


class Figures(unittest.TestCase):
    def test_topology_of_the_shapes(self):
        # Euler number, components, boundary loops, non-manifold edges, misoriented edges
        for name, expected in {
            "sphere": (2, 1, 0, 0, 0), "torus": (0, 1, 0, 0, 0), "cuboid": (2, 1, 0, 0, 0),
            "sliver_cylinder": (2, 1, 0, 0, 0), "cone": (2, 1, 0, 0, 0),
            "thin_tube": (2, 1, 0, 0, 0), "wavy_sheet": (1, 1, 1, 0, 0),
            "wavy_sheet_with_holes": (-1, 1, 3, 0, 0), "moebius_strip": (0, 1, 1, 0, 4),
            "two_sheets": (2, 2, 2, 0, 0), "three_sheets_on_one_edge": (1, 1, 1, 6, 0),
        }.items():
            with self.subTest(name):
                mesh = judge.shape(name)
                f = judge.measure(mesh)
                self.assertEqual((f.euler_number, f.components, f.boundary_loops,
                                  f.non_manifold_edges, f.misoriented_edges), expected)
                self.assertEqual((f.folded_edges, judge.crossing_pairs(mesh)), (0, 0))

    def test_angles_and_area(self):
        f = judge.measure(judge.shape("cuboid"))
        np.testing.assert_allclose([f.minimum_angle, f.mean_minimum_angle, f.maximum_angle, f.area],
                                   [45, 45, 90, 6])

    def test_crossings_are_exact(self):
        base = [[0, 0, 0], [1, 0, 0], [0, 1, 0]]
        for name, others, face, expected in [
            ("through", [[.2, .2, -1], [.2, .2, 1], [2, 2, 1]], [3, 4, 5], 1),
            ("touching", [[.2, .2, 0], [.2, .2, 1], [2, 2, 1]], [3, 4, 5], 1),
            ("a hair above", [[.2, .2, 1e-30], [.2, .2, 1], [2, 2, 1]], [3, 4, 5], 0),
            ("inside, in the plane", [[.1, .1, 0], [.2, .1, 0], [.1, .2, 0]], [3, 4, 5], 1),
            ("beside, in the plane", [[1, 1, 0], [.6, .6, 0], [1, .6, 0]], [3, 4, 5], 0),
            ("through from a shared point", [[.2, .2, -1], [.2, .2, 1]], [0, 3, 4], 1),
            ("folded flat", [[.5, .5, 0]], [1, 0, 3], 1),
            ("nearly folded flat", [[.5, .5, 1e-30]], [1, 0, 3], 0),
        ]:
            with self.subTest(name):
                mesh = np.array(base + others), np.array([[0, 1, 2], face])
                self.assertEqual(judge.crossing_pairs(mesh), expected)
        self.assertEqual(judge.measure(mesh).folded_edges, 1)

    def test_a_fold_is_new_unless_the_input_has_one_there(self):
        points = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 1, 0.1], [0, -1, 0]])
        folded, flat = ((points, np.array([[0, 1, 2], [1, 0, apex]])) for apex in (3, 4))
        self.assertEqual(judge.farthest_new_fold(folded, folded), 0)
        self.assertEqual(judge.farthest_new_fold(folded, flat), 0)
        self.assertEqual(judge.farthest_new_fold(flat, folded), np.inf)
        self.assertAlmostEqual(judge.farthest_new_fold(folded, (points + [0, 0, 3], folded[1])), 3)

    def test_a_face_is_turned_unless_one_within_reach_agrees(self):
        points, faces = cube = judge.shape("cuboid")
        turned = points, np.vstack([faces[:3, ::-1], faces[3:]])
        self.assertEqual(judge.turned_faces(cube, cube, 0.01), 0)
        self.assertEqual(judge.turned_faces(cube, turned, 0.01), 3)
        self.assertEqual(judge.turned_faces(cube, turned, 1.01), 0)

    def test_creases(self):
        points, faces = cube = judge.shape("cuboid")
        without_top = points, faces[(points[faces][:, :, 2] < 1).any(axis=1)]
        self.assertEqual(judge.creases_kept(cube, cube), 1)
        self.assertAlmostEqual(judge.creases_kept(cube, without_top), 8 / 12, delta=0.01)
