# SPDX-License-Identifier: BSD-3-Clause
"""The picture's renderer, and the demo, which saves a picture."""

import os
import subprocess
import sys
from pathlib import Path

import judge
import numpy as np

from boundedremesh.picture import View
from boundedremesh.raster import Camera, rasterize
from common import ROOT, Case, text_files


class Renderer(Case):
    def test_nearest_triangle_wins_in_any_order(self):
        level = [[0, 0, 5], [20, 0, 5], [0, 20, 5]]
        rising = [[0, 0, 0.5], [20, 0, 20.5], [0, 20, 0.5]]
        for corners, left in (([level, rising], 1), ([rising, level], 0)):
            owner, depth = rasterize(np.array(corners), (10, 10))
            np.testing.assert_array_equal(owner, [[left] * 5 + [1 - left] * 5] * 10)
            np.testing.assert_allclose(depth[3], np.minimum(np.arange(10) + 0.5, 5))

    def test_error_map_shows_the_true_distance(self):
        points, faces = judge.shape("sphere")
        camera = Camera.facing(points, (60, 80))
        inner = View(camera, 0.9 * points, faces)
        distances = inner.distances_to(View(camera, points, faces)) / camera.scale
        np.testing.assert_allclose(distances[inner.owner >= 0], 0.1, rtol=0.02)
        self.assertTrue(np.isnan(distances[0, 0]))
        disc = np.pi * (0.9 * camera.scale) ** 2
        self.assertAlmostEqual((inner.owner >= 0).sum() / disc, 1, delta=0.03)


class Demo(Case):
    def test_prints_figures_and_saves_a_picture_of_four_panels(self):
        from matplotlib.image import imread

        source = self.save("torus.obj", text_files(*judge.shape("torus"))[".obj"])
        (self.folder / "bin").symlink_to(Path(os.environ["BOUNDEDREMESH_BUILD_DIR"], "bin"))
        printed = subprocess.check_output(
            [sys.executable, ROOT / "Clients" / "demo.py", source, "--error", "1%"], text=True,
            env={**os.environ, "BOUNDEDREMESH_BUILD_DIR": str(self.folder), "DISPLAY": ""})
        self.assertRegex(printed, r"(?s)before +after.*AngleReached.*torus\.png")
        self.assertTrue((self.folder / "demo" / "torus-remeshed.vtp").exists())
        image = imread(self.folder / "demo" / "torus.png")[:, :, :3]
        for half in np.array_split(np.ptp(image, axis=2) > 0.1, 2):
            for panel in np.array_split(half, 2, axis=1):
                self.assertGreater(panel.mean(), 0.05)
