// SPDX-License-Identifier: BSD-3-Clause
#include "Bench.h"

#include "Geometry/Triangles.h"
#include "Strategies/Strategy.h"

#include <gtest/gtest-spi.h>
#include <utility>

namespace boundedremesh
{
namespace
{

using fixtures::ExpectHonest;
using fixtures::ExpectReached;
using fixtures::MeshOf;
using fixtures::OptionsFor;
using fixtures::PointCount;
using fixtures::ViewOf;

Result ExpectReached(const support::Mesh& input, double error, double angle = 35)
{
  return fixtures::ExpectReached(input, OptionsFor(input, error, angle));
}

TEST(Extended, ReachesTheAngleOnEveryKindOfSurface)
{
  for (const support::Mesh& shape :
    { support::Torus(12), support::WavySheetWithHoles(), support::MoebiusStrip(), support::Cone(),
      support::ThinTube(0.01, 20), support::TwoSheets(0.003, 16), support::ThreeSheetsOnOneEdge() })
  {
    SCOPED_TRACE(shape.Faces.size());
    ExpectReached(shape, 0.005);
  }
}

TEST(Extended, ComesNearTheFewestVerticesOnASphere)
{
  // Equilateral faces that sag by two tolerances have sides of sqrt(12 r tolerance).
  const support::Mesh sphere = support::Sphere(24);
  const Options options = OptionsFor(sphere, 0.002);
  const double fewest = 4 * Pi / (std::sqrt(0.75) * 12 * options.MaximumError);
  const Result result = ExpectReached(sphere, options);
  EXPECT_LT(PointCount(result), 1.6 * fewest);
  EXPECT_GT(support::Measure(MeshOf(result)).MeanMinimumAngle, 44);
}

TEST(Extended, Reaches45Degrees)
{
  ExpectReached(support::Sphere(16), 0.005, 45);
  ExpectReached(support::Torus(8), 0.015, 45); // its facets have to give way
}

TEST(Extended, ATurnedBoxComesOutExact)
{
  for (unsigned seed = 1; seed <= 4; ++seed)
  {
    const support::Point size = { 1, 0.7 * seed, 0.4 };
    const support::Mesh box =
      support::Rotated(support::Cuboid(static_cast<int>(3 * seed - 2), size), seed);
    const Result result = ExpectReached(box, 0.002);
    const support::Mesh output = MeshOf(result);
    for (const support::Point& corner : support::Rotated(support::Cuboid(1, size), seed).Points)
    {
      EXPECT_EQ(std::count(output.Points.begin(), output.Points.end(), corner), 1);
    }
    EXPECT_LT(support::Hausdorff(box, MeshOf(result)).Lower, 1e-12);
  }
}

TEST(Extended, RefinesAPlankOfTwelveTriangles)
{
  EXPECT_LT(PointCount(ExpectReached(support::Cuboid(1, { 9, 1, 1 }), 0.002)), 50);
}

TEST(Extended, DoesNotCycleBetweenASplitAndACollapse)
{
  // Each side has four pinned corners, and a diagonal that is best left whole for one move.
  for (const double length : { 1.3, 1.4, 1.5, 2.9 })
  {
    ExpectReached(support::Cuboid(1, { length, 1, 1 }), 0.002, 40);
  }
}

TEST(Extended, KeepsTheCreasesOfSliverCad)
{
  const support::Mesh cylinder = support::SliverCylinder(100, 0.6);
  EXPECT_GT(support::CreasesKept(cylinder, MeshOf(ExpectReached(cylinder, 0.002))), 0.99);
}

TEST(Extended, DoesNotTakeNoiseForFeatures)
{
  const support::Mesh smooth = support::Sphere(28);
  const support::Mesh noisy = support::Noisy(smooth, 0.012, 1);
  EXPECT_LT(PointCount(ExpectReached(noisy, 0.02)), 2 * PointCount(ExpectReached(smooth, 0.02)));
}

TEST(Extended, RefinesAKnifeEdge)
{
  support::Mesh wedge = support::Cuboid(1, { 6, 1, 0.1 });
  for (support::Point& point : wedge.Points)
  {
    point[2] *= point[1];
  }
  ExpectReached(support::Welded(wedge), 0.004);
}

TEST(Extended, BlowsUpComponentsThatHaveNoSize)
{
  const support::Point p = { 3, 0, 0 };
  const support::Point q = { 0, 3, 0 };
  const support::Mesh specks = { { p, p, p, p, q, q, q },
    { { 0, 2, 1 }, { 0, 1, 3 }, { 1, 2, 3 }, { 2, 0, 3 }, { 4, 5, 6 } } };
  const support::Mesh input = support::Joined(support::Sphere(4), specks);
  // The repairs would make a vertex cell of the loose triangle, so the engine is run by itself.
  fixtures::Bench bench(input, 0.01 * support::Diagonal(input));
  PrepareForStrategy(bench.Input, bench.Settings, bench.Threads, bench.Progress);
  Editor editor(
    bench.Input, Mesh(bench.Input, bench.Threads), bench.Settings, bench.Threads, bench.Progress);
  RunStrategy(editor);
  const support::Figures figures = support::Measure(fixtures::ShapeOf(editor));
  EXPECT_GE(figures.MinimumAngle, 35);
  EXPECT_EQ(figures.Components, 3);
}

TEST(Extended, CarriesOnWhereTheInputCrossesItself)
{
  const support::Mesh sphere = support::Sphere(8);
  ExpectReached(support::Joined(sphere, support::Translated(sphere, { 0.9, 0.2, 0.1 })), 0.005);
}

TEST(Extended, WorksAtAnyScaleAndPlace)
{
  const support::Mesh torus = support::Torus(10);
  ExpectReached(support::Scaled(torus, 1e-9), 0.01);
  ExpectReached(support::Translated(torus, { 5e6, -3e6, 1e6 }), 0.01);
}

TEST(Extended, HoldsItsPromisesForFloats)
{
  const support::Mesh input = support::Translated(support::Torus(10), { 9000, 0, 0 });
  Options options = OptionsFor(input, 0.01);
  options.OutputPointsPrecision = Precision::Single;
  for (const support::Point& point : MeshOf(ExpectReached(input, options)).Points)
  {
    const volatile auto stored = static_cast<float>(point[0]);
    EXPECT_EQ(point[0], stored);
  }
  options.MaximumError /= 100;
  EXPECT_EQ(Remesh(ViewOf(input), options).Outcome, Status::Failed);
}

TEST(Extended, StallsOnAnImpossibleAngleWithItsBestMesh)
{
  const support::Mesh sphere = support::Sphere(10);
  const Options options = OptionsFor(sphere, 0.02, 60);
  const Result result = Remesh(ViewOf(sphere), options);
  EXPECT_EQ(result.Outcome, Status::Stalled);
  EXPECT_GT(result.AchievedMinimumAngle, 42);
  EXPECT_NE(result.Message.find("Lower MinimumAngle"), std::string::npos);
  ExpectHonest(sphere, result);
}

TEST(Extended, TheToleranceOutranksThePointLimit)
{
  const support::Mesh torus = support::Torus(10);
  Options options = OptionsFor(torus, 0.01);
  options.MaximumNumberOfPoints = 10;
  const Result result = Remesh(ViewOf(torus), options);
  EXPECT_EQ(result.Outcome, Status::PointLimitReached);
  ExpectHonest(torus, result);
}

TEST(Extended, ThePointLimitOutranksTheEdgeLength)
{
  const support::Mesh sphere = support::Sphere(6);
  Options options = OptionsFor(sphere, 0.01);
  options.MaximumEdgeLength = 0.25;
  EXPECT_LE(support::Measure(MeshOf(ExpectReached(sphere, options))).LongestEdge, 0.25);
  options.MaximumNumberOfPoints = 150;
  const Result result = Remesh(ViewOf(sphere), options);
  EXPECT_EQ(result.Outcome, Status::PointLimitReached);
  EXPECT_LE(PointCount(result), 150);
  EXPECT_GE(PointCount(result), 0.9 * 150);
}

TEST(PointLimit, IsNamedEvenWhenTheMeshEndsJustUnderIt)
{
  const support::Mesh plank = support::Cuboid(1, { 20, 1, 1 });
  Options options = OptionsFor(plank, 0.002);
  for (const Strategy strategy : { Strategy::Published, Strategy::Extended })
  {
    for (const int limit : { 18, 24, 30 })
    {
      options.Strategy = strategy;
      options.MaximumNumberOfPoints = limit;
      EXPECT_EQ(Remesh(ViewOf(plank), options).Outcome, Status::PointLimitReached) << limit;
    }
  }
}

TEST(PointLimit, IsMostlyUsedWhereItBinds)
{
  const support::Mesh plank = support::Cuboid(1, { 20, 1, 1 });
  Options options = OptionsFor(plank, 0.002);
  options.MaximumNumberOfPoints = 18;
  for (const Strategy strategy : { Strategy::Published, Strategy::Extended })
  {
    options.Strategy = strategy;
    EXPECT_GE(PointCount(Remesh(ViewOf(plank), options)), 0.9 * 18);
  }
}

TEST(Extended, GradesAStepInTheSizes)
{
  const support::Mesh box = support::Cuboid(2);
  std::vector<double> sizes;
  for (const support::Point& point : box.Points)
  {
    sizes.push_back(point[2] > 0.9 ? 0.15 : 0);
  }
  SurfaceView surface = ViewOf(box);
  surface.PointData = { { "Size", View(sizes) } };
  Options options = OptionsFor(box, 0.01, 32);
  options.SizingArrayName = "Size";
  const Result result = Remesh(surface, options);
  const support::Mesh output = MeshOf(result);
  EXPECT_EQ(result.Message, "");
  EXPECT_LT(PointCount(result), 500);
  for (const Triangle& t : output.Faces)
  {
    const Corners c = { Vec3(output.Points[t[0]].data()), Vec3(output.Points[t[1]].data()),
      Vec3(output.Points[t[2]].data()) };
    EXPECT_TRUE(Centroid(c)[2] < 0.9 || SquaredSides(c).maxCoeff() <= Square(0.15));
  }
}

TEST(Extended, AFrozenSliverDoesNotHoldTheRestBack)
{
  support::Mesh sheet = support::WavySheet(10);
  const support::Face& frozen = sheet.Faces[110];
  for (int axis = 0; axis < 3; ++axis)
  {
    double& moved = sheet.Points[frozen[0]][axis];
    moved += 0.8 * (sheet.Points[frozen[1]][axis] - moved);
  }
  std::vector<int> flags(sheet.Faces.size(), 0);
  flags[110] = 1;
  SurfaceView surface = ViewOf(sheet);
  surface.CellData = { { "Frozen", View(flags) } };
  Options options = OptionsFor(sheet, 0.005, 40);
  options.FrozenArrayName = "Frozen";
  const Result result = Remesh(surface, options);
  EXPECT_EQ(result.Outcome, Status::Stalled);
  EXPECT_EQ(result.Message.rfind("1 of ", 0), 0U) << result.Message;
  EXPECT_NE(result.Message.find("frozen"), std::string::npos);
}

TEST(Extended, ReportsProgressAndStopsWhenTold)
{
  const support::Mesh torus = support::Torus(16);
  Context context;
  for (const double abortAt : { 0.0, 0.3, 0.6, 0.9 })
  {
    double last = 0;
    int refusals = 0;
    context.Progress = [&](double done)
    {
      EXPECT_GE(done, std::exchange(last, done));
      refusals += static_cast<int>(done >= abortAt);
      return done < abortAt;
    };
    EXPECT_EQ(Remesh(ViewOf(torus), OptionsFor(torus, 0.01), context).Outcome, Status::Aborted);
    EXPECT_EQ(refusals, 1);
  }
}

} // namespace
} // namespace boundedremesh
