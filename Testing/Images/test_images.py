# SPDX-License-Identifier: BSD-3-Clause
"""Compares renderings of remeshed models with baselines, and checks that the comparison can fail.

Each rendering is left in the working folder.
"""

import unittest
from pathlib import Path

from scenes import (
    BASELINES, SCENES, assert_matches, make_renderer, read_model, remeshed, render, write_image)


def render_gear(stretch):
    renderer = make_renderer(read_model("gear"), "gear")
    renderer.GetActors().GetLastActor().SetScale(stretch, 1, 1)
    return render([renderer])


class Images(unittest.TestCase):
    def test_scenes_match_their_baselines(self):
        for name, (model, properties) in SCENES.items():
            with self.subTest(name):
                image = render([make_renderer(remeshed(model, properties), model)])
                write_image(image, f"{name}.png")
                assert_matches(image, BASELINES / f"{name}.png")

    def test_a_stretch_of_one_percent_fails(self):
        baseline = Path("Unstretched.png")
        write_image(render_gear(1), baseline)
        assert_matches(render_gear(1), baseline)
        with self.assertRaisesRegex(AssertionError, "differs from"):
            assert_matches(render_gear(1.01), baseline)

    def test_a_missing_baseline_fails_and_is_not_made(self):
        baseline = Path("Missing.png")
        with self.assertRaisesRegex(AssertionError, "is missing"):
            assert_matches(render_gear(1), baseline)
        self.assertFalse(baseline.exists())


if __name__ == "__main__":
    unittest.main()
