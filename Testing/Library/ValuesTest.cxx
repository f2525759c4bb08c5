// SPDX-License-Identifier: BSD-3-Clause
// The bound on point arrays, and the report on those that have none.

#include "Fixtures.h"
#include "Support/Arithmetic.h"

namespace boundedremesh::fixtures
{

namespace
{

using support::Mesh;
using support::Point;

double HotSpot(const Point& p)
{
  return std::exp(
    -20 * (std::pow(p[0] - 0.5, 2) + std::pow(p[1] - 0.5, 2) + std::pow(p[2] - 0.3, 2) / 9));
}

Result RemeshWith(const Mesh& mesh, const std::vector<double>& values, const Options& options,
  ArrayRole role = ArrayRole::Plain)
{
  SurfaceView surface = ViewOf(mesh);
  surface.PointData = { { "Heat", View(values), 1, role } };
  return Remesh(surface, options);
}

TEST(Values, AreBoundedOnFlatAndCurvedGroundOrElseReported)
{
  for (const Mesh& mesh : { support::WavySheet(16, 0), support::Sphere(10) })
  {
    const std::vector<double> heat = AtPoints(mesh, HotSpot);
    const double range =
      *std::max_element(heat.begin(), heat.end()) - *std::min_element(heat.begin(), heat.end());
    Options options = OptionsFor(mesh, 0.005);
    const Result lost = RemeshWith(mesh, heat, options);
    EXPECT_GT(ValueErrorOf(mesh, heat, lost), 0.1 * range);
    EXPECT_NE(Summarize(lost).find("\"Heat\" by"), std::string::npos);
    EXPECT_EQ(lost.Message, "");

    options.PreservedArrayNames = { "Heat" };
    for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
    {
      options.Strategy = strategy;
      const Result kept = RemeshWith(mesh, heat, options);
      EXPECT_EQ(kept.Message, "");
      EXPECT_LE(ValueErrorOf(mesh, heat, kept), 0.02 * range);
      EXPECT_LT(PointCount(kept), mesh.Points.size());
      EXPECT_TRUE(kept.ArrayChanges.empty());
    }
  }
}

TEST(Values, ThatAreConstantCostNothing)
{
  const Mesh sphere = support::Sphere(6);
  const std::vector<double> ones(sphere.Points.size(), 1);
  Options options = OptionsFor(sphere, 0.02);
  const Result plain = RemeshWith(sphere, ones, options);
  options.PreservedArrayNames = { "Heat" };
  EXPECT_EQ(MeshOf(RemeshWith(sphere, ones, options)).Points, MeshOf(plain).Points);
  EXPECT_EQ(RemarkOn(plain), "");
}

TEST(Values, KeepTheirSeamWhereTheyJump)
{
  // A tube that is cut open along one side, with the angle round it as the value.
  const Mesh tube = Mapped(support::WavySheet(12, 0),
    [](Point p) {
      return Point{ std::cos(2 * support::Pi * p[0]), std::sin(2 * support::Pi * p[0]), p[1] };
    });
  const std::vector<double> turn =
    AtPoints(support::WavySheet(12, 0), [](const Point& p) { return p[0]; });
  Options options = OptionsFor(tube, 0.02);
  options.PreservedArrayNames = { "Heat" };
  const Result result = RemeshWith(tube, turn, options);
  EXPECT_EQ(result.Message, "");
  EXPECT_LE(ValueErrorOf(tube, turn, result), 0.02);
  EXPECT_EQ(support::Measure(MeshOf(result)).EulerNumber, 1);
  EXPECT_EQ(support::Measure(support::Welded(MeshOf(result))).EulerNumber, 0);
}

TEST(Values, OfATextureAreBoundedByDefaultAndNeverRefused)
{
  const Mesh sheet = support::WavySheet(12, 0);
  std::vector<double> u = AtPoints(sheet, [](const Point& p) { return p[0] * p[0]; });
  Options options = OptionsFor(sheet, 0.002);
  EXPECT_LE(
    ValueErrorOf(sheet, u, RemeshWith(sheet, u, options, ArrayRole::TextureCoordinates)), 0.005);
  options.PreserveTextureCoordinates = false;
  EXPECT_GT(
    ValueErrorOf(sheet, u, RemeshWith(sheet, u, options, ArrayRole::TextureCoordinates)), 0.1);
}

TEST(Values, OfATextureThatCannotBeBoundedGetAWarning)
{
  const Mesh sheet = support::WavySheet(1, 0);
  for (const auto& [u, words] :
    { std::pair{ std::vector<float>{ 0, 1, 0, std::nanf("") }, "nan at point 3" },
      { { 1e5, 1e5, 1e5 + 1, 1e5 + 1 }, "too coarse" } })
  {
    SurfaceView surface = ViewOf(sheet);
    surface.PointData = { { "U", View(u), 1, ArrayRole::TextureCoordinates } };
    Options options;
    const Result result = Remesh(surface, options);
    EXPECT_EQ(result.Outcome, Status::AngleReached);
    EXPECT_TRUE(Mentions(result, words)) << result.Message;
    options.PreserveTextureCoordinates = false;
    EXPECT_EQ(Remesh(surface, options).Message, "");
  }
}

TEST(Values, AtUnusedPointsDoNotCount)
{
  Mesh sheet = support::WavySheet(8, 0);
  sheet.Points.push_back({ 0, 0, 0 });
  std::vector<double> heat = AtPoints(sheet, [](const Point& p) { return 0.3 + p[0] * p[0]; });
  Options options = OptionsFor(sheet, 0.005);
  for (const ArrayRole role : { ArrayRole::TextureCoordinates, ArrayRole::Plain })
  {
    heat.back() = heat.front();
    const Result expected = RemeshWith(sheet, heat, options, role);
    for (const double fill : { -9999.0, 1e-30, std::nan("") })
    {
      heat.back() = fill;
      const Result result = RemeshWith(sheet, heat, options, role);
      ASSERT_EQ(result.Message, "");
      EXPECT_EQ(MeshOf(result).Points, MeshOf(expected).Points);
    }
    options.PreservedArrayNames = { "Heat" };
    options.ErrorArrayName = options.SizingArrayName = "Heat";
  }
}

TEST(Values, ThatVaryOnlyByRoundingCostNothing)
{
  const Mesh sheet = support::WavySheet(8, 0);
  std::vector<double> flow;
  std::vector<float> normals;
  std::vector<float> faint;
  for (const Point& p : sheet.Points)
  {
    const double noise = std::sin(1e3 * p[0] + 1e4 * p[1]);
    flow.insert(flow.end(), { p[0], p[1], 1e-16 * noise });
    const auto tilt = static_cast<float>(1 + 1e-5 * noise);
    normals.insert(normals.end(), { std::cos(tilt), 0, std::sin(tilt) });
    faint.insert(faint.end(), { 1, 1, static_cast<float>(1e-4 * p[0] * p[0]) });
  }
  SurfaceView surface = ViewOf(sheet);
  surface.PointData = { { "Flow", View(flow), 3 }, { "N", View(normals), 3 },
    { "Faint", View(faint), 3 } };
  const auto pointsFor = [&](const char* name)
  {
    Options options;
    options.PreservedArrayNames = { name };
    return PointCount(Remesh(surface, options));
  };
  EXPECT_LE(pointsFor("Flow"), 6);
  EXPECT_LE(pointsFor("N"), 6);
  EXPECT_GT(pointsFor("Faint"), 12);
}

/// Expects both the angle and the bound on values, whose range is one.
void ExpectKept(const Mesh& mesh, const std::vector<double>& values, Options options)
{
  options.PreservedArrayNames = { "Heat" };
  const Result result = RemeshWith(mesh, values, options);
  EXPECT_EQ(result.Message, "");
  EXPECT_GE(support::Measure(MeshOf(result)).MinimumAngle, options.MinimumAngle);
  EXPECT_LE(ValueErrorOf(mesh, values, result), options.MaximumArrayError);
  EXPECT_LE(support::Hausdorff(mesh, MeshOf(result)).Upper, result.Tolerance);
}

TEST(Values, OnARampNarrowerThanTheToleranceLeaveGoodAngles)
{
  const Mesh grid = support::WavySheet(3, 0);
  const std::vector<double> step =
    AtPoints(grid, [](const Point& p) { return p[0] > 0.5 ? 1 : 0; });
  for (const double width : { 0.004, 0.0004 })
  {
    SCOPED_TRACE(width);
    const Mesh strip = Mapped(grid,
      [&](Point p)
      {
        return Point{ std::abs(p[0] - 0.5) < 0.2 ? 0.5 + 3 * width * (p[0] - 0.5) : p[0], p[1] / 10,
          0 };
      });
    ExpectKept(strip, step, OptionsFor(strip, 0.004));
  }
}

TEST(Values, ThatWaveOverAFanLeaveGoodAngles)
{
  const Mesh cone = support::Lathe({ { 0, 0 }, { 1, 0 }, { 0, 2 } }, 45);
  Options options = OptionsFor(cone, 0.01, 25);
  options.MaximumArrayError = 0.01;
  ExpectKept(cone, AtPoints(cone, [](const Point& p) { return std::sin(5 * p[2] + 9 * p[0]) / 2; }),
    options);
}

TEST(Values, ThatArePreservedOutrankAQualityArrayOfTheirName)
{
  const Mesh sheet = support::WavySheet(1, 0);
  const std::vector<double> values = { 1, 2, 3, 4 };
  SurfaceView surface = ViewOf(sheet);
  surface.PointData = { { "Error", View(values) } };
  Options options;
  options.GenerateQualityArrays = true;
  EXPECT_EQ(Remesh(surface, options).Surfaces.at(0).PointQuality.at(0).Name, "Error");
  options.PreservedArrayNames = { "Error" };
  EXPECT_EQ(Remesh(surface, options).Surfaces.at(0).PointQuality.at(0).Name, "QualityError");
}

TEST(Values, OfLabelsAndNormalsGetNoRemark)
{
  const Mesh sheet = support::WavySheet(6, 0);
  std::vector<int> whole(3 * sheet.Points.size());
  std::generate(whole.begin(), whole.end(), [i = 0]() mutable { return i++ % 5; });
  const std::vector<double> reals(whole.begin(), whole.end());
  SurfaceView surface = ViewOf(sheet);
  surface.PointData = { { "Ref", View(whole.data(), sheet.Points.size()) },
    { "Normals", View(reals), 3 }, { "Colours", View(whole), 3 } };
  const Result result = Remesh(surface, Options());
  ASSERT_EQ(result.ArrayChanges.size(), 1U);
  EXPECT_NE(RemarkOn(result).find("\"Colours\" by"), std::string::npos);
}

TEST(LocalErrors, OfARepeatedFaceHoldWhicheverCopyComesFirst)
{
  const Mesh sheet = support::WavySheet(4, 0.02);
  Mesh soup;
  for (const support::Face& face : sheet.Faces)
  {
    soup = support::Joined(soup, support::Welded({ sheet.Points, { face } }));
  }
  const Mesh twice = support::Joined(soup, soup);
  for (const std::size_t start : { std::size_t{ 0 }, soup.Points.size() })
  {
    std::vector<double> errors(twice.Points.size(), 1);
    std::fill_n(&errors[start], soup.Points.size(), 1e-3);
    Options options = OptionsFor(sheet, 0.05);
    options.ErrorArrayName = "Heat";
    EXPECT_LE(support::Hausdorff(sheet, MeshOf(RemeshWith(twice, errors, options))).Lower, 1e-3);
  }
}

TEST(Values, ThatCannotBeBoundedAreRefused)
{
  const Mesh sphere = support::Sphere(1);
  const std::vector<double> holed = { 0, 1, std::nan(""), 3, 4, 5 };
  const std::vector<double> zero = { 1, 1, 1, 0, 1, 1 };
  const std::vector<int> labels(8, 1);
  SurfaceView surface = ViewOf(sphere);
  surface.PointData = { { "Holed", View(holed) }, { "Labels", View(labels) },
    { "Zero", View(zero) } };
  surface.CellData = { { "OnCells", View(labels) } };
  for (const auto& [name, words] :
    { std::pair{ "Holed", "nan at point 2" }, { "Labels", "holds labels" },
      { "OnCells", "Cell Data to Point Data" }, { "Absent", "no point array" } })
  {
    Options options;
    options.PreservedArrayNames = { name };
    EXPECT_TRUE(Mentions(Remesh(surface, options), words)) << name;
  }
  for (const char* name : { "Holed", "Zero" })
  {
    Options options;
    options.ErrorArrayName = name;
    EXPECT_TRUE(Mentions(Remesh(surface, options), "needs positive lengths")) << name;
  }
}

TEST(Values, AreBoundedOnEachBlock)
{
  const support::Mesh sphere = support::Sphere(12);
  std::vector<support::Mesh> halves;
  std::vector<std::vector<double>> values;
  for (const int sign : { 1, -1 })
  {
    halves.push_back(support::Welded(support::Selected(sphere,
      [&](int face) { return sign * support::Middle(sphere, sphere.Faces[face])[2] > 0; })));
    values.push_back(
      AtPoints(halves.back(), [&](const support::Point& p) { return std::sin(3 * sign * p[0]); }));
  }
  std::vector<SurfaceView> blocks = { ViewOf(halves[0]), ViewOf(halves[1]) };
  blocks[0].PointData = { { "Wave", View(values[0]) } };
  blocks[1].PointData = { { "Wave", View(values[1]) } };
  Options options = OptionsFor(sphere, 0.01, 30);
  options.PreservedArrayNames = { "Wave" };
  Result result = Remesh(blocks, options);
  for (const int block : { 0, 1 })
  {
    EXPECT_LE(ValueErrorOf(halves[block], values[block], result), 0.02 * 2);
    result.Surfaces.erase(result.Surfaces.begin());
  }
}

} // namespace

} // namespace boundedremesh::fixtures
