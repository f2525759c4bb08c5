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
  u[7] = std::nan("");
  EXPECT_EQ(RemeshWith(sheet, u, OptionsFor(sheet, 0.002), ArrayRole::TextureCoordinates).Outcome,
    Status::AngleReached);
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
