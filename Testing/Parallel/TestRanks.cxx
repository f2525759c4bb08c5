// SPDX-License-Identifier: BSD-3-Clause
// Every rank makes the whole shape and keeps its piece. The joined outputs are judged as one.
#include "Helpers.h"

#include <vtkAppendPolyData.h>
#include <vtkCommand.h>
#include <vtkFloatArray.h>
#include <vtkMPIController.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPartitionedDataSet.h>
#include <vtkStringArray.h>
#include <vtkVariantArray.h>

#include <cmath>
#include <random>
#include <set>
#include <vtkCellArray.h>
#include <vtkIdList.h>

namespace boundedremesh::support
{
namespace
{

/// Gives the middle of a face a number from 0 to 1, by which it goes to a rank.
using Partition = std::function<double(const Point&)>;

const double Turn = 2 * std::acos(-1.0);

/// Wedges around a slanted axis, so that all pieces meet at two junctions.
double Wedges(const Point& p)
{
  return std::atan2(p[1] + 0.3 * p[2] - 0.05, p[0] - 0.1) / Turn + 0.5;
}

double Slabs(const Point& p)
{
  return p[0] + 0.1 * p[1];
}

vtkMultiProcessController* World()
{
  return vtkMultiProcessController::GetGlobalController();
}

bool IsMine(double share)
{
  const int ranks = World()->GetNumberOfProcesses();
  return std::clamp(static_cast<int>(share * ranks), 0, ranks - 1) == World()->GetLocalProcessId();
}

Mesh PieceOf(const Mesh& whole, const Partition& partition)
{
  return Selected(whole, [&](int f) { return IsMine(partition(Middle(whole, whole.Faces[f]))); });
}

/// The pieces of all ranks, side by side.
PolyData Gathered(vtkDataObject* piece)
{
  vtkNew<vtkAppendPolyData> append;
  for (int rank = 0; rank < World()->GetNumberOfProcesses(); ++rank)
  {
    vtkNew<vtkPolyData> copy;
    if (piece != nullptr && rank == World()->GetLocalProcessId())
    {
      copy->ShallowCopy(piece);
    }
    World()->Broadcast(copy, rank);
    append->AddInputData(copy);
  }
  append->Update();
  return append->GetOutput();
}

class Ranks : public testing::Test
{
protected:
  Ranks()
  {
    this->Filter->SetController(World());
    this->Filter->SetNumberOfThreads(1);
    this->Filter->SetMinimumAngle(35);
  }

  /// Remeshes the pieces, expects the promise for `whole`, and returns the joined output.
  Mesh Join(vtkPolyData* piece, const Mesh& whole)
  {
    this->Output = Gathered(this->Filter.Run(piece));
    Mesh joined = Welded(ToMesh(this->Output));
    this->Filter.ExpectPromise(whole, joined);
    return joined;
  }

  Mesh ExpectSuccess(const Mesh& whole, const Partition& partition)
  {
    Mesh joined = this->Join(ToPolyData(PieceOf(whole, partition)), whole);
    EXPECT_STREQ(this->Filter->GetStatusAsString(), "AngleReached")
      << this->Filter->GetStatusMessage();
    ExpectSameTopology(whole, joined);
    EXPECT_EQ(Measure(joined).MisorientedEdges > 0, Measure(whole).MisorientedEdges > 0);
    EXPECT_EQ(CrossingPairs(joined), 0);
    return joined;
  }

  Remesher Filter;
  PolyData Output;
};

TEST_F(Ranks, AClosedSurfaceAtFullSizeTakesAboutAsManyPointsAsOnOneRank)
{
  const Mesh torus = Torus(64);
  this->Filter->SetMaximumError(0.002);
  const Mesh joined = this->ExpectSuccess(torus, Wedges);
  EXPECT_EQ(Measure(joined).BoundaryEdges, 0);
  EXPECT_GE(Measure(joined).MinimumAngle, 35);
  EXPECT_GE(Hausdorff(torus, joined).Upper,
    this->Filter->GetAchievedError() - 0.1 * this->Filter->GetAbsoluteTolerance());

  this->Filter->SetController(nullptr);
  const auto serial = static_cast<double>(this->Filter.Run(ToPolyData(torus))->GetNumberOfPoints());
  EXPECT_NEAR(joined.Points.size(), serial, 0.15 * serial);
}

TEST_F(Ranks, JunctionsAndScatteredPiecesAreRemeshed)
{
  this->ExpectSuccess(Sphere(16), Wedges);
  this->ExpectSuccess(
    Sphere(6), [](const Point& p) { return std::fmod(std::abs(917 * Slabs(p)), 1.0); });
  this->ExpectSuccess(MoebiusStrip(), Wedges);
  this->ExpectSuccess(ThreeSheetsOnOneEdge(), Wedges);
}

TEST_F(Ranks, CreasesOnAndAcrossSeamsSurvive)
{
  const Mesh box = Cuboid(8);
  for (const Partition& partition :
    { Partition(Slabs), Partition([](const Point& p) { return p[2]; }) })
  {
    const Mesh joined = this->ExpectSuccess(box, partition);
    EXPECT_LT(Hausdorff(box, joined).Lower, 1e-9);
    EXPECT_LE(this->Filter->GetAchievedError(), 0.1 * this->Filter->GetAbsoluteTolerance());
  }
}

TEST_F(Ranks, CloseSheetsOnDifferentRanksDoNotCross)
{
  const Mesh outer = Sphere(12);
  const Mesh inner = Scaled(Sphere(12), 0.995);
  const Mesh own = Joined(IsMine(0) ? outer : Mesh(), IsMine(1) ? inner : Mesh());
  EXPECT_EQ(CrossingPairs(this->Join(ToPolyData(own), Joined(outer, inner))), 0);
}

TEST_F(Ranks, PiecesMayBeEmptyHaveGhostsOrDifferByRounding)
{
  const Mesh sphere = Sphere(10);
  this->ExpectSuccess(sphere, [](const Point& p) { return p[0] > 0 ? 1 : 0; });
  this->ExpectSuccess(sphere, [](const Point&) { return 1; });

  const PolyData ghosted = ToPolyData(sphere);
  AddCellArray(
    ghosted, "vtkGhostType", VTK_UNSIGNED_CHAR, [](const Point& p) { return !IsMine(Wedges(p)); });
  ExpectSameTopology(sphere, this->Join(ghosted, sphere));
  EXPECT_FALSE(this->Filter->GetOutput()->GetCellData()->HasArray("vtkGhostType"));

  const PolyData shaken =
    ToPolyData(Noisy(Soup(PieceOf(sphere, Wedges)), 1e-7, World()->GetLocalProcessId()));
  const Mesh given = ToMesh(Gathered(shaken));
  ExpectSameTopology(sphere, this->Join(shaken, given));
}

TEST_F(Ranks, ArraysAndRegionsCrossSeams)
{
  const Mesh sphere = Sphere(16);
  const auto label = [](const Point& p) { return p[2] > 0.3 ? 4 : 9; };
  const PolyData whole = ToPolyData(sphere);
  const PolyData piece = ToPolyData(Welded(PieceOf(sphere, Wedges)));
  AddCellArray(whole, "Label", VTK_INT, label);
  AddCellArray(piece, "Label", VTK_INT, label);
  AddPointArray(piece, "X", VTK_DOUBLE, [](const Point& p) { return p[0]; });
  AddPointArray(piece, "Bit", VTK_BIT, [](const Point&) { return 1; });
  piece->GetPointData()->SetGlobalIds(
    AddPointArray(piece, "Node", VTK_INT, [](const Point&) { return 0; }));
  vtkNew<vtkStringArray> words;
  words->SetName("Word");
  for (vtkIdType p = 0; p < piece->GetNumberOfPoints(); ++p)
  {
    words->InsertNextValue("word");
  }
  piece->GetPointData()->AddArray(words);
  vtkNew<vtkVariantArray> variants;
  variants->SetName("Variant");
  while (variants->GetNumberOfValues() < piece->GetNumberOfPoints())
  {
    variants->InsertNextValue(vtkVariant(0.25));
  }
  piece->GetPointData()->AddArray(variants);
  this->Filter->SetRegionArrayName("Label");

  const Mesh joined = this->Join(piece, sphere);
  const double tolerance = this->Filter->GetAbsoluteTolerance();
  for (const int region : { 4, 9 })
  {
    EXPECT_LE(
      Hausdorff(Labelled(whole, "Label", region), Labelled(this->Output, "Label", region)).Upper,
      tolerance);
  }
  vtkPointData* arrays = this->Output->GetPointData();
  std::set<std::pair<double, Point>> numbered;
  std::set<double> numbers;
  for (vtkIdType p = 0; p < this->Output->GetNumberOfPoints(); ++p)
  {
    Point point{};
    this->Output->GetPoint(p, point.data());
    EXPECT_NEAR(arrays->GetArray("X")->GetTuple1(p), point[0], tolerance);
    EXPECT_EQ(arrays->GetArray("Bit")->GetTuple1(p), 1);
    EXPECT_EQ(arrays->GetAbstractArray("Word")->GetVariantValue(p).ToString(), "word");
    EXPECT_TRUE(arrays->GetAbstractArray("Variant")->GetVariantValue(p).IsDouble());
    numbered.emplace(arrays->GetArray("Node")->GetTuple1(p), point);
    numbers.insert(arrays->GetArray("Node")->GetTuple1(p));
  }
  EXPECT_EQ(numbered.size(), joined.Points.size());
  EXPECT_EQ(numbers.size(), joined.Points.size());
}

TEST_F(Ranks, ATextureSeamBetweenRanksStaysASeam)
{
  const Mesh sheet = WavySheet(12);
  const Mesh soup =
    Soup(PieceOf(sheet, [](const Point& p) { return p[0] < 0.5 ? 0 : 0.5 + p[1] / 2; }));
  const PolyData piece = ToPolyData(soup);
  vtkNew<vtkFloatArray> texture;
  texture->SetName("UV");
  texture->SetNumberOfComponents(2);
  for (std::size_t p = 0; p < soup.Points.size(); ++p)
  {
    texture->InsertNextTuple2(Middle(soup, soup.Faces[p / 3])[0] < 0.5 ? 0 : 1, soup.Points[p][1]);
  }
  piece->GetPointData()->SetTCoords(texture);
  ExpectSameTopology(sheet, this->Join(piece, sheet));
  const Mesh mesh = ToMesh(this->Output);
  for (const Face& face : mesh.Faces)
  {
    for (const int p : face)
    {
      EXPECT_EQ(this->Output->GetPointData()->GetArray("UV")->GetComponent(p, 0),
        Middle(mesh, face)[0] < 0.5 ? 0 : 1);
    }
  }
}

TEST_F(Ranks, OnlyTheTrueBoundaryIsFixed)
{
  const Mesh sheet = WavySheet(20);
  this->Filter->SetBoundaryModeToFixed();
  this->Filter->SetMinimumAngle(30);
  this->Filter->SetMaximumEdgeLength(0.2);
  const Mesh joined = this->ExpectSuccess(sheet, Slabs);
  EXPECT_EQ(BoundaryOf(joined), BoundaryOf(sheet));
  EXPECT_LE(Measure(joined).LongestEdge, 0.2);
}

TEST_F(Ranks, BlocksKeepTheirOwnFaces)
{
  const Mesh sphere = Sphere(12);
  const auto half = [&](int sign) {
    return Selected(sphere, [&](int f) { return sign * Middle(sphere, sphere.Faces[f])[2] > 0; });
  };
  vtkNew<vtkPartitionedDataSet> upper;
  upper->SetPartition(World()->GetLocalProcessId(), ToPolyData(PieceOf(half(1), Wedges)));
  vtkNew<vtkMultiBlockDataSet> input;
  input->SetBlock(0, ToPolyData(PieceOf(half(1), Wedges)));
  input->SetBlock(1, IsMine(1) ? ToPolyData(half(-1)) : nullptr);
  this->Filter.Run(input);
  auto* output = vtkMultiBlockDataSet::SafeDownCast(this->Filter->GetOutputDataObject(0));
  const Mesh first = ToMesh(Gathered(output->GetBlock(0)));
  const Mesh joined = Welded(Joined(first, ToMesh(Gathered(output->GetBlock(1)))));
  this->Filter.ExpectPromise(sphere, joined);
  ExpectSameTopology(sphere, joined);
  EXPECT_LE(Hausdorff(half(1), first).Upper, this->Filter->GetAbsoluteTolerance());

  this->Filter.Run(upper);
  auto* partitions = vtkPartitionedDataSet::SafeDownCast(this->Filter->GetOutputDataObject(0));
  const Mesh cap = Welded(ToMesh(Gathered(partitions->GetPartition(World()->GetLocalProcessId()))));
  this->Filter.ExpectPromise(half(1), cap);
  ExpectSameTopology(half(1), cap);
}

TEST_F(Ranks, LimitsAreGlobal)
{
  const Mesh sphere = Sphere(16);
  const PolyData piece = ToPolyData(PieceOf(sphere, Wedges));
  this->Filter->SetMaximumEdgeLength(0.25);
  const auto needed = static_cast<vtkIdType>(this->Join(piece, sphere).Points.size());
  this->Filter->SetMaximumNumberOfPoints(needed * 5 / 4);
  this->Join(piece, sphere);
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "AngleReached");
  this->Filter->SetMaximumNumberOfPoints(needed / 2);
  EXPECT_LE(this->Join(piece, sphere).Points.size(), needed / 2);
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "PointLimitReached");

  this->Filter->SetTimeLimit(1e-9);
  ExpectSameTopology(sphere, this->Join(piece, sphere));
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "TimeLimitReached");
  EXPECT_EQ(this->Filter.Warnings.size(), IsMine(0) ? 1U : 0U);
}

TEST_F(Ranks, TargetsAndAPointLimitOnAFineMesh)
{
  const Mesh sphere = Sphere(16);
  this->Filter->SetTargetNumberOfPoints(1500);
  EXPECT_NEAR(this->ExpectSuccess(sphere, Wedges).Points.size(), 1500, 30);
  this->Filter->SetTargetNumberOfPoints(0);
  this->Filter->SetMaximumEdgeLength(0.07);
  this->Filter->SetMaximumNumberOfPoints(1200);
  const Mesh joined = this->Join(ToPolyData(PieceOf(sphere, Wedges)), sphere);
  EXPECT_NEAR(joined.Points.size(), 1170, 30);
  EXPECT_GE(Measure(joined).MinimumAngle, 35);
  EXPECT_LE(Measure(joined).LongestEdge, 0.19);
}

TEST_F(Ranks, ValuesAndLocalTolerancesAreBoundedAcrossSeams)
{
  const Mesh sphere = Sphere(16);
  const auto heat = [](const Point& p) { return std::exp(-8 * (p[0] * p[0] + p[1] * p[1])); };
  const PolyData piece = ToPolyData(Welded(PieceOf(sphere, Wedges)));
  AddPointArray(piece, "Heat", VTK_DOUBLE, heat);
  AddPointArray(
    piece, "Tolerance", VTK_DOUBLE, [](const Point& p) { return p[0] > 0.5 ? 0.004 : 1; });
  this->Filter->AddPreservedArrayName("Heat");
  this->Filter->SetErrorArrayName("Tolerance");
  const Mesh joined = this->Join(piece, sphere);

  std::vector<double> before(sphere.Points.size());
  std::transform(sphere.Points.begin(), sphere.Points.end(), before.begin(), heat);
  std::vector<double> after;
  for (vtkIdType p = 0; p < this->Output->GetNumberOfPoints(); ++p)
  {
    after.push_back(this->Output->GetPointData()->GetArray("Heat")->GetTuple1(p));
  }
  EXPECT_LE(
    ValueError(sphere, before, ToMesh(this->Output), after, this->Filter->GetAbsoluteTolerance()),
    0.02);
  std::vector<Point> close;
  std::copy_if(sphere.Points.begin(), sphere.Points.end(), std::back_inserter(close),
    [](const Point& p) { return p[0] > 0.5; });
  const std::vector<double> distances = Distances(close, joined);
  EXPECT_LE(*std::max_element(distances.begin(), distances.end()), 0.004);
}

TEST_F(Ranks, EmbeddedLinesBecomeEdges)
{
  const Mesh sheet = WavySheet(12);
  const Mesh own = PieceOf(sheet, Slabs);
  const PolyData piece = ToPolyData(own);
  vtkNew<vtkCellArray> lines;
  for (const Face& face : own.Faces)
  {
    for (int i = 0; i < 3; ++i)
    {
      if (const int next = face[(i + 1) % 3]; face[i] % 13 == 6 && next == face[i] + 13)
      {
        lines->InsertNextCell({ face[i], next });
      }
    }
  }
  piece->SetLines(lines);
  this->Filter->KeepEmbeddedCellsOn();
  this->Output = Gathered(this->Filter.Run(piece));
  EXPECT_STREQ(this->Filter->GetStatusMessage(), "");
  EXPECT_EQ(this->Output->GetNumberOfLines(), 12);
  const Mesh mesh = ToMesh(this->Output);
  vtkNew<vtkIdList> ends;
  for (vtkIdType line = 0; line < this->Output->GetNumberOfLines(); ++line)
  {
    this->Output->GetLines()->GetCellAtId(line, ends);
    const auto hasLine = [&](const Face& f)
    {
      return std::count(f.begin(), f.end(), ends->GetId(0)) *
        std::count(f.begin(), f.end(), ends->GetId(1)) >
        0;
    };
    EXPECT_TRUE(std::any_of(mesh.Faces.begin(), mesh.Faces.end(), hasLine));
  }
}

class RandomRanks
  : public Ranks
  , public testing::WithParamInterface<unsigned>
{
};

INSTANTIATE_TEST_SUITE_P(Seeds, RandomRanks, testing::Range(0U, 8U));

/// GTEST_RANDOM_SEED chooses other cases.
TEST_P(RandomRanks, PatchesUnderRandomControlsKeepThePromise)
{
  std::mt19937 random(GetParam() + 1000 * GTEST_FLAG_GET(random_seed));
  const auto oneIn = [&](unsigned n) { return random() % n == 0; };
  const std::vector<Mesh> shapes = { Sphere(8), Torus(12), Cuboid(4), SliverCylinder(24, 1),
    WavySheetWithHoles(), ThinTube(0.03, 16), ThreeSheetsOnOneEdge(), TwoSheets(0.01, 10) };
  const double scale = oneIn(2) ? 1e-9 : 1;
  const Mesh whole = Scaled(Rotated(shapes[GetParam()], random()), scale);
  const double wave = (2 + static_cast<double>(random() % 8)) / scale;
  const Mesh own = PieceOf(
    whole, [&](const Point& p) { return 0.5 + std::sin(wave * p[0]) * std::cos(wave * p[1]); });
  const PolyData piece = ToPolyData(oneIn(2) ? Soup(own) : own, oneIn(2) ? VTK_FLOAT : VTK_DOUBLE);
  const Mesh given = ToMesh(Gathered(piece));
  AddCellArray(piece, "Region", VTK_INT, [&](const Point& p) { return p[2] > 0.1 * scale; });
  AddCellArray(piece, "Frozen", VTK_INT, [&](const Point& p) { return p[1] > 0.4 * scale; });
  AddPointArray(
    piece, "Size", VTK_DOUBLE, [&](const Point& p) { return p[0] > 0 ? 0.3 * scale : 0; });
  this->Filter->SetStrategy(oneIn(3) ? 0 : 1);
  this->Filter->SetMinimumAngle(30);
  this->Filter->SetBoundaryMode(oneIn(3) ? 1 : 0);
  this->Filter->SetRegionArrayName(oneIn(3) ? "Region" : nullptr);
  this->Filter->SetFrozenArrayName(oneIn(4) ? "Frozen" : nullptr);
  this->Filter->SetSizingArrayName(oneIn(4) ? "Size" : nullptr);
  this->Filter->SetMaximumNumberOfPoints(oneIn(5) ? 100 : 0);

  const Mesh joined = this->Join(piece, given);
  ExpectSameTopology(whole, joined);
  EXPECT_EQ(CrossingPairs(joined), 0);
}

struct Aborter
{
  void Watch(vtkObject* sender, unsigned long /*event*/, void* progress)
  {
    vtkAlgorithm::SafeDownCast(sender)->SetAbortExecute(
      *static_cast<double*>(progress) >= this->At ? 1 : 0);
  }

  double At;
};

TEST_F(Ranks, TroubleOnOneRankEndsAll)
{
  Mesh piece = PieceOf(Sphere(10), Wedges);
  const PolyData good = ToPolyData(piece);
  piece.Points[3][0] = IsMine(1) ? std::nan("") : piece.Points[3][0];
  EXPECT_EQ(this->Filter.Run(ToPolyData(piece))->GetNumberOfPoints(), 0);
  EXPECT_NE(std::string(this->Filter->GetStatusMessage()).find("point 3 "), std::string::npos);
  EXPECT_EQ(this->Filter.Errors.size(), IsMine(0) ? 1U : 0U);

  Aborter aborter = { IsMine(1) ? 0.3 : 2 };
  this->Filter->AddObserver(vtkCommand::ProgressEvent, &aborter, &Aborter::Watch);
  EXPECT_EQ(this->Filter.Run(good)->GetNumberOfPoints(), 0);
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "Failed");
}

} // namespace
} // namespace boundedremesh::support

int main(int argc, char** argv)
{
  vtkNew<vtkMPIController> controller;
  controller->Initialize(&argc, &argv);
  vtkMultiProcessController::SetGlobalController(controller);
  testing::InitGoogleTest(&argc, argv);
  GTEST_FLAG_SET(brief, controller->GetLocalProcessId() > 0);
  const int failed = RUN_ALL_TESTS();
  vtkMultiProcessController::SetGlobalController(nullptr);
  controller->Finalize();
  return failed;
}
