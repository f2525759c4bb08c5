# SPDX-License-Identifier: BSD-3-Clause
"""The plugin in pvbatch. The argument is the number of ranks that it was started with."""

import sys

import judge
from paraview import servermanager, simple

from checks import PluginTest, main, mesh_of, update


class Batch(PluginTest):
    def test_remeshes_a_sphere_that_is_spread_over_the_ranks(self):
        ranks = servermanager.ActiveConnection.GetNumberOfDataPartitions()
        self.assertEqual(ranks, int(sys.argv[1]))
        sphere = simple.Sphere(ThetaResolution=48, PhiResolution=32)
        remesher = simple.BoundedRemesh(Input=sphere)
        update(remesher)
        # The pieces of the input meet only up to rounding. Those of the output must meet exactly.
        points, triangles = mesh_of(sphere)
        closed = judge.welded((points.round(12), triangles))
        self.assert_remeshed(remesher, closed, mesh_of(remesher))


main(Batch)
