# SPDX-License-Identifier: BSD-3-Clause
"""test_exchange.py PVBATCH COMPILED PYTHON: state files move between the two plugins."""

import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PVBATCH, COMPILED, PYTHON = sys.argv[1:]


class Exchange(unittest.TestCase):
    def session(self, state, *plugins):
        done = subprocess.run([PVBATCH, "--dr", Path(__file__).with_name("exchange.py"), state,
                               *plugins], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotRegex(done.stderr, "ERR|WARN")
        found = json.loads(re.search("found (.*)", done.stdout)[1])
        return found.pop("class"), found

    def test_each_opens_what_the_other_saved_and_gives_the_same(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        for index, plugins in enumerate(((COMPILED, PYTHON), (PYTHON, COMPILED))):
            classes, (saved, opened) = zip(*(self.session(f"{folder}/{index}.pvsm", plugin)
                                             for plugin in plugins))
            self.assertEqual(set(classes),
                             {"vtkBoundedRemeshFilter", "BoundedRemesh.BoundedRemesh"})
            self.assertEqual(saved["values"]["Status"], "AngleReached")
            self.assertEqual(opened, saved)


unittest.main(argv=sys.argv[:1])
