// SPDX-License-Identifier: BSD-3-Clause
// Limits on edge length hold over whole faces, and give way at a floor.

#include "Fixtures.h"
#include "Support/Arithmetic.h"

namespace boundedremesh::fixtures
{

namespace
{

using support::Mesh;
using support::Point;

TEST(Sizing, ALimitOnOnePointOrLineHoldsOnTheFacesOverIt)
{
  const Mesh sheet = support::WavySheet(20, 0);
  for (const auto& [strategy, halfLength] : { std::pair{ Strategy::Extended, 0.0 },
         { Strategy::Extended, 0.2 }, { Strategy::Published, 0.0 } })
  {
    std::vector<double> sizes;
    std::vector<Point> places;
    for (const Point& p : sheet.Points)
    {
      const bool isFine = std::abs(p[0] - 0.4) < 1e-9 && std::abs(p[1] - 0.5) < halfLength + 1e-9;
      sizes.push_back(isFine ? 0.03 : 1);
      places.insert(places.end(), isFine ? 1 : 0, p);
    }
    SurfaceView surface = ViewOf(sheet);
    surface.PointData = { { "Size", View(sizes) } };
    Options options = OptionsFor(sheet, 0.004, 30);
    options.SizingArrayName = "Size";
    options.Strategy = strategy;
    const Result result = Remesh(surface, options);
    EXPECT_EQ(result.Message, "");
    const Mesh mesh = MeshOf(result);
    const Mesh coarse = support::Selected(mesh,
      [&](int face) {
        return support::Measure({ mesh.Points, { mesh.Faces[face] } }).LongestEdge > 0.03;
      });
    const std::vector<double> distances = support::Distances(places, coarse);
    EXPECT_GT(*std::min_element(distances.begin(), distances.end()), 1e-9);
    EXPECT_LT(mesh.Points.size(), 300U);
  }
}

TEST(Sizing, GivesWayBeforeAnAngleFallsUnderBothTheGoalAndTheInputs)
{
  const Mesh sheet = support::Rotated(support::WavySheet(3, 0.05), 1);
  for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
  {
    Options options = OptionsFor(sheet, 0.01, 30);
    options.Strategy = strategy;
    options.BoundaryMode = Boundary::Fixed;
    options.MaximumEdgeLength = 0.08;
    const Result result = Remesh(ViewOf(sheet), options);
    EXPECT_GE(support::Measure(MeshOf(result)).MinimumAngle, 30);
    EXPECT_TRUE(
      Mentions(result, "longer than their limit") && Mentions(result, "Set BoundaryMode to Remesh"))
      << result.Message;
    options.BoundaryMode = Boundary::Remesh;
    EXPECT_EQ(Remesh(ViewOf(sheet), options).Message, "");
  }
}

TEST(Sizing, GivesWayBesideFrozenFacesWhateverMoveWouldGoUnderTheFloor)
{
  const Mesh wedge = support::Prism({ { 0, 0 }, { 1, -0.35 }, { 1, 0.35 } }, 0.54);
  std::vector<int> frozen(wedge.Faces.size(), 0);
  frozen[0] = 1;
  for (std::size_t face = 0; face < 2; ++face)
  {
    std::rotate(frozen.begin(), frozen.end() - 1, frozen.end());
    SurfaceView surface = ViewOf(wedge);
    surface.CellData = { { "Frozen", View(frozen) } };
    Options options = OptionsFor(wedge, 0.036);
    options.FrozenArrayName = "Frozen";
    options.MaximumEdgeLength = IsSanitized() ? 0.4 : 0.1;
    const Result result = Remesh(surface, options);
    EXPECT_GE(
      support::Measure(MeshOf(result)).MinimumAngle, support::Measure(wedge).MinimumAngle - 1e-3);
    EXPECT_TRUE(Mentions(result, "longer than their limit")) << result.Message;
  }
}

TEST(Sizing, ATargetWithoutAnAngleLeavesNoFaceWithoutArea)
{
  const Mesh sheet = support::Rotated(support::WavySheet(2, 0), 4);
  Options options = OptionsFor(sheet, 0.004, 0);
  options.BoundaryMode = Boundary::Fixed;
  options.PointsOnSurface = true;
  for (const int count : { 100, 150, 200 })
  {
    options.TargetNumberOfPoints = count;
    const Mesh output = MeshOf(Remesh(ViewOf(sheet), options));
    EXPECT_GT(support::Measure(output).MinimumAngle, 1);
    EXPECT_EQ(support::CrossingPairs(output), 0);
  }
}

} // namespace

} // namespace boundedremesh::fixtures
