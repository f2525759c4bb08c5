# SPDX-License-Identifier: BSD-3-Clause
"""Compares renderings of remeshed models with baselines, and checks that the comparison can fail.

Each rendering is left in the working folder.
"""

import unittest
from pathlib import Path

from looks import assert_looks_like
from scenes import BASELINES, SCENES, make_renderer, remeshed, render, write_image


def draw(name, renderer):
    write_image(render([renderer]), f"{name}.png")
    return Path(f"{name}.png")


def draw_gear(name, change=lambda actor: None, **properties):
    renderer = make_renderer(remeshed("gear", properties), "gear")
    change(renderer.GetActors().GetLastActor())
    return draw(name, renderer)


class Images(unittest.TestCase):
    def test_scenes_match_their_baselines(self):
        for name, (model, properties) in SCENES.items():
            with self.subTest(name):
                picture = draw(name, make_renderer(remeshed(model, properties), model))
                assert_looks_like(picture, BASELINES / f"{name}.png")

    def test_a_stretch_of_one_percent_a_turn_and_a_finer_mesh_fail(self):
        for cause, picture in (
                ("extent", draw_gear("Stretched", lambda actor: actor.SetScale(1.01, 1, 1))),
                ("outline", draw_gear("Turned", lambda actor: actor.RotateZ(2))),
                ("density", draw_gear("Finer", MaximumEdgeLength=0.18))):
            with self.subTest(cause), self.assertRaisesRegex(AssertionError, f"the {cause} "):
                assert_looks_like(picture, BASELINES / "Gear.png")

    def test_a_missing_baseline_fails_and_is_not_made(self):
        baseline = Path("Missing.png")
        with self.assertRaisesRegex(AssertionError, "is missing"):
            assert_looks_like(BASELINES / "Gear.png", baseline)
        self.assertFalse(baseline.exists())


if __name__ == "__main__":
    unittest.main()
