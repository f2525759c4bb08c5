# SPDX-License-Identifier: BSD-3-Clause
"""What a type checker makes of remesh()."""

import re
import subprocess
import sys

from common import Case

SCRIPT = b"""
import numpy as np
from boundedremesh import remesh

class Surface:
    def GetPolys(self) -> object: ...

points, faces = np.zeros((3, 3)), [[0, 1, 2]]
reveal_type(remesh(points, faces, strategy="published", point_data={"T": [1, 2, 3]}).point_data)
reveal_type(remesh((points, faces)).faces)
reveal_type(remesh(Surface(), region_array_name="Side"))
remesh(points, faces, strategy="fast")
remesh(points, faces, minimum_angel=30)
remesh(Surface(), minimum_angle="30")
"""


class Types(Case):
    def test_results_are_known_and_wrong_keywords_are_found(self):
        printed = subprocess.run([sys.executable, "-m", "mypy", self.save("use.py", SCRIPT)],
                                 cwd=self.folder, capture_output=True, text=True).stdout
        for line, kind in ((9, r"dict\[.*str, numpy.ndarray"), (10, "numpy.ndarray"),
                           (11, "use.Surface")):
            self.assertRegex(printed, rf'use.py:{line}: note: Revealed type is "[a-z.]*{kind}')
        self.assertEqual(set(re.findall(r"(?m)^(.*): error", printed)),
                         {"use.py:12", "use.py:13", "use.py:14"}, printed)
