# SPDX-License-Identifier: BSD-3-Clause
"""Plays Panel.xml in the real GUI: gui.py PARAVIEW test|pictures.

"test" compares the view with its baseline. "pictures" renews the baseline and the manual's
screenshot instead.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from xml.etree import ElementTree

from looks import assert_looks_like

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BASELINE = ROOT / "Data" / "Baseline" / "Panel.png"


def command(paraview, folder, *options):
    return [paraview, "-qwindowgeometry", "1400x1000+0+0", "--dr",
            f"--data={ROOT / 'Data' / 'gear.vtp'}", f"--test-directory={folder}", *options]


def play(paraview, folder):
    """Returns a picture of the view, which ParaView saves when it lacks the baseline."""
    picture = folder / BASELINE.name
    picture.unlink(missing_ok=True)
    done = subprocess.run(command(paraview, folder, f"--test-script={HERE / 'Panel.xml'}",
                                  f"--test-baseline={folder / 'absent' / BASELINE.name}", "--exit"),
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode not in (0, 1) or not re.search(r"is finished.*true", done.stdout):
        sys.exit(f"{done.stdout}\nParaView failed to play Panel.xml")
    return picture


def take_screenshot(paraview, folder):
    # ParaView starts afresh for each script, so the two are joined.
    script = ElementTree.parse(HERE / "Panel.xml")
    script.getroot().extend(ElementTree.parse(HERE / "Screenshot.xml").getroot())
    script.write(folder / "Joined.xml")
    with subprocess.Popen(command(paraview, folder, f"--test-script={folder / 'Joined.xml'}"),
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as gui:
        try:
            verdict = next((line for line in gui.stdout if "is finished" in line), "")
            if "true" not in verdict:
                sys.exit("ParaView failed to play Panel.xml and Screenshot.xml")
            time.sleep(2)
            subprocess.run(["import", "-window", "root", "-strip",
                            ROOT / "docs" / "images" / "paraview.png"], check=True)
        finally:
            gui.kill()


if __name__ == "__main__":
    paraview, action = sys.argv[1:]
    if action == "test":
        assert_looks_like(play(paraview, Path.cwd()), BASELINE)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copy(play(paraview, Path(scratch)), BASELINE)
            take_screenshot(paraview, Path(scratch))
