# SPDX-License-Identifier: BSD-3-Clause
"""Whatever a release offered is still there, and what it saved still opens."""

import json
import sys
import unittest
from pathlib import Path

import offered

RELEASES = {path.with_suffix(""): json.loads(path.read_text("utf-8"))
            for path in sorted(Path(__file__).parent.glob("*.json"))}


class Case(unittest.TestCase):
    def assert_offered(self, kind):
        now = set(kind())
        self.assertTrue(RELEASES)
        for path, release in RELEASES.items():
            with self.subTest(kind=kind.__name__, release=path.name):
                self.assertGreater(len(release["names"][kind.__name__]), 5)
                self.assertEqual(set(release["names"][kind.__name__]) - now, set())


class Names(Case):
    def test_every_name(self):
        for kind in (offered.cxx, offered.python, offered.flags, offered.json_keys, offered.arrays):
            self.assert_offered(kind)


class ParaView(Case):
    def test_every_property(self):
        self.assert_offered(offered.paraview)

    def test_state_files_and_traces(self):
        from paraview import simple
        for path, release in RELEASES.items():
            for load in (lambda: simple.LoadState(f"{path}.pvsm"),
                         lambda: exec(Path(f"{path}.trace").read_text("utf-8"), {})):
                simple.ResetSession()
                load()
                remesher = simple.FindSource("Remeshed")
                remesher.UpdatePipeline()
                remesher.UpdatePropertyInformation()
                self.assertEqual(remesher.Status, "AngleReached")
                self.assertGreater(remesher.GetDataInformation().GetNumberOfCells(), 50)
                # A property that is newer than the file has its default.
                fresh = simple.BoundedRemesh(Input=remesher.Input, **release["settings"])
                for name in fresh.ListProperties():
                    if name != "Input" and not fresh.GetProperty(name).GetInformationOnly():
                        self.assertEqual(getattr(remesher, name), getattr(fresh, name), name)


# pvpython can fail on sys.exit(0).
if not unittest.main(exit=False).result.wasSuccessful():
    sys.exit(1)
