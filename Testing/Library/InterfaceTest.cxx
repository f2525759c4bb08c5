// SPDX-License-Identifier: BSD-3-Clause
// The library as an outside program sees it.

#include "Fixtures.h"

#include <cfenv>
#include <cmath>
#include <thread>

namespace boundedremesh
{
namespace
{

using fixtures::MeshOf;
using fixtures::OptionsFor;
using fixtures::ViewOf;

TEST(Interface, ARelativeErrorWeldsASoupAndFollowsItsPrecision)
{
  const support::Mesh sphere = support::Sphere(6);
  std::vector<float> points;
  std::vector<std::uint16_t> ids;
  for (const support::Face& face : sphere.Faces)
  {
    for (const int point : face)
    {
      points.insert(points.end(), sphere.Points[point].begin(), sphere.Points[point].end());
      ids.push_back(static_cast<std::uint16_t>(ids.size()));
    }
  }
  SurfaceView soup;
  soup.Points = View(points);
  soup.Polygons.Points = View(ids);
  Options options;
  options.MaximumError = 0.01;
  const Result result = Remesh(soup, options);
  EXPECT_DOUBLE_EQ(result.Tolerance, 0.01 * std::sqrt(12));
  EXPECT_TRUE(result.SinglePrecision);
  EXPECT_EQ(result.Repairs.WeldedPoints, ids.size() - sphere.Points.size());
  fixtures::ExpectHonest(sphere, result);
}

TEST(Interface, OriginsLeadBackToTheInputAndCarryItsArrays)
{
  const support::Mesh torus = support::Torus(10);
  std::vector<double> heights;
  std::vector<std::string> names;
  for (const support::Point& point : torus.Points)
  {
    heights.push_back(point[2]);
  }
  for (std::size_t face = 0; face < torus.Faces.size(); ++face)
  {
    names.push_back(std::to_string(face));
  }
  SurfaceView surface = ViewOf(torus);
  surface.PointData = { { "Height", View(heights) } };
  surface.CellData = { { "Name", View(names) } };
  const Result result = Remesh(surface, OptionsFor(torus, 0.01));
  const OutputSurface& output = result.Surfaces.at(0);
  const support::Mesh mesh = MeshOf(result);

  ASSERT_EQ(output.PointOrigins.size(), mesh.Points.size());
  for (std::size_t id = 0; id < mesh.Points.size(); ++id)
  {
    support::Point place{};
    for (int k = 0; k < 9; ++k)
    {
      place[k % 3] += output.PointOrigins[id].Weights[k / 3] *
        torus.Points[output.PointOrigins[id].Points[k / 3]][k % 3];
    }
    const support::Point& p = mesh.Points[id];
    EXPECT_LE(std::hypot(p[0] - place[0], p[1] - place[1], p[2] - place[2]), result.Tolerance);
    EXPECT_NEAR(std::get<std::vector<double>>(output.PointData.at(0).Data)[id], place[2], 1e-12);
  }
  ASSERT_EQ(output.CellOrigins.size(), mesh.Faces.size());
  for (std::size_t id = 0; id < mesh.Faces.size(); ++id)
  {
    const support::Mesh under = { torus.Points, { torus.Faces.at(output.CellOrigins[id]) } };
    EXPECT_LE(
      support::Distances({ support::Middle(mesh, mesh.Faces[id]) }, under)[0], result.Tolerance);
    EXPECT_EQ(std::get<std::vector<std::string>>(output.CellData.at(0).Data)[id],
      names[output.CellOrigins[id]]);
  }
}

TEST(Interface, CutsPolygonsItselfOrAsItIsTold)
{
  // An L of area 3, and an arrowhead of area 1 that has only one diagonal inside it.
  const std::vector<int> points = { 0, 0, 0, 2, 0, 0, 2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0, 0, 0, 5,
    2, 1, 5, 0, 2, 5, 1, 1, 5 };
  const std::vector<int> ids = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 };
  const std::vector<int> offsets = { 0, 6, 10 };
  SurfaceView surface;
  surface.Points = View(points);
  surface.Polygons = { View(ids), View(offsets) };
  Options options;
  options.MinimumAngle = 0;
  EXPECT_NEAR(support::Measure(MeshOf(Remesh(surface, options))).Area, 4, 1e-9);

  Context context;
  std::vector<std::size_t> sizes;
  context.CutPolygon = [&](const std::vector<support::Point>& corners)
  {
    sizes.push_back(corners.size());
    return std::vector<support::Face>{ { 0, 1, 2 }, { 0, 2, 3 }, { 0, 3, 4 }, { 0, 4, 5 } };
  };
  EXPECT_NEAR(support::Measure(MeshOf(Remesh(surface, options, context))).Area, 4, 1e-9);
  EXPECT_EQ(sizes, std::vector<std::size_t>{ 6 });
}

void ExpectRefusal(const SurfaceView& surface, const Options& options, const std::string& option,
  const std::string& cause)
{
  const Result result = Remesh(surface, options);
  ASSERT_EQ(result.Outcome, Status::Failed) << cause;
  ASSERT_TRUE(result.Error.has_value());
  EXPECT_EQ(result.Error->Option, option);
  EXPECT_NE(result.Message.find(cause), std::string::npos) << result.Message;
  EXPECT_TRUE(result.Surfaces.empty());
}

TEST(Interface, TheHostsRoundingAndTrapsChangeNothingAndStay)
{
  const support::Mesh torus = support::Torus(8);
  Options options = OptionsFor(torus, 0.02);
  options.NumberOfThreads = 2;
  const Result plain = Remesh(ViewOf(torus), options);

  std::feclearexcept(FE_ALL_EXCEPT);
  std::fesetround(FE_UPWARD);
#ifdef __GLIBC__
  feenableexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW);
  const int traps = fegetexcept();
#endif
  const Result result = Remesh(ViewOf(torus), options);
  const std::pair after = { std::fegetround(), std::fetestexcept(FE_ALL_EXCEPT) };
#ifdef __GLIBC__
  EXPECT_EQ(fegetexcept(), traps);
#endif
  std::fesetenv(FE_DFL_ENV);
  EXPECT_EQ(after, std::pair(FE_UPWARD, 0));
  EXPECT_EQ(MeshOf(result).Points, MeshOf(plain).Points);
}

TEST(Interface, ARefusalNamesItsOption)
{
  const support::Mesh far = support::Translated(support::Sphere(2), { 1e6, 0, 0 });
  for (const OptionDescription& option : OptionTable())
  {
    Options options;
    if (const auto* name = std::get_if<std::string Options::*>(&option.Member))
    {
      options.** name = "Absent";
      ExpectRefusal(ViewOf(far), options, option.Name, "Absent");
    }
    else if (option.Domain.ArrayOf.empty() &&
      !std::holds_alternative<bool Options::*>(option.Member))
    {
      option.SetNumberIn(options, std::isfinite(option.Domain.High) ? option.Domain.High + 1 : -1);
      ExpectRefusal(ViewOf(far), options, option.Name, option.Name);
    }
  }
  Options options;
  options.OutputPointsPrecision = Precision::Single;
  ExpectRefusal(ViewOf(far), options, "OutputPointsPrecision", "too coarse");
  options.MaximumError = 1e-12;
  ExpectRefusal(ViewOf(far), options, "MaximumError", "too small to prove");
}

TEST(Interface, RefusesArraysThatDoNotFitTogether)
{
  const support::Mesh sphere = support::Sphere(1);
  const std::vector<double> four = { 0, 1, 2, 3 };
  const std::vector<int> falling = { 0, 6, 3 };
  const std::vector<int> beyond = { 0, 3, 300 };
  const auto expect = [&](const std::string& cause, const std::function<void(SurfaceView&)>& damage)
  {
    SurfaceView surface = ViewOf(sphere);
    damage(surface);
    ExpectRefusal(surface, {}, "", cause);
  };
  expect("points are malformed", [&](SurfaceView& s) { s.Points = View(four); });
  expect(
    "polygons are malformed", [&](SurfaceView& s) { s.Polygons.Points = View(four.data(), 3); });
  expect("polygons are malformed", [&](SurfaceView& s) { s.Polygons.Offsets = View(falling); });
  expect("polygons are malformed", [&](SurfaceView& s) { s.Polygons.Offsets = View(beyond); });
  expect("names point 300", [&](SurfaceView& s) { s.Lines.Points = View(beyond); });
  expect("4 values for 6 points", [&](SurfaceView& s) { s.PointData = { { "A", View(four) } }; });
  expect("0 values for 8 cells", [&](SurfaceView& s) { s.CellData = { { "A", View(four), 0 } }; });
}

// The callback waits out the limit, so the run is cut at the same stage on any machine that gets
// there in time, and earlier on any other.
TEST(Interface, ATimeLimitThatExpiresMidRunLeavesAMeshWithinTheBound)
{
  const support::Mesh torus = support::Torus(12);
  for (const auto& [strategy, stopAt] : { std::pair{ Strategy::Extended, 0.3 },
         { Strategy::Extended, 0.5 }, { Strategy::Published, 0.65 } })
  {
    Options options = OptionsFor(torus, 0.01);
    options.Strategy = strategy;
    options.TimeLimit = 1;
    Context context;
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(1100);
    context.Progress = [&, at = stopAt](double done)
    {
      if (done >= at)
      {
        std::this_thread::sleep_until(deadline);
      }
      return true;
    };
    const Result result = Remesh(ViewOf(torus), options, context);
    EXPECT_EQ(result.Outcome, Status::TimeLimitReached);
    EXPECT_LT(MeshOf(result).Faces.size(), torus.Faces.size());
    EXPECT_GE(result.AchievedError,
      fixtures::ExpectFaithful(torus, MeshOf(result), result.Tolerance).Lower);
  }
}

TEST(Interface, SheetsCrossOnlyWhenThatIsAllowed)
{
  const support::Mesh sheets = support::TwoSheets(0.002, 16);
  Options options = OptionsFor(sheets, 0.01, 20);
  options.Strategy = Strategy::Published;
  EXPECT_EQ(support::CrossingPairs(MeshOf(Remesh(ViewOf(sheets), options))), 0);
  options.PreventSelfIntersections = false;
  const support::Mesh crossed = MeshOf(Remesh(ViewOf(sheets), options));
  EXPECT_GT(support::CrossingPairs(crossed), 0);
  EXPECT_LE(support::Hausdorff(sheets, crossed).Upper, options.MaximumError);
}

} // namespace
} // namespace boundedremesh
