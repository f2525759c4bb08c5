# SPDX-License-Identifier: BSD-3-Clause
"""What the tests of the plugin share."""

import sys
import unittest
from pathlib import Path

import judge
from paraview import servermanager, simple

ROOT = Path(__file__).resolve().parents[2]
GEAR = str(ROOT / "Data" / "gear.vtp")


def update(remesher, time=None):
    """Runs the filter and fetches its results, which ParaView leaves to the script."""
    remesher.UpdatePipeline(time)
    remesher.UpdatePropertyInformation()


def mesh_of(source):
    """The triangles of a pipeline object, joined over its ranks and blocks."""
    surface = simple.ExtractSurface(Input=simple.MergeBlocks(Input=source, MergePoints=0))
    return judge.welded(judge.triangles_of(servermanager.Fetch(surface)))


class PluginTest(unittest.TestCase):
    def assert_remeshed(self, remesher, before, after, angle=35, error=0.002):
        """Checks a closed surface by the independent judge, and the reported figures against it."""
        tolerance = error * judge.diagonal(before)
        distance = judge.hausdorff(before, after, error / 2000)
        figures = judge.measure(after)
        self.assertEqual(remesher.Status, "AngleReached", remesher.StatusMessage)
        self.assertAlmostEqual(remesher.AbsoluteTolerance / tolerance, 1)
        self.assertLessEqual(distance.upper, tolerance)
        self.assertLessEqual(distance.lower, remesher.AchievedError)
        self.assertLessEqual(remesher.AchievedError, remesher.AbsoluteTolerance)
        self.assertGreaterEqual(figures.minimum_angle, angle)
        self.assertAlmostEqual(figures.minimum_angle, remesher.AchievedMinimumAngle, places=5)
        self.assertEqual(figures.boundary_edges, 0)
        self.assertEqual(figures.euler_number, judge.measure(before).euler_number)


def main(*cases):
    """Runs test cases. It returns on success, because pvpython fails on sys.exit(0) after it has
    rendered."""
    suite = unittest.TestSuite(map(unittest.defaultTestLoader.loadTestsFromTestCase, cases))
    result = unittest.TextTestRunner(stream=sys.__stderr__, verbosity=2).run(suite)
    if not result.wasSuccessful() or not result.testsRun:
        sys.exit(1)
