# SPDX-License-Identifier: BSD-3-Clause
"""exchange.py STATE PLUGIN...: in pvbatch, loads the state file or else makes it, and prints what
the filter looks like and what it gives."""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np
from paraview import servermanager, simple

from checks import GEAR, mesh_of, update

state, *plugins = sys.argv[1:]
for plugin in plugins:
    simple.LoadPlugin(plugin, ns=vars(simple))
if Path(state).exists():
    simple.LoadState(state)
else:
    blocks = [simple.XMLPolyDataReader(FileName=[GEAR]), simple.Sphere(Center=[5, 0, 0])]
    simple.BoundedRemesh(registrationName="Remeshed", Input=simple.GroupDatasets(Input=blocks),
                         MaximumError=0.004, RegionArrayName="Face", GenerateQualityArrays=1,
                         OutputPointsPrecision="Double")
    simple.SaveState(state)
remesher = simple.FindSource("Remeshed")
update(remesher)

manager = servermanager.ProxyManager().GetProxyDefinitionManager()
definition = manager.GetProxyDefinition("filters", "BoundedRemesh")
tooltips = {name: remesher.SMProxy.GetProperty(name).GetDocumentation().GetDescription().split()
            for name in remesher.ListProperties()}
print("found", json.dumps({
    "class": definition.GetAttribute("class"),
    "help": [remesher.SMProxy.GetXMLLabel(), tooltips,
             remesher.SMProxy.GetDocumentation().GetDescription().split()],
    "values": {name: str(getattr(remesher, name)) for name in tooltips if name != "Input"},
    "arrays": [data.keys() for data in (remesher.PointData, remesher.CellData, remesher.FieldData)],
    "mesh": [hashlib.sha1(np.ascontiguousarray(part)).hexdigest() for part in mesh_of(remesher)]}))
