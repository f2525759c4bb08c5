# SPDX-License-Identifier: BSD-3-Clause
"""Compares pictures of meshes by their outline and by how dense their edges are.

Another compiler or Eigen gives another mesh of the same quality, and another VTK other pixels.
"""

from pathlib import Path

import numpy as np
from vtkmodules.vtkIOImage import vtkPNGReader

# About twice the largest differences between Debian 12 and sid.
LIMITS = {"outline": 0.025, "extent": 0.007, "density of edges": 0.2}


def read_pixels(path):
    reader = vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    width, height, _ = reader.GetOutput().GetDimensions()
    values = np.array(reader.GetOutput().GetPointData().GetScalars(), dtype=float)
    return values.reshape(height, width, -1)[:, :, :3]


def measure(pixels):
    """Which pixels show the mesh; their spread along both axes; the share of edges among them in
    each quarter of the picture."""
    covered = np.abs(pixels - pixels[-1, -1]).max(axis=2) > 16
    is_edge = covered & (pixels[:, :, 0] < 0.5 * pixels[:, :, 2])
    edges, areas = (np.array([part.sum() for half in np.array_split(mask, 2)
                              for part in np.array_split(half, 2, axis=1)])
                    for mask in (is_edge, covered))
    return covered, np.argwhere(covered).std(axis=0), edges / areas.clip(1)


def differences(picture, baseline):
    """Each as a fraction of what the baseline has."""
    ours, theirs = read_pixels(picture), read_pixels(baseline)
    assert ours.shape == theirs.shape, "the sizes differ"
    (covered, spread, edges), expected = measure(ours), measure(theirs)
    return {"outline": (covered != expected[0]).sum() / expected[0].sum(),
            "extent": np.abs(spread / expected[1] - 1).max(),
            "density of edges": np.abs(edges / expected[2] - 1).max()}


def assert_looks_like(picture, baseline):
    assert Path(baseline).is_file(), f"{baseline} is missing; ./run pictures makes it"
    for name, difference in differences(picture, baseline).items():
        assert difference <= LIMITS[name], (
            f"the {name} differs from {baseline} by {difference:.1%}; if the change is meant, "
            "./run pictures renews the baselines")
