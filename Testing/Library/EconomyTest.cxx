// SPDX-License-Identifier: BSD-3-Clause
// Points are spent only where something is at stake, and each request gets what it asks for.
#include "Fixtures.h"
#include "Support/Arithmetic.h"

#include <numeric>

namespace boundedremesh::fixtures
{
namespace
{

using support::Mesh;
using support::Point;

/// The points that keeping thin parts takes, over those without.
double PriceOfThinParts(const Mesh& shape, double error)
{
  Options options = OptionsFor(shape, error);
  const double kept = PointCount(ExpectReached(shape, options));
  options.PreserveThinParts = false;
  return kept / PointCount(Remesh(ViewOf(shape), options));
}

double LongestEdgeWhere(const Mesh& mesh, const std::function<bool(const Point&)>& holds)
{
  return support::Measure(
    support::Selected(
      mesh, [&](int face) { return holds(support::Middle(mesh, mesh.Faces[face])); }))
    .LongestEdge;
}

TEST(Economy, LowDetailOnAThickPartIsNotThin)
{
  // The tolerance is about one.
  const Mesh ledge = support::Lathe(
    { { 0, 0 }, { 30.09, 0 }, { 30.09, 2.7 }, { 30, 2.7 }, { 20, 12 }, { 0, 12 } }, 64);
  EXPECT_LT(PriceOfThinParts(ledge, 0.012), 1.5);
  const Mesh rib = support::Lathe({ { 0, 0 }, { 30, 0 }, { 30, 30 }, { 15.1, 30 }, { 15.1, 30.7 },
                                    { 15, 30.7 }, { 15, 30 }, { 0, 30 } },
    64);
  EXPECT_LT(PriceOfThinParts(rib, 0.011), 1.5);
}

TEST(Economy, ShellsThatCrossNeedNoGap)
{
  const Mesh shells = support::Joined(support::Sphere(6),
    support::Translated(support::Rotated(support::Sphere(5), 1), { 0.03, 0, 0 }));
  EXPECT_LT(PriceOfThinParts(shells, 0.015), 1.5);
}

TEST(Economy, ARodGivesWayGradually)
{
  int before = 0;
  for (const double thickness : { 0.04, 0.05, 0.06, 0.075, 0.09 })
  {
    const Mesh rod =
      support::Lathe({ { 0, 0 }, { thickness / 2, 0 }, { thickness / 2, 2 }, { 0, 2 } }, 12);
    const int count = PointCount(Remesh(ViewOf(rod), OptionsFor(rod, 0.5)));
    EXPECT_TRUE(before == 0 || count < 5 * before)
      << thickness << ": " << count << " after " << before;
    before = count;
  }
}

TEST(Economy, NoiseUnderTheToleranceGivesWayToATarget)
{
  const Mesh noisy = support::Noisy(support::Sphere(24), 0.012, 1);
  Options options = OptionsFor(noisy, 0.015);
  options.TargetNumberOfPoints = 400;
  const Result result = ExpectReached(noisy, options);
  EXPECT_NEAR(PointCount(result), 400, 8);
  EXPECT_LT(support::TiltOf(support::Sphere(24), MeshOf(result)).Rms, 5);
}

TEST(Economy, ATargetIsMetWhereMovesFailOrUndoEachOther)
{
  const Mesh torus = support::Torus(16);
  Options options = OptionsFor(torus, 0.004);
  for (const int count : { 800, 1000 })
  {
    options.TargetNumberOfPoints = count;
    EXPECT_NEAR(PointCount(ExpectReached(torus, options)), count, count / 100.0);
  }
}

TEST(Economy, ShortEdgesKeepCreasesHoweverLargeTheTolerance)
{
  const Mesh box = support::Rotated(support::Cuboid(1), 2);
  Options options = OptionsFor(box, 0.08);
  options.TargetEdgeLength = 0.12;
  EXPECT_GT(support::CreasesKept(box, MeshOf(ExpectReached(box, options))), 0.999);
}

TEST(Economy, AnInletKeepsItsArea)
{
  const Mesh pipe = support::SliverCylinder(64, 8);
  std::vector<int> patches;
  for (const support::Face& face : pipe.Faces)
  {
    const auto isAtFirstEnd = [&](int point) { return pipe.Points[point][2] == pipe.Points[0][2]; };
    patches.push_back(static_cast<int>(std::all_of(face.begin(), face.end(), isAtFirstEnd)));
  }
  SurfaceView surface = ViewOf(pipe);
  surface.CellData = { { "Patch", View(patches) } };
  Options options = OptionsFor(pipe, 0.008);
  options.RegionArrayName = "Patch";
  const Result result = Remesh(surface, options);
  const Mesh before = support::Selected(pipe, [&](int face) { return patches[face] == 1; });
  const Mesh after = support::Selected(
    MeshOf(result), [&](int face) { return patches[result.Surfaces[0].CellOrigins[face]] == 1; });
  EXPECT_NEAR(support::Measure(after).Area / support::Measure(before).Area, 1, 0.02);
}

TEST(SizeField, GivesWayOnlyBesideALongFixedEdge)
{
  const Mesh sheet = support::WavySheet(6, 0);
  Options options = OptionsFor(sheet, 0.002);
  options.BoundaryMode = Boundary::Fixed;
  options.MaximumEdgeLength = 0.07;
  const Result result = Remesh(ViewOf(sheet), options);
  EXPECT_GE(result.AchievedMinimumAngle, 35);
  EXPECT_LE(
    LongestEdgeWhere(MeshOf(result),
      [](const Point& p) { return std::max(std::abs(p[0] - 0.5), std::abs(p[1] - 0.5)) < 0.25; }),
    0.07);
}

TEST(SizeField, TakesOneSizeForEachPatch)
{
  const Mesh bar = support::Cuboid(1, { 4, 1, 1 });
  std::vector<double> sizes;
  for (const support::Face& face : bar.Faces)
  {
    sizes.push_back(support::Middle(bar, face)[0] == 0 ? 0.1 : 0.5);
  }
  SurfaceView surface = ViewOf(bar);
  surface.CellData = { { "Size", View(sizes) } };
  Options options = OptionsFor(bar, 0.002);
  options.SizingArrayName = "Size";
  const Result result = Remesh(surface, options);
  EXPECT_EQ(result.Message, "");
  EXPECT_LE(LongestEdgeWhere(MeshOf(result), [](const Point& p) { return p[0] < 1e-9; }), 0.1);
  EXPECT_LT(PointCount(result), 500);
}

TEST(PointLimit, ChangesNothingWhereItDoesNotBind)
{
  const Mesh cylinder = support::SliverCylinder(48, 0.3);
  Options options = OptionsFor(cylinder, 0.004);
  for (const auto& [strategy, room] :
    { std::pair{ Strategy::Extended, 1.3 }, { Strategy::Published, 4.0 } })
  {
    options.Strategy = strategy;
    options.MaximumNumberOfPoints = 0;
    const Result free = Remesh(ViewOf(cylinder), options);
    options.MaximumNumberOfPoints = static_cast<int>(room * PointCount(free));
    EXPECT_EQ(Remesh(ViewOf(cylinder), options).Surfaces[0].Points, free.Surfaces[0].Points);
  }
}

TEST(Remedies, NameTheRegionsThatMeetAndNoBystander)
{
  const Mesh disc = support::Lathe({ { 0, 0 }, { 1, 0 } }, 14);
  std::vector<int> sectors(disc.Faces.size());
  std::iota(sectors.begin(), sectors.end(), 0);
  SurfaceView surface = ViewOf(disc);
  surface.CellData = { { "Sector", View(sectors) } };
  Options options = OptionsFor(disc, 0.05);
  options.RegionArrayName = "Sector";
  options.PointsOnSurface = true;
  const Result result = Remesh(surface, options);
  EXPECT_TRUE(Mentions(result, "Merge narrow regions") && !Mentions(result, "PointsOnSurface"))
    << result.Message;
}

TEST(Remedies, NameTheEdgeLimitThatOutranksATarget)
{
  const Mesh box = support::Cuboid(1);
  Options options = OptionsFor(box, 0.002);
  options.TargetNumberOfPoints = 50;
  options.MaximumEdgeLength = 0.2;
  EXPECT_TRUE(Mentions(Remesh(ViewOf(box), options), "Raise MaximumEdgeLength"));
  options.MaximumEdgeLength = 1e-300;
  EXPECT_TRUE(Mentions(Remesh(ViewOf(box), options), "countless triangles"));
}

} // namespace
} // namespace boundedremesh::fixtures
