// SPDX-License-Identifier: BSD-3-Clause
// Targets, local tolerances, points on the surface and embedded cells.

#include "Fixtures.h"
#include "Support/Arithmetic.h"

namespace boundedremesh::fixtures
{

namespace
{

using support::Mesh;
using support::Point;

/// The share of the sides of all faces that are between 0.75 and 1.33 of a length, and their mean.
std::pair<double, double> EvennessOf(const Mesh& mesh, double length)
{
  double even = 0;
  double sum = 0;
  for (const support::Face& face : mesh.Faces)
  {
    for (int i = 0; i < 3; ++i)
    {
      const double ratio =
        support::Length(support::operator-(mesh.Points[face[i]], mesh.Points[face[(i + 1) % 3]])) /
        length;
      even += ratio > 0.75 && ratio < 1.33 ? 1 : 0;
      sum += ratio;
    }
  }
  const auto sides = static_cast<double>(3 * mesh.Faces.size());
  return { even / sides, sum / sides };
}

double EvenLengthFor(const Mesh& mesh, double points)
{
  return std::sqrt(support::Measure(mesh).Area / points / std::sqrt(0.75));
}

TEST(Targets, ALengthGivesEvenEdgesAndKeepsCreases)
{
  const Mesh box = support::Rotated(support::Cuboid(1), 1);
  Options options = OptionsFor(box, 0.002);
  options.TargetEdgeLength = 0.19;
  const Mesh mesh = MeshOf(ExpectReached(box, options));
  EXPECT_GE(EvennessOf(mesh, 0.19).first, 0.95);
  EXPECT_NEAR(EvennessOf(mesh, 0.19).second, 1, 0.05);
  EXPECT_GE(support::CreasesKept(box, mesh), 0.999);
  options.TargetNumberOfPoints = 100;
  EXPECT_TRUE(Mentions(Remesh(ViewOf(box), options), "Both"));
}

TEST(Targets, ACountIsMetOrElseNamed)
{
  const Mesh sphere = support::Sphere(8);
  Options options = OptionsFor(sphere, 0.01);
  options.TargetNumberOfPoints = 200;
  const Result result = ExpectReached(sphere, options);
  EXPECT_NEAR(PointCount(result), 200, 4);
  EXPECT_GE(EvennessOf(MeshOf(result), EvenLengthFor(sphere, 200)).first, 0.95);
  options.TargetNumberOfPoints = 12;
  const Result more = Remesh(ViewOf(sphere), options);
  EXPECT_EQ(more.Outcome, Status::AngleReached);
  EXPECT_TRUE(Mentions(more, "need more points")) << more.Message;
}

TEST(Targets, APointLimitThatBindsAgainstAnEdgeLimitIsUsedEvenly)
{
  const Mesh box = support::Cuboid(1);
  Options options = OptionsFor(box, 0.002);
  options.MaximumNumberOfPoints = 160;
  for (const double limit : { 0.02, 0.22 })
  {
    options.MaximumEdgeLength = limit;
    const Result result = Remesh(ViewOf(box), options);
    EXPECT_EQ(result.Outcome, Status::PointLimitReached);
    EXPECT_GE(result.AchievedMinimumAngle, 35);
    EXPECT_NEAR(PointCount(result), 156, 4);
    EXPECT_GE(EvennessOf(MeshOf(result), EvenLengthFor(box, 156)).first, 0.9);
  }
}

TEST(LocalError, HoldsBothWaysWhereItIsSmaller)
{
  const Mesh sphere = support::Sphere(16);
  const std::vector<double> lengths =
    AtPoints(sphere, [](const Point& p) { return p[2] > 0.7 ? 0.006 : 1; });
  SurfaceView surface = ViewOf(sphere);
  surface.PointData = { { "Tolerance", View(lengths) } };
  Options options = OptionsFor(sphere, 0.02);
  options.ErrorArrayName = "Tolerance";
  const Result result = Remesh(surface, options);
  ExpectHonest(sphere, result);
  const Mesh mesh = MeshOf(result);
  for (const auto& [from, to] : { std::pair{ &sphere, &mesh }, { &mesh, &sphere } })
  {
    std::vector<Point> samples;
    for (const support::Face& face : from->Faces)
    {
      samples.insert(samples.end(), { support::Middle(*from, face), from->Points[face[0]] });
      samples.resize(samples.size() -
        (std::min(samples.back()[2], samples[samples.size() - 2][2]) > 0.8 ? 0 : 2));
    }
    const std::vector<double> distances = support::Distances(samples, *to);
    EXPECT_LE(*std::max_element(distances.begin(), distances.end()), 0.006);
  }
  EXPECT_GT(result.AchievedError, 0.04);
}

TEST(PointsOnSurface, AreAllOnIt)
{
  const Mesh torus = support::Torus(10);
  for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
  {
    Options options = OptionsFor(torus, 0.01, 30);
    options.PointsOnSurface = true;
    options.Strategy = strategy;
    const std::vector<double> distances =
      support::Distances(MeshOf(ExpectReached(torus, options)).Points, torus);
    EXPECT_LE(*std::max_element(distances.begin(), distances.end()), 1e-14);
  }
}

/// The segments of a line cell, as faces without area.
template <typename Ids>
Mesh LineOf(const std::vector<Point>& points, const Ids& ids, std::int64_t first, std::int64_t end)
{
  Mesh line = { points, {} };
  for (std::int64_t i = first + 1; i < end; ++i)
  {
    line.Faces.push_back(
      { static_cast<int>(ids[i - 1]), static_cast<int>(ids[i]), static_cast<int>(ids[i]) });
  }
  return line;
}

TEST(EmbeddedCells, BecomePointsAndEdgesOrAreCounted)
{
  const Mesh sheet = support::WavySheet(16, 0.05);
  const auto at = [](int i, int j) { return 17 * i + j; };
  std::vector<int> ids; // a bent line, a loop, and a line across the faces
  for (int k = 0; k <= 14; ++k)
  {
    ids.push_back(at(2 + std::max(0, k - 10), 2 + std::min(k, 10)));
  }
  for (int k = 0; k <= 12; ++k)
  {
    ids.push_back(
      at(10 + std::clamp(std::min(k, 9 - k), 0, 3), 4 + std::clamp(std::min(k - 3, 12 - k), 0, 3)));
  }
  ids.insert(ids.end(), { at(15, 1), at(14, 9) });
  const std::vector<int> offsets = { 0, 15, 28, 30 };
  const std::vector<int> vertex = { at(12, 13) };
  const std::vector<int> one = { 0, 1 };
  SurfaceView surface = ViewOf(sheet);
  surface.Lines = { View(ids), View(offsets) };
  surface.Vertices = { View(vertex), View(one) };
  Options options = OptionsFor(sheet, 0.01);
  options.KeepEmbeddedCells = true;
  const Result result = Remesh(surface, options);
  EXPECT_EQ(result.Outcome, Status::AngleReached);
  EXPECT_TRUE(Mentions(result, "1 vertex or line cells")) << result.Message;

  const OutputSurface& output = result.Surfaces.at(0);
  const Mesh mesh = MeshOf(result);
  const auto isOnAFace = [&](int a, int b)
  {
    return std::any_of(mesh.Faces.begin(), mesh.Faces.end(),
      [&](const support::Face& f)
      { return std::count(f.begin(), f.end(), a) * std::count(f.begin(), f.end(), b) > 0; });
  };
  const auto spot = static_cast<int>(output.Vertices.Points.at(0));
  EXPECT_TRUE(mesh.Points[spot] == sheet.Points[vertex[0]] && isOnAFace(spot, spot));
  for (const int cell : { 0, 1 })
  {
    const Mesh before = LineOf(sheet.Points, ids, offsets[cell], offsets[cell + 1]);
    const Mesh after = LineOf(mesh.Points, output.Lines.Points, output.Lines.Offsets.at(cell),
      output.Lines.Offsets.at(cell + 1));
    EXPECT_LE(support::Hausdorff(before, after, 1e-4).Upper, result.Tolerance);
    EXPECT_LT(after.Faces.size(), before.Faces.size());
    EXPECT_EQ(mesh.Points[after.Faces.front()[0]], sheet.Points[before.Faces.front()[0]]);
    EXPECT_EQ(mesh.Points[after.Faces.back()[1]], sheet.Points[before.Faces.back()[1]]);
    EXPECT_TRUE(std::all_of(after.Faces.begin(), after.Faces.end(),
      [&](const support::Face& f) { return isOnAFace(f[0], f[1]); }));
  }
}

} // namespace

} // namespace boundedremesh::fixtures
