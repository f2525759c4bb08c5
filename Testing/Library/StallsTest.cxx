// SPDX-License-Identifier: BSD-3-Clause
// Ordinary shapes reach the angle, and the remedies for those that do not work.

#include "Fixtures.h"
#include "Support/Arithmetic.h"

#include <numeric>

namespace boundedremesh::fixtures
{

namespace
{

using support::Mesh;
using support::Point;

Mesh Wedge(double degrees)
{
  const double half = std::tan(degrees * std::acos(-1.0) / 360);
  return support::Prism({ { 0, 0 }, { 1, -half }, { 1, half } });
}

TEST(Stalls, NoneOnWedgesOfAnyAngle)
{
  for (int degrees = 1; degrees <= 60; degrees += IsSanitized() ? 20 : 1)
  {
    SCOPED_TRACE(degrees);
    const Mesh wedge = support::Rotated(Wedge(degrees), degrees);
    const Result result = Remesh(ViewOf(wedge), OptionsFor(wedge, 0.002));
    EXPECT_GE(support::Measure(MeshOf(result)).MinimumAngle, 35);
    EXPECT_LE(support::Hausdorff(wedge, MeshOf(result)).Upper, result.Tolerance);
    EXPECT_EQ(support::CrossingPairs(MeshOf(result)), 0);
  }
}

TEST(Stalls, NoneOnATrailingEdgeAThinningLayerOrLooseSlivers)
{
  std::vector<std::array<double, 2>> profile;
  for (int i = 0; i < 24; ++i)
  {
    const double turn = i * std::acos(-1.0) / 12;
    profile.push_back({ std::cos(turn) / 2, 0.08 * std::sin(turn) * std::sin(turn / 2) });
  }
  const Mesh layer =
    support::Welded(support::Joined(support::Prism({ { 0, 0 }, { 1, 0 }, { 1, 0.05 } }),
      Mapped(support::WavySheet(1, 0),
        [](Point p) {
          return Point{ -p[0], 0, p[1] };
        })));
  const Mesh slivers = { { { 0, 0, 0 }, { 1, 0, 0 }, { 0.3, 0.004, 0 }, { 0, 0, 0.2 },
                           { 1, 0, 0.2 }, { 1, 0.3, 0.2 } },
    { { 0, 1, 2 }, { 3, 4, 5 } } };
  for (const Mesh& shape : { support::Prism(profile, 0.5), layer, slivers })
  {
    ExpectReached(support::Rotated(shape, 5), OptionsFor(shape, 0.002));
  }
}

using Remedy = std::function<void(Options&)>;

/// Expects a message with a place and these words, and none once `follow` has done what they say.
void ExpectRemedy(const Result& stuck, const SurfaceView& surface, Options options,
  const std::string& words, const Remedy& follow)
{
  EXPECT_TRUE(Mentions(stuck, words) && Mentions(stuck, "near ("))
    << words << " in: " << stuck.Message;
  follow(options);
  EXPECT_EQ(Remesh(surface, options).Message, "") << words;
}

void ExpectRemedy(const SurfaceView& surface, const Options& options, const std::string& words,
  const Remedy& follow)
{
  ExpectRemedy(Remesh(surface, options), surface, options, words, follow);
}

/// For a request that is hard but not impossible. Returns whether it stalled.
bool ExpectAngleOrRemedy(
  const Mesh& mesh, const Options& options, const std::string& words, const Remedy& follow)
{
  const Result result = Remesh(ViewOf(mesh), options);
  if (result.Outcome == Status::Stalled)
  {
    ExpectRemedy(result, ViewOf(mesh), options, words, follow);
    return true;
  }
  EXPECT_EQ(result.Message, "");
  EXPECT_GE(support::Measure(MeshOf(result)).MinimumAngle, options.MinimumAngle);
  return false;
}

void ExpectNamedAngleIsReached(const SurfaceView& surface, const Options& options)
{
  const std::string words = "Lower MinimumAngle to ";
  const Result stuck = Remesh(surface, options);
  ExpectRemedy(stuck, surface, options, words,
    [&](Options& o) {
      o.MinimumAngle = std::stod(stuck.Message.substr(stuck.Message.find(words) + words.size()));
    });
}

TEST(Remedies, FreeingFixedParts)
{
  const Mesh sliver = { { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 0.2, 0 } }, { { 0, 1, 2 } } };
  Options options = OptionsFor(sliver, 0.01);
  options.BoundaryMode = Boundary::Fixed;
  ExpectRemedy(ViewOf(sliver), options, "Set BoundaryMode to Remesh",
    [](Options& o) { o.BoundaryMode = Boundary::Remesh; });

  const Mesh wedge = Wedge(20);
  const std::vector<int> all(wedge.Faces.size(), 1);
  SurfaceView surface = ViewOf(wedge);
  surface.CellData = { { "All", View(all) } };
  options = OptionsFor(wedge, 0.05, 22);
  options.FrozenArrayName = "All";
  ExpectRemedy(surface, options, "freeze less", [](Options& o) { o.FrozenArrayName.clear(); });
}

TEST(Remedies, LoweringTheAngleToTheOneNamed)
{
  const Mesh shape = IsSanitized() ? support::Sphere(3) : support::Sphere(8);
  ExpectNamedAngleIsReached(ViewOf(shape), OptionsFor(shape, 0.01, 58));
}

TEST(Remedies, LettingPointsLeaveTheSurface)
{
  int stalls = 0;
  for (unsigned seed = 0; seed < 12 && stalls < (IsSanitized() ? 1 : 2); ++seed)
  {
    const Mesh spike = support::Rotated(support::Cone(3, 0.05), seed);
    Options options = OptionsFor(spike, 0.01);
    options.PointsOnSurface = true;
    stalls += static_cast<int>(ExpectAngleOrRemedy(
      spike, options, "Turn PointsOnSurface off", [](Options& o) { o.PointsOnSurface = false; }));
  }
}

TEST(Remedies, DroppingWhatCutsADiscIntoNarrowSectors)
{
  const Mesh disc = support::Lathe({ { 0, 0 }, { 1, 0 } }, IsSanitized() ? 14 : 24);
  Mesh soup;
  std::vector<int> sectors;
  std::vector<double> values;
  for (const support::Face& face : disc.Faces)
  {
    soup = support::Joined(soup, support::Welded({ disc.Points, { face } }));
    sectors.push_back(static_cast<int>(sectors.size()));
    values.insert(values.end(), 3, sectors.back());
  }
  std::vector<int> spokes(soup.Points.size());
  std::iota(spokes.begin(), spokes.end(), 0);
  SurfaceView surface = ViewOf(soup);
  surface.CellData = { { "Sector", View(sectors) } };
  surface.PointData = { { "Sector", View(values) } };
  const Options plain = OptionsFor(disc, 0.01);
  const auto drop = [&](Options& o) { o = plain; };

  Options options = plain;
  options.RegionArrayName = "Sector";
  ExpectRemedy(surface, options, "Merge narrow regions", drop);
  ExpectNamedAngleIsReached(surface, options);
  options = plain;
  options.PreservedArrayNames = { "Sector" };
  ExpectRemedy(surface, options, "Preserve fewer arrays", drop);
  options = plain;
  options.KeepEmbeddedCells = true;
  surface.CellData.clear();
  surface.Lines.Points = View(spokes);
  ExpectRemedy(surface, options, "turn KeepEmbeddedCells off", drop);
}

TEST(Remedies, AllowingCrossings)
{
  // A sliver whose tip sits in a narrow funnel of three frozen plates.
  Mesh mesh = { { { 0.01, 0, 0 }, { 1, -0.004, 0 }, { 1, 0.004, 0 } }, { { 0, 1, 2 } } };
  for (const double turn : { 0.5, 2.6, 4.7 })
  {
    const Mesh plate = { { { -1, -1, 0 }, { 1.2, 0, 0 }, { -1, 1, 0 } }, { { 0, 1, 2 } } };
    mesh = support::Joined(mesh,
      Mapped(plate,
        [&](Point p)
        {
          return Point{ p[0], 0.01 * p[0] * std::cos(turn) - p[1] * std::sin(turn),
            0.01 * p[0] * std::sin(turn) + p[1] * std::cos(turn) };
        }));
  }
  const std::vector<int> frozen = { 0, 1, 1, 1 };
  SurfaceView surface = ViewOf(mesh);
  surface.CellData = { { "Frozen", View(frozen) } };
  Options options = OptionsFor(mesh, 0.03);
  options.FrozenArrayName = "Frozen";
  options.PreserveThinParts = false;
  ExpectRemedy(surface, options, "Turn PreventSelfIntersections off",
    [](Options& o) { o.PreventSelfIntersections = false; });
}

TEST(Remedies, UsingExtended)
{
  int stalls = 0;
  for (unsigned seed = 0; seed < (IsSanitized() ? 3 : 40) && stalls < 2; ++seed)
  {
    const Mesh wedge = support::Rotated(Wedge(1 + 0.1 * seed), seed);
    Options options = OptionsFor(wedge, 0.01);
    options.Strategy = Strategy::Published;
    stalls += static_cast<int>(ExpectAngleOrRemedy(wedge, options, "Set Strategy to Extended",
      [](Options& o) { o.Strategy = Strategy::Extended; }));
  }
}

TEST(Remedies, ForAMissedTarget)
{
  const Mesh sphere = support::Sphere(8);
  const auto expect = [&](Options options, const std::string& words, const Remedy& follow)
  {
    EXPECT_TRUE(Mentions(Remesh(ViewOf(sphere), options), words)) << words;
    follow(options);
    EXPECT_EQ(Remesh(ViewOf(sphere), options).Message, "") << words;
  };
  Options options = OptionsFor(sphere, 0.002);
  options.TargetNumberOfPoints = 60;
  expect(options, "Raise MaximumError", [](Options& o) { o.MaximumError *= 15; });
  options = OptionsFor(sphere, 0.02);
  options.TargetNumberOfPoints = 200;
  options.MaximumNumberOfPoints = 100;
  expect(options, "Raise that limit", [](Options& o) { o.MaximumNumberOfPoints = 400; });
}

/// Faces cannot grow fiftyfold across an octahedron and stay almost as good as its own.
TEST(Remedies, RaisingAnEdgeLimitThatGaveWay)
{
  const Mesh octahedron = support::Sphere(1);
  std::vector<double> sizes(octahedron.Points.size(), 2);
  sizes[0] = 0.04;
  SurfaceView surface = ViewOf(octahedron);
  surface.PointData = { { "Size", View(sizes) } };
  Options options = OptionsFor(octahedron, 0.002, 58);
  options.SizingArrayName = "Size";
  ExpectRemedy(surface, options, "Raise the limit there", [&](Options&) { sizes[0] = 2; });
}

TEST(Remedies, RaisingTheLimits)
{
  const Mesh wedge = Wedge(5);
  Options options = OptionsFor(wedge, 0.005);
  options.MaximumNumberOfPoints = 12;
  ExpectRemedy(ViewOf(wedge), options, "Raise MaximumNumberOfPoints",
    [](Options& o) { o.MaximumNumberOfPoints = 1000; });
  ExpectRemedy(ViewOf(wedge), options, "or MaximumError", [](Options& o) { o.MaximumError *= 40; });
  options.MaximumNumberOfPoints = 0;
  options.TimeLimit = 1e-9;
  ExpectRemedy(ViewOf(wedge), options, "Raise TimeLimit", [](Options& o) { o.TimeLimit = 1e3; });
}

} // namespace

} // namespace boundedremesh::fixtures
