# SPDX-License-Identifier: BSD-3-Clause
"""Runs the examples of the manual, each page's in order, in a copy of Data."""

import re
import shutil
import subprocess
import sys

from boundedremesh import arguments
from common import ROOT, Case
from test_api import KEYWORDS


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


class Examples(Case):
    def run_blocks(self, name, language, interpreter):
        blocks = re.findall(rf"(?s)```{language}\n(.*?)```", page(name))
        self.assertTrue(blocks)
        shutil.copytree(ROOT / "Data", self.folder / "Data")
        done = subprocess.run([*interpreter, "-c", "\n".join(blocks)], cwd=self.folder,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_python(self):
        self.assertIn("AngleReached", self.run_blocks("python.md", "python", [sys.executable]))
        for keyword in KEYWORDS:
            self.assertIn(f"`{keyword}`", page("python.md"))

    def test_recipes(self):
        printed = self.run_blocks("recipes.md", "python", [sys.executable])
        self.assertIn("tetrahedra", printed)

    def test_command(self):
        self.assertIn("AngleReached", self.run_blocks("command.md", "sh", ["sh", "-e"]))
        for flag in re.findall(r"(?m)^  (--[a-z-]+)", arguments.parser().format_help()):
            self.assertIn(f"`{flag}", page("command.md"))
