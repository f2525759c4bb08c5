# SPDX-License-Identifier: BSD-3-Clause
"""The plugin between pvpython and the pvserver named by the argument. Start it by isolated.sh."""

import os
import subprocess
import sys

from paraview import servermanager, simple

from checks import GEAR, PluginTest, main, mesh_of, update


class ClientServer(PluginTest):
    def setUp(self):
        self.assertEqual(os.environ.get("BOUNDEDREMESH_ISOLATED"), "1", "start it by isolated.sh")
        server = self.enterContext(subprocess.Popen(
            [sys.argv[1], "--dr", "--server-port=11111"], stdout=subprocess.PIPE, text=True))
        self.addCleanup(server.kill)
        self.assertTrue(any("Accepting connection" in line for line in server.stdout))
        simple.Connect("127.0.0.1", 11111)
        self.addCleanup(simple.Disconnect)

    def test_properties_reach_the_server_and_results_come_back(self):
        self.assertTrue(servermanager.ActiveConnection.IsRemote())
        gear = simple.XMLPolyDataReader(FileName=[GEAR])
        remesher = simple.BoundedRemesh(
            Input=gear, MaximumError=0.004, MinimumAngle=32, RegionArrayName="Face")
        update(remesher)
        self.assert_remeshed(remesher, mesh_of(gear), mesh_of(remesher), angle=32, error=0.004)
        self.assertEqual(remesher.CellData["Face"].GetRange(), (0, 3))


main(ClientServer)
