# SPDX-License-Identifier: BSD-3-Clause
"""The plugin in pvpython."""

import contextlib
import os
import re
import shutil
import tempfile
from pathlib import Path

import numpy as np
from paraview import servermanager, simple, smtrace
from vtkmodules.vtkCommonCore import vtkCommand

import boundedremesh
from boundedremesh.options import OPTIONS
from checks import GEAR, ROOT, PluginTest, main, mesh_of, update

# The compiled filter shows its methods only once its wrapper is loaded.
hasattr(boundedremesh, "vtkBoundedRemeshFilter")

PROPERTIES = sorted(option.name for option in OPTIONS.values())

# A value for every property that is not its default.
CHANGED = dict(
    BoundaryMode="Fixed", ErrorIsAbsolute=1, FeatureSensitivity=0.4, FeatureSimilarity=0.2,
    FinalRelocation=0, FrozenArrayName="Face", GenerateQualityArrays=1, InitialSimplification=0,
    MaximumEdgeLength=5, MaximumError=0.01, MaximumNumberOfPoints=90000, MinimumAngle=0,
    MinimumAngleImprovement=0.2, NumberOfThreads=1, OutputPointsPrecision="Double",
    PreventSelfIntersections=0, RegionArrayName="Face", RelocationFactor=0.8,
    RelocationIterations=3, SamplesPerFace=12, SizingArrayName="Size", Strategy="Published",
    PreserveThinParts=0, TimeLimit=200, WeldTolerance=1e-7, ErrorArrayName="Size",
    PreservedArrayNames=["Size"], MaximumArrayError=0.1, PreserveTextureCoordinates=0,
    KeepEmbeddedCells=1, PointsOnSurface=1, PartMode="Conforming", ContactDistance=0.25)


def gear():
    return simple.XMLPolyDataReader(FileName=[GEAR])


def sphere(**properties):
    return simple.Sphere(ThetaResolution=32, PhiResolution=24, **properties)


def settings_of(remesher):
    return {option.name: getattr(remesher, f"Get{option.name}")() for option in OPTIONS.values()
            if option.kind != "list"}


class Session(PluginTest):
    def setUp(self):
        simple.ResetSession()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Properties(Session):
    def test_defaults_are_those_of_the_table(self):
        remesher = simple.BoundedRemesh(Input=gear())
        for option in OPTIONS.values():
            with self.subTest(option.name):
                self.assertIn(option.name, remesher.ListProperties())
                held = remesher.SMProxy.GetProperty(option.name)
                self.assertEqual([held.GetElement(i) for i in range(held.GetNumberOfElements())],
                                 {"str": [""], "list": []}.get(option.kind, [option.default]))

    def test_every_property_reaches_the_class(self):
        changed = {**CHANGED, "TargetEdgeLength": 3, "TargetNumberOfPoints": 50,
                   "PartArrayName": "Face"}  # never run
        self.assertEqual(sorted(changed), PROPERTIES)
        remesher = simple.BoundedRemesh(Input=gear(), **changed)
        self.assertEqual(remesher.GetClientSideObject().GetPreservedArrayName(0), "Size")
        numbered = {**changed, "BoundaryMode": 1, "OutputPointsPrecision": 1, "Strategy": 0,
                    "PartMode": 1}
        self.assertEqual(settings_of(remesher.GetClientSideObject()),
                         {name: value for name, value in numbered.items()
                          if not isinstance(value, list)})

    def test_every_property_has_a_tooltip_and_a_row_in_the_manual(self):
        remesher = simple.BoundedRemesh(Input=gear())
        manual = (ROOT / "docs" / "properties.md").read_text("utf-8")
        for name in PROPERTIES:
            with self.subTest(name):
                tooltip = remesher.SMProxy.GetProperty(name).GetDocumentation().GetDescription()
                self.assertGreater(len(tooltip.split()), 5)
                self.assertIn(f"| `{name}` |", manual)

    def test_drop_downs_offer_the_arrays_that_fit(self):
        source = simple.Calculator(Input=gear(), ResultArrayName="Size", Function="0.5")
        source = simple.Calculator(Input=source, ResultArrayName="Vector", Function="coords")
        source.UpdatePipeline()
        remesher = simple.BoundedRemesh(Input=source)
        for name, offered in (("RegionArrayName", ["Face"]), ("FrozenArrayName", ["Face"]),
                              ("ErrorArrayName", ["Size"]), ("SizingArrayName", ["Size", "Face"])):
            domain = remesher.SMProxy.GetProperty(name).FindDomain("vtkSMArrayListDomain")
            self.assertEqual([domain.GetString(i) for i in range(domain.GetNumberOfStrings())],
                             ["", *offered])
            self.assertEqual(getattr(remesher, name), "")

    def test_sizes_on_cells_stay_on_cells(self):
        source = simple.Calculator(Input=simple.Plane(), AttributeType="Cell Data",
                                   ResultArrayName="cell_size", Function="-1")
        remesher = simple.BoundedRemesh(Input=source, SizingArrayName="cell_size")
        update(remesher)
        self.assertIn('The cell array "cell_size" holds -1 at cell 0', remesher.StatusMessage)

    def test_all_that_auto_convert_offers_can_be_used(self):
        convert = servermanager.vtkSMInputArrayDomain.SetAutomaticPropertyConversion
        convert(True)
        self.addCleanup(convert, False)
        source = simple.Calculator(Input=simple.Plane(), ResultArrayName="Vector",
                                   Function="iHat + 2 * jHat + 2 * kHat")
        source = simple.Calculator(Input=source, AttributeType="Cell Data", ResultArrayName="One",
                                   Function="1")
        source = simple.PassArrays(Input=source, PointDataArrays=["Vector"], CellDataArrays=["One"])
        source.UpdatePipeline()
        remesher = simple.BoundedRemesh(Input=source)
        for name in ("RegionArrayName", "FrozenArrayName", "SizingArrayName"):
            domain = remesher.SMProxy.GetProperty(name).FindDomain("vtkSMArrayListDomain")
            offered = [domain.GetString(i) for i in range(domain.GetNumberOfStrings())]
            self.assertLessEqual({"One", "Vector_Y", "Vector_Magnitude"}, set(offered))
            for array in offered:
                setattr(remesher, name, array)
                update(remesher)
                self.assertNotEqual(remesher.Status, "Failed", remesher.StatusMessage)


class Results(Session):
    def test_remeshes_and_follows_a_changed_property(self):
        source = gear()
        remesher = simple.BoundedRemesh(Input=source)
        update(remesher)
        self.assert_remeshed(remesher, mesh_of(source), mesh_of(remesher))
        remesher.MaximumError = 0.005
        update(remesher)
        self.assert_remeshed(remesher, mesh_of(source), mesh_of(remesher), error=0.005)

    def test_a_failure_is_reported_and_can_be_mended(self):
        remesher = simple.BoundedRemesh(Input=sphere(), RegionArrayName="Absent")
        update(remesher)
        self.assertEqual(remesher.Status, "Failed")
        self.assertIn("Absent", remesher.StatusMessage)
        remesher.RegionArrayName = ""
        update(remesher)
        self.assertEqual((remesher.Status, remesher.StatusMessage), ("AngleReached", ""))

    def test_a_grid_is_refused_with_the_remedy(self):
        remesher = simple.BoundedRemesh(Input=simple.Clip(Input=sphere()))
        update(remesher)
        self.assertEqual(remesher.Status, "Failed")
        self.assertRegex(remesher.StatusMessage, "vtkUnstructuredGrid.*Apply Extract Surface")

    def test_progress_rises_in_small_steps(self):
        knot = simple.XMLPolyDataReader(FileName=[str(ROOT / "Data" / "knot.vtp")])
        remesher = simple.BoundedRemesh(Input=knot)
        shown = []
        remesher.GetClientSideObject().AddObserver(
            vtkCommand.ProgressEvent, lambda caller, _: shown.append(caller.GetProgress()))
        update(remesher)
        steps = np.diff([0, *shown, 1])
        self.assertGreaterEqual(steps.min(), 0)
        self.assertLessEqual(steps.max(), 0.2)

    def test_composite_data_keeps_its_blocks_and_shares_one_tolerance(self):
        for kind in ("vtkMultiBlockDataSet", "vtkPartitionedDataSetCollection"):
            with self.subTest(kind):
                group = simple.GroupDatasets(Input=[sphere(), sphere(Center=[3, 0, 0], Radius=1)])
                group.OutputType = kind
                group.BlockNames = ["small", "large"]
                remesher = simple.BoundedRemesh(Input=group)
                update(remesher)
                before, after = (source.GetClientSideObject().GetOutputDataObject(0)
                                 for source in (group, remesher))
                self.assertEqual(after.GetClassName(), before.GetClassName())
                self.assertEqual([after.GetMetaData(i).Get(after.NAME()) for i in range(2)],
                                 ["small", "large"])
                self.assert_remeshed(remesher, mesh_of(group), mesh_of(remesher))

    def test_each_time_step_is_remeshed(self):
        steps = [sphere(Radius=radius) for radius in (1, 2, 3)]
        files = [str(self.folder / f"step{index}.vtp") for index in range(len(steps))]
        for file, step in zip(files, steps):
            simple.SaveData(file, step, DataMode="Binary")
        remesher = simple.BoundedRemesh(Input=simple.XMLPolyDataReader(FileName=files))
        for time, step in enumerate(steps):
            update(remesher, time)
            output = simple.TrivialProducer()
            output.GetClientSideObject().SetOutput(
                remesher.GetClientSideObject().GetOutputDataObject(0))
            self.assert_remeshed(remesher, mesh_of(step), mesh_of(output))


class Replay(Session):
    def make_pipeline(self):
        sized = simple.Calculator(Input=gear(), ResultArrayName="Size", Function="9")
        remesher = simple.BoundedRemesh(registrationName="Remeshed", Input=sized, **CHANGED)
        update(remesher)
        return remesher

    def assert_replays(self, replay):
        original = simple.FindSource("Remeshed")
        settings, mesh = settings_of(original.GetClientSideObject()), mesh_of(original)
        simple.ResetSession()
        self.assertIsNone(simple.FindSource("Remeshed"))
        replay()
        copy = simple.FindSource("Remeshed")
        self.assertEqual(settings_of(copy.GetClientSideObject()), settings)
        np.testing.assert_equal(mesh_of(copy), mesh)

    def test_a_trace_replays(self):
        smtrace.start_trace()
        self.make_pipeline()
        trace = smtrace.stop_trace()
        self.assertNotRegex(trace, r"\b(Status|Summary|Achieved)")
        self.assert_replays(lambda: exec(trace, {}))

    def test_a_state_file_reloads(self):
        self.make_pipeline()
        state = str(self.folder / "state.pvsm")
        simple.SaveState(state)
        self.assert_replays(lambda: simple.LoadState(state))


class Manual(Session):
    def test_the_example_runs(self):
        page = (ROOT / "docs" / "paraview.md").read_text("utf-8")
        shutil.copytree(ROOT / "Data", self.folder / "Data")
        with contextlib.chdir(self.folder):
            exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
            self.assertGreater(os.path.getsize("remeshed.vtp"), 1000)
        self.assertEqual(simple.GetActiveSource().Status, "AngleReached")


main(Properties, Results, Replay, Manual)
