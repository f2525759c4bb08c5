# SPDX-License-Identifier: BSD-3-Clause
"""remesh() and the Python plugin's filter give what the compiled filter gives."""

import warnings
from unittest import mock

import judge
import numpy as np
from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersSources import vtkSphereSource

from boundedremesh import remesh, to_polydata, vtkBoundedRemeshFilter
from boundedremesh.arrays import arrays_of, attributes_of, to_cells, to_vtk
from boundedremesh.vtk_filter import RemeshAlgorithm
from common import Case


def value_of(variant):
    if variant.IsVTKObject():
        return variant.ToVTKObject()
    is_real = variant.IsFloat() or variant.IsDouble()
    return variant.GetType(), repr(variant.ToDouble() if is_real else variant.ToString())


def described(data):
    """All that can be asked of a data object, by VTK's own accessors."""
    def array(each):
        return each and (each.GetClassName(), each.GetName(), each.GetNumberOfComponents(),
                         each.GetComponentName(0),
                         each.GetInformation().Get(core.vtkDataArray.UNITS_LABEL()),
                         [value_of(each.GetVariantValue(i))
                          for i in range(each.GetNumberOfValues())])

    if data is None:
        return None
    found = [data.GetClassName(), [array(each) for each in arrays_of(data.GetFieldData())]]
    if data.IsA("vtkDataObjectTree"):
        place = data.NewTreeIterator()
        place.SkipEmptyNodesOff()
        place.InitTraversal()
        while not place.IsDoneWithTraversal():
            found += [place.GetCurrentMetaData().Get(data.NAME()),
                      described(place.GetCurrentDataObject())]
            place.GoToNextItem()
    elif data.IsA("vtkPolyData") and data.GetNumberOfPoints():
        found.append(array(data.GetPoints().GetData())[2:] + (data.GetPoints().GetDataType(),))
        for cells in (data.GetVerts(), data.GetLines(), data.GetPolys(), data.GetStrips()):
            found += [array(cells.GetOffsetsArray())[-1], array(cells.GetConnectivityArray())[-1]]
        for arrays in attributes_of(data)[:2]:
            found += [[array(each), arrays.IsArrayAnAttribute(index)]
                      for index, each in enumerate(arrays_of(arrays))]
    return found


def sphere(x=0):
    source = vtkSphereSource()
    source.SetCenter(x, 0, 0)
    source.Update()
    return source.GetOutput()


def rich():
    """Every kind of cell and of array."""
    turns = np.arange(6) * np.pi / 3
    hexagon = np.column_stack([np.cos(turns), np.sin(turns), np.arange(6) % 2 / 9])
    far = np.array([[3, 0, 0], [4, 0, 0], [3, 1, 0], [4, 1, 0.2]])
    mesh = to_polydata(np.vstack([hexagon, far, far + 2, far + 4]),
                       [range(6), [6, 7, 9, 8], [14, 15, 16]])
    mesh.SetVerts(to_cells(np.array([1]), np.array([17])))
    mesh.SetLines(to_cells(np.array([3]), np.array([0, 9, 17])))
    mesh.SetStrips(to_cells(np.array([4]), np.arange(10, 14)))
    word = core.vtkStringArray()  # VTK 9.1 would make another kind of string from a str
    word.InsertNextValue("é")
    variants = [core.vtkVariant(value)
                for value in (0.1, -2**60 - 1, word.GetVariantValue(0), core.vtkObject())]
    for data, count in ((mesh.GetPointData(), 18), (mesh.GetCellData(), 6)):
        for kind in ("Bit", "Char", "UnsignedShort", "Int", "Long", "IdType", "Float", "Double"):
            array = getattr(core, f"vtk{kind}Array")()
            array.DeepCopy(to_vtk(np.arange(2 * count).reshape(-1, 2) % 3))
            array.SetName(None if kind == "Long" else kind)
            array.SetComponentName(0, "first")
            array.GetInformation().Set(core.vtkDataArray.UNITS_LABEL(), "m")
            data.AddArray(array)
        split = core.vtkSOADataArrayTemplate["float32"]()
        split.DeepCopy(data.GetArray("Float"))
        words, mixed = core.vtkStringArray(), core.vtkVariantArray()
        for i in range(count):
            words.InsertNextValue(b"n\xe9 %d" % i)
            mixed.InsertNextValue([*variants, core.vtkVariant()][i % 5])
        for name, array in (("Split", split), ("Words", words), ("Mixed", mixed)):
            array.SetName(name)
            data.AddArray(array)
        data.SetGlobalIds(to_vtk(np.arange(count) + 50, "Ids"))
        data.SetPedigreeIds(to_vtk(np.arange(count) / 2, "Pedigree"))
        data.SetActiveScalars("Double")
    mesh.GetPointData().SetActiveTCoords("Float")
    mesh.GetCellData().AddArray(to_vtk(np.array([0, 0, 0, 2, 1, 0], np.uint8), "vtkGhostType"))
    mesh.GetFieldData().AddArray(to_vtk(np.array([1.5]), "Time"))
    return mesh


def tree(*blocks):
    result = model.vtkMultiBlockDataSet()
    for index, block in enumerate(blocks):
        result.SetBlock(index, block)
    result.GetMetaData(0).Set(result.NAME(), "first")
    return result


def run(remesher, data, **properties):
    """The output and the report, and the kinds of message that were sent."""
    said = []
    for event in ("ErrorEvent", "WarningEvent"):
        remesher.AddObserver(event, lambda _, kind: said.append(kind))
    for name, value in properties.items():
        getattr(remesher, f"Set{name}")(value)
    remesher.SetInputDataObject(data)
    remesher.Update()
    report = {name: repr(getattr(remesher, f"Get{name}")()) for name in (
        "StatusAsString", "StatusMessage", "Summary", "AchievedError", "AchievedMinimumAngle",
        "AreaChange", "VolumeChange", "AbsoluteTolerance", "OpenEdges", "NonManifoldEdges",
        "Components", "CrossingPairs")}
    return described(remesher.GetOutputDataObject(0)), report, said


class Function(Case):
    def test_a_polydata(self):
        mesh = rich()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            result = remesh(mesh, generate_quality_arrays=True, region_array_name="Words")
        self.assertGreater(result.GetNumberOfPolys(), 5)
        self.assertEqual(described(result), run(
            vtkBoundedRemeshFilter(), mesh, GenerateQualityArrays=True, RegionArrayName="Words")[0])

    def test_triangles_and_quads_in_numpy(self):
        points, triangles = judge.shape("torus")
        grid = np.indices((6, 6)).reshape(2, -1).T
        quads = [[k, k + 6, k + 7, k + 1] for k in range(30) if k % 6 < 5]
        for mesh in ((points.astype(np.float32), triangles),
                     (np.column_stack([grid, np.sin(grid.prod(axis=1) / 9)]), quads)):
            self.assertEqual(described(remesh(mesh, maximum_error=0.01).polydata), run(
                vtkBoundedRemeshFilter(), to_polydata(*mesh), MaximumError=0.01)[0])


class Filter(Case):
    def assert_same(self, data, status, **properties):
        ours = run(RemeshAlgorithm(), data, **properties)
        self.assertEqual(ours, run(vtkBoundedRemeshFilter(), data, **properties))
        self.assertEqual(ours[1]["StatusAsString"], repr(status))
        return ours[1]["StatusMessage"]

    def test_trees(self):
        partitions = model.vtkPartitionedDataSet()
        partitions.SetPartition(0, sphere(2))
        partitions.SetPartition(2, sphere(4))
        collection = model.vtkPartitionedDataSetCollection()
        collection.SetPartitionedDataSet(1, partitions)
        nested = tree(rich(), None, tree(sphere(9), model.vtkPolyData()))
        for data in (nested, partitions, collection, model.vtkMultiBlockDataSet()):
            with self.subTest(data.GetClassName()):
                self.assert_same(data, "AngleReached", MinimumAngle=20)

    def test_warnings_refusals_and_clamping(self):
        image = model.vtkImageData()
        image.SetDimensions(2, 2, 2)
        self.assert_same(sphere(), "PointLimitReached", MinimumAngle=75, MaximumNumberOfPoints=60)
        self.assert_same(sphere(), "Failed", MaximumError=-1)
        self.assert_same(tree(sphere()), "Failed", SizingArrayName="Normals")
        for data in (image, tree(image), tree(sphere(), image)):
            self.assertIn("Apply Extract Surface", self.assert_same(data, "Failed"))

    def test_a_table_passes_through(self):
        remesher = RemeshAlgorithm()
        table = model.vtkTable()
        table.AddColumn(to_vtk(np.arange(3), "Count"))
        run(remesher, tree(sphere(), table))
        self.assertEqual(remesher.GetOutputDataObject(0).GetBlock(1).GetNumberOfRows(), 3)

    def test_the_first_of_streamed_pieces_is_the_whole(self):
        source, remesher = vtkSphereSource(), RemeshAlgorithm()
        remesher.SetInputConnection(source.GetOutputPort())
        remesher.UpdatePiece(0, 2, 0)
        figures = judge.measure(judge.triangles_of(remesher.GetOutputDataObject(0)))
        self.assertEqual((figures.euler_number, figures.boundary_edges), (2, 0))
        remesher.UpdatePiece(1, 2, 0)
        self.assertEqual(remesher.GetOutputDataObject(0).GetNumberOfPoints(), 0)

    def test_no_memory_for_the_output_is_one_error(self):
        with mock.patch("boundedremesh.vtk_trees.fill_polydata", side_effect=MemoryError):
            _, report, said = run(RemeshAlgorithm(), sphere())
        self.assertEqual((report["StatusAsString"], said), ("'Failed'", ["ErrorEvent"]))
        self.assertIn("not enough memory", report["StatusMessage"])

    def test_an_abort_is_silent_and_leaves_nothing(self):
        remesher = RemeshAlgorithm()
        remesher.AddObserver("ProgressEvent", lambda *_: remesher.SetAbortExecute(True))
        _, report, said = run(remesher, sphere())
        self.assertEqual((report["StatusAsString"], said), ("'Failed'", []))
        self.assertEqual(remesher.GetOutputDataObject(0).GetNumberOfPoints(), 0)
