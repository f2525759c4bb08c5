// SPDX-License-Identifier: BSD-3-Clause
// Meshes that are fine enough to be remeshed in bulk, and inputs with large fans.
#include "Bench.h"
#include "Fixtures.h"
#include "Geometry/BoxRow.h"
#include "Strategies/Bulk/Cells.h"
#include "Strategies/Bulk/Decimation.h"
#include "Strategies/Bulk/Remeshing.h"
#include "Strategies/Strategy.h"

#include <random>
#include <set>

namespace boundedremesh
{

namespace
{

using fixtures::ExpectReached;
using fixtures::MeshOf;
using fixtures::OptionsFor;
using fixtures::PointCount;
using fixtures::ViewOf;

Editor PreparedEditor(fixtures::Bench& bench)
{
  PrepareForStrategy(bench.Input, bench.Settings, bench.Threads, bench.Progress);
  return { bench.Input, Mesh(bench.Input, bench.Threads), bench.Settings, bench.Threads,
    bench.Progress };
}

TEST(Bulk, TakesDistantPlacesAsSeparateCells)
{
  fixtures::Bench bench(support::Sphere(8), 0.01);
  Editor editor = PreparedEditor(bench);
  const Mesh& mesh = editor.Current();
  const auto heightOf = [&](VertexId vertex)
  { return mesh.Position(vertex)[2] / bench.Input.Scale; };
  std::vector<float> caps;
  for (const VertexId vertex : mesh.VertexIds())
  {
    caps.push_back(std::abs(heightOf(vertex)) > 0.5 ? 1 : 0);
  }
  Partition cells = CutIntoCells(editor, caps, 1000, 0);
  ASSERT_EQ(Count(cells.Members), 1);
  const int half = Count(cells.Members[0]) / 2;
  SplitIntoIslands(mesh, cells);
  ASSERT_EQ(Count(cells.Members), 2);
  for (const int cell : { 0, 1 })
  {
    EXPECT_EQ(Count(cells.Members[cell]), half);
    for (const VertexId vertex : cells.Members[cell])
    {
      EXPECT_EQ(cells.OfVertex[vertex], cell);
      EXPECT_GT(heightOf(vertex) * heightOf(cells.Members[cell][0]), 0);
    }
  }
}

TEST(Bulk, LeavesLittleForSingleMoves)
{
  const support::Mesh torus = support::Torus(32);
  fixtures::Bench bench(torus, 0.01);
  bench.Input.LongestEdge = 0.12 * bench.Input.Scale;
  Editor editor = PreparedEditor(bench);
  Search search(editor);
  RemeshInBulk(search);
  const support::Mesh output = fixtures::ShapeOf(editor);
  const support::Mesh done = support::Selected(output,
    [&](int face)
    {
      const support::Figures figures =
        support::Measure(support::Welded({ output.Points, { output.Faces[face] } }));
      return figures.MinimumAngle >= 35 && figures.LongestEdge <= 0.12;
    });
  EXPECT_GT(done.Faces.size(), output.Faces.size() * 95 / 100);
  EXPECT_NEAR(
    Count(output.Faces) * AreaPerPoint(0.85 * 0.12) / 2 / support::Measure(torus).Area, 1.05, 0.1);
  fixtures::ExpectFaithful(torus, output, 0.01);
}

TEST(Bulk, KeepsCreasesRegionsAndFixedRims)
{
  const support::Mesh can =
    support::Rotated(support::Lathe({ { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0.7, 1 } }, 80), 2);
  std::vector<int> halves;
  for (const support::Face& face : can.Faces)
  {
    halves.push_back(static_cast<int>(support::Middle(can, face)[0] > 0));
  }
  Options options = OptionsFor(can, 0.002, 30);
  options.MaximumEdgeLength = 0.07;
  options.BoundaryMode = Boundary::Fixed;
  const support::Mesh output = MeshOf(ExpectReached(can, options));
  EXPECT_LE(support::Measure(output).LongestEdge, 0.07);
  EXPECT_EQ(support::Measure(output).BoundaryEdges, 80);
  EXPECT_GE(support::CreasesKept(can, output), 0.99);

  SurfaceView surface = ViewOf(can);
  surface.CellData = { { "Half", View(halves) } };
  options.RegionArrayName = "Half";
  const Result result = Remesh(surface, options);
  const support::Mesh before = support::Selected(can, [&](int face) { return halves[face] == 1; });
  const support::Mesh after = support::Selected(
    MeshOf(result), [&](int face) { return halves[result.Surfaces[0].CellOrigins[face]] == 1; });
  EXPECT_LE(support::Hausdorff(before, after, 1e-9).Upper, result.Tolerance);
}

TEST(Bulk, MeetsACountAndAPointLimit)
{
  const support::Mesh ball = support::Globe(16);
  Options options = OptionsFor(ball, 0.002);
  options.TargetNumberOfPoints = 3000;
  EXPECT_NEAR(PointCount(ExpectReached(ball, options)), 3000, 60);

  options.TargetNumberOfPoints = 0;
  options.MaximumEdgeLength = 0.1;
  for (const int limit : { 1500, 2000, 2250 })
  {
    options.MaximumNumberOfPoints = limit;
    const Result result = Remesh(ViewOf(ball), options);
    EXPECT_NEAR(PointCount(result), 0.975 * limit, 0.025 * limit);
    EXPECT_GE(result.AchievedMinimumAngle, 35);
  }
}

TEST(ThreadsOnCells, GiveTheSameBits)
{
  const support::Mesh sheet = support::WavySheet(24, 0.05);
  Options options = OptionsFor(sheet, 0.002);
  options.MaximumEdgeLength = 0.027;
  const support::Mesh one = MeshOf(Remesh(ViewOf(sheet), options));
  options.NumberOfThreads = 3;
  const support::Mesh three = MeshOf(Remesh(ViewOf(sheet), options));
  EXPECT_GT(one.Points.size(), 2000U);
  EXPECT_TRUE(one.Points == three.Points && one.Faces == three.Faces);
}

TEST(Fans, AreDecimatedAsOneCell)
{
  for (const support::Mesh& fan : { support::Cone(1000, 0.5), support::SliverCylinder(500) })
  {
    fixtures::Bench bench(fan, 0.004);
    Editor editor = PreparedEditor(bench);
    Decimate(editor, 0.17);
    EXPECT_LT(editor.Current().VertexCount(), 200);
    EXPECT_LE(support::Hausdorff(fan, fixtures::ShapeOf(editor), 1e-4).Lower, 0.004);
  }
}

TEST(Fans, OfALargePolygonFillItExactly)
{
  constexpr int corners = 700;
  support::Mesh star;
  for (int i = 0; i < corners; ++i)
  {
    const double turn = 2 * Pi * i / corners;
    const double radius = 1 + 0.6 * std::sin(9 * turn);
    star.Points.push_back({ radius * std::cos(turn), radius * std::sin(turn), 0 });
    star.Faces.push_back({ corners, i, (i + 1) % corners });
  }
  star.Points.push_back({ 0, 0, 0 });
  std::vector<int> ids(corners);
  std::iota(ids.begin(), ids.end(), 0);
  const std::vector<int> offsets = { 0, corners };
  SurfaceView surface = ViewOf(star);
  surface.Polygons = { View(ids), View(offsets) };
  Options options = OptionsFor(star, 0.01, 0);
  options.InitialSimplification = options.FinalRelocation = false;
  const support::Figures figures = support::Measure(MeshOf(Remesh(surface, options)));
  EXPECT_EQ(figures.Faces, corners - 2);
  EXPECT_NEAR(figures.Area, support::Measure(star).Area, 1e-9);
}

TEST(BoxRow, FindsTheBoxesThatMeet)
{
  std::minstd_rand random(1);
  std::vector<FloatBox> boxes(301);
  for (FloatBox& box : boxes)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      box.Low[axis] = static_cast<float>(random() % 40);
      box.High[axis] = box.Low[axis] + static_cast<float>(random() % 12);
    }
  }
  BoxRow row;
  row.Build(boxes);
  std::multiset<Edge> expected;
  std::multiset<Edge> searched;
  std::multiset<Edge> paired;
  for (int i = 0; i < Count(boxes); ++i)
  {
    row.ForEachMeeting(boxes[i], [&](int j) { searched.insert({ i, j }); });
    paired.insert({ i, i });
    for (int j = 0; j < Count(boxes); ++j)
    {
      if (boxes[i].Meets(boxes[j]))
      {
        expected.insert({ i, j });
      }
    }
  }
  row.ForEachPair([&](int i, int j) { paired.insert({ { i, j }, { j, i } }); });
  EXPECT_TRUE(searched == expected);
  EXPECT_TRUE(paired == expected);
}

} // namespace

} // namespace boundedremesh
