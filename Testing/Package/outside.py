# SPDX-License-Identifier: BSD-3-Clause
"""Runs programs as a user would, outside the build."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command, status=0, **variables):
    """Returns what a command prints. Nothing in its environment points at the build folder."""
    build = os.environ.get("BOUNDEDREMESH_BUILD_DIR", ROOT / "build")
    environment = {name: os.pathsep.join(part for part in value.split(os.pathsep)
                                         if not Path(part).is_relative_to(build))
                   for name, value in os.environ.items()}
    done = subprocess.run(command, env={**environment, **variables}, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == status, f"{command} ended with {done.returncode}:\n{done.stdout}"
    return done.stdout
