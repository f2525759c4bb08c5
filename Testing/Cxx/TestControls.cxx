// SPDX-License-Identifier: BSD-3-Clause
// The controls, blocks, progress and abort.
#include "Helpers.h"

#include <vtkCommand.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkStringArray.h>

#include <algorithm>

namespace boundedremesh::support
{
namespace
{

class Controls : public testing::TestWithParam<int>
{
protected:
  Controls() { this->Filter->SetStrategy(GetParam()); }

  Remesher Filter;
};

INSTANTIATE_TEST_SUITE_P(Strategies, Controls,
  testing::Values(vtkBoundedRemeshFilter::Published, vtkBoundedRemeshFilter::Extended));

TEST_P(Controls, AFixedBoundaryStaysBitForBit)
{
  this->Filter->SetBoundaryModeToFixed();
  const Mesh sheet = Rotated(WavySheetWithHoles(), 1);
  const Mesh output = this->Filter.RunChecked(Soup(sheet));
  EXPECT_EQ(BoundaryOf(output), BoundaryOf(sheet));
  EXPECT_LT(output.Points.size(), sheet.Points.size());
}

TEST_P(Controls, EachRegionStaysNearItself)
{
  const PolyData input = ToPolyData(Sphere(12));
  vtkDataArray* labels = AddCellArray(input, "Label", VTK_INT,
    [](const Point& p) { return p[0] + p[1] > 0.5 ? -3 : static_cast<int>(p[2] > 0); });
  vtkNew<vtkStringArray> names;
  names->SetName("Name");
  for (vtkIdType cell = 0; cell < input->GetNumberOfCells(); ++cell)
  {
    names->InsertNextValue(labels->GetVariantValue(cell).ToString());
  }
  input->GetCellData()->AddArray(names);
  for (const char* name : { "Label", "Name" })
  {
    this->Filter->SetRegionArrayName(name);
    vtkPolyData* output = this->Filter.Run(input);
    EXPECT_STREQ(this->Filter->GetStatusAsString(), "AngleReached");
    for (const int label : { -3, 0, 1 })
    {
      EXPECT_LE(Hausdorff(Labelled(input, "Label", label), Labelled(output, "Label", label)).Upper,
        this->Filter->GetAbsoluteTolerance());
    }
  }
}

TEST_P(Controls, FrozenFacesStayAndTheWarningSaysSo)
{
  const PolyData input = ToPolyData(SliverCylinder(16, 1));
  AddCellArray(input, "Frozen", VTK_UNSIGNED_CHAR, [](const Point& p) { return p[0] > 0.4; });
  this->Filter->SetFrozenArrayName("Frozen");
  vtkPolyData* output = this->Filter.Run(input);
  const Mesh before = Labelled(input, "Frozen", 1);
  const Mesh after = Labelled(output, "Frozen", 1);
  EXPECT_EQ(after.Faces.size(), before.Faces.size());
  EXPECT_EQ(BoundaryOf(after), BoundaryOf(before));
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "Stalled");
  ASSERT_EQ(this->Filter.Warnings.size(), 1U);
  EXPECT_NE(this->Filter.Warnings[0].find("rozen"), std::string::npos) << this->Filter.Warnings[0];
}

TEST_P(Controls, EdgeLengthsAreLimited)
{
  const PolyData input = ToPolyData(Soup(WavySheet(8, 0)));
  AddPointArray(input, "Size", VTK_FLOAT, [](const Point& p) { return p[0] < 0.51 ? 0.08 : 0; });
  this->Filter->SetSizingArrayName("Size");
  this->Filter->SetMaximumEdgeLength(0.3);
  const Mesh output = ToMesh(this->Filter.Run(input));
  const Mesh fine =
    Selected(output, [&](int f) { return Middle(output, output.Faces[f])[0] < 0.4; });
  EXPECT_LE(Measure(fine).LongestEdge, 0.0801);
  EXPECT_LE(Measure(output).LongestEdge, 0.3);
  EXPECT_GT(Measure(output).LongestEdge, 0.1);
}

TEST_P(Controls, LimitsEndTheRunWithOneWarning)
{
  this->Filter->SetTimeLimit(1e-9);
  this->Filter.RunChecked(SliverCylinder());
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "TimeLimitReached");
  EXPECT_EQ(this->Filter.Warnings.size(), 1U);
  this->Filter->SetTimeLimit(0);
  this->Filter->SetMaximumNumberOfPoints(10);
  this->Filter.RunChecked(Sphere(2));
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "PointLimitReached");
  EXPECT_EQ(this->Filter.Warnings.size(), 1U);
}

struct ProgressWatcher
{
  void Watch(vtkObject* sender, unsigned long /*event*/, void* progress)
  {
    this->Seen.push_back(*static_cast<double*>(progress));
    vtkAlgorithm::SafeDownCast(sender)->SetAbortExecute(this->Seen.back() >= this->AbortAt ? 1 : 0);
  }

  double AbortAt = 2;
  std::vector<double> Seen;
};

TEST_P(Controls, ProgressRisesAndAbortEmptiesTheOutput)
{
  ProgressWatcher watcher;
  this->Filter->AddObserver(vtkCommand::ProgressEvent, &watcher, &ProgressWatcher::Watch);
  for (const double abortAt : { 0.0, 0.1, 0.6 })
  {
    watcher.AbortAt = abortAt;
    EXPECT_EQ(this->Filter.Run(ToPolyData(Torus()))->GetNumberOfPoints(), 0);
    EXPECT_STREQ(this->Filter->GetStatusAsString(), "Failed");
    EXPECT_TRUE(this->Filter.Errors.empty() && this->Filter.Warnings.empty());
  }
  watcher = {};
  this->Filter.RunChecked(Torus());
  EXPECT_GT(watcher.Seen.size(), 5U);
  EXPECT_TRUE(std::is_sorted(watcher.Seen.begin(), watcher.Seen.end()));
}

Mesh Side(const Mesh& mesh, int sign)
{
  return Welded(
    Selected(mesh, [&](int f) { return sign * (Middle(mesh, mesh.Faces[f])[0] - 0.3) > 0; }));
}

/// Remeshes `parts` as the blocks of one data set, and expects each to stay near itself.
std::vector<Mesh> RemeshBlocks(const std::vector<Mesh>& parts)
{
  vtkNew<vtkMultiBlockDataSet> input;
  for (const Mesh& part : parts)
  {
    input->SetBlock(input->GetNumberOfBlocks(), ToPolyData(part));
  }
  Remesher remesher;
  remesher.Run(input);
  EXPECT_STREQ(remesher->GetStatusAsString(), "AngleReached");
  auto* output = vtkMultiBlockDataSet::SafeDownCast(remesher->GetOutputDataObject(0));
  std::vector<Mesh> results;
  for (const Mesh& part : parts)
  {
    results.push_back(ToMesh(vtkPolyData::SafeDownCast(output->GetBlock(results.size()))));
    EXPECT_LE(Hausdorff(part, results.back()).Upper, remesher->GetAbsoluteTolerance());
    ExpectSameTopology(part, results.back());
    EXPECT_EQ(Measure(results.back()).MisorientedEdges, 0);
  }
  return results;
}

TEST(Blocks, KeepTheirStructureAndShareTheTolerance)
{
  const Mesh small = Translated(Scaled(Sphere(4), 0.2), { 3, 0, 0 });
  vtkNew<vtkMultiBlockDataSet> inner;
  inner->SetBlock(1, ToPolyData(small));
  inner->GetMetaData(1U)->Set(vtkCompositeDataSet::NAME(), "small");
  vtkNew<vtkMultiBlockDataSet> input;
  input->SetBlock(0, ToPolyData(Sphere()));
  input->SetBlock(1, PolyData::New());
  input->SetBlock(2, inner);

  Remesher remesher;
  EXPECT_EQ(remesher.Run(input), nullptr);
  auto* output = vtkMultiBlockDataSet::SafeDownCast(remesher->GetOutputDataObject(0));
  auto* nested = vtkMultiBlockDataSet::SafeDownCast(output->GetBlock(2));
  EXPECT_STREQ(nested->GetMetaData(1U)->Get(vtkCompositeDataSet::NAME()), "small");
  EXPECT_EQ(nested->GetBlock(0), nullptr);
  EXPECT_EQ(Field(output, "AchievedError"), Field(nested->GetBlock(1), "AchievedError"));
  remesher.ExpectPromise(Joined(Sphere(), small),
    Joined(ToMesh(vtkPolyData::SafeDownCast(output->GetBlock(0))),
      ToMesh(vtkPolyData::SafeDownCast(nested->GetBlock(1)))));

  vtkNew<vtkImageData> image;
  image->SetDimensions(2, 2, 2);
  inner->SetBlock(1, image);
  remesher.ExpectRefusal(input, "\"small\" is vtkImageData");
  remesher.RunChecked(Sphere(2));
}

TEST(Blocks, PartitionsStillMeet)
{
  vtkNew<vtkPartitionedDataSetCollection> input;
  input->SetPartition(0, 0, ToPolyData(Side(Torus(), 1)));
  input->SetPartition(0, 1, ToPolyData(Side(Torus(), -1)));
  input->GetMetaData(0U)->Set(vtkCompositeDataSet::NAME(), "ring");
  Remesher remesher;
  remesher.Run(input);
  auto* output = vtkPartitionedDataSetCollection::SafeDownCast(remesher->GetOutputDataObject(0));
  EXPECT_STREQ(output->GetMetaData(0U)->Get(vtkCompositeDataSet::NAME()), "ring");
  const Mesh whole = Welded(Joined(ToMesh(vtkPolyData::SafeDownCast(output->GetPartition(0, 0))),
    ToMesh(vtkPolyData::SafeDownCast(output->GetPartition(0, 1)))));
  remesher.ExpectPromise(Torus(), whole);
  ExpectSameTopology(Torus(), whole);
}

TEST(Blocks, KeepTheirOwnOrientation)
{
  const std::vector<Mesh> halves =
    RemeshBlocks({ Side(Sphere(), 1), Reversed(Side(Sphere(), -1)) });
  EXPECT_EQ(BoundaryOf(halves[0]), BoundaryOf(halves[1]));
  EXPECT_EQ(Measure(Welded(Joined(halves[0], Reversed(halves[1])))).MisorientedEdges, 0);
}

TEST(Blocks, AFinStaysOnTheBodyThatItMeets)
{
  const std::vector<Mesh> parts =
    RemeshBlocks({ Cuboid(4), Translated(WavySheet(4, 0), { 1, 0, 0.5 }) });
  const Figures whole = Measure(Welded(Joined(parts[0], parts[1])));
  EXPECT_GT(whole.NonManifoldEdges, 0);
  EXPECT_EQ(whole.EulerNumber, 2);
}

TEST(Blocks, FacesThatTwoBlocksShareComeOutInBoth)
{
  const Mesh cap = Side(Sphere(), 1);
  vtkNew<vtkMultiBlockDataSet> input;
  input->SetBlock(0, ToPolyData(Soup(cap)));
  input->SetBlock(1, ToPolyData(Soup(Reversed(Sphere()))));
  Remesher remesher;
  remesher.Run(input);
  auto* output = vtkMultiBlockDataSet::SafeDownCast(remesher->GetOutputDataObject(0));
  const Mesh first = ToMesh(vtkPolyData::SafeDownCast(output->GetBlock(0)));
  const Mesh second = ToMesh(vtkPolyData::SafeDownCast(output->GetBlock(1)));
  EXPECT_LE(Hausdorff(cap, first).Upper, remesher->GetAbsoluteTolerance());
  remesher.ExpectPromise(Sphere(), second);
  ExpectSameTopology(cap, first);
  ExpectSameTopology(Sphere(), second);
  EXPECT_EQ(Measure(second).MisorientedEdges, 0);
}

} // namespace
} // namespace boundedremesh::support
