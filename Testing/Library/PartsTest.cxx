// SPDX-License-Identifier: BSD-3-Clause
// Parts that touch or overlap, and what the result says to a volume mesher.

#include "Fixtures.h"

#include <cmath>
#include <map>
#include <set>

namespace boundedremesh::assemblies
{
namespace
{

using fixtures::MeshOf;
using fixtures::ViewOf;
using support::Joined;
using support::Mesh;
using support::Point;
using support::Reversed;

constexpr double Delta = 0.01;

Mesh Brick(const Point& low, const Point& high, int n = 1)
{
  return support::Translated(
    support::Cuboid(n, { high[0] - low[0], high[1] - low[1], high[2] - low[2] }), low);
}

Mesh Cube(double low, double high)
{
  return Brick({ low, low, low }, { high, high, high });
}

/// A block of volume 0.1 on a plate of volume 2, with an interface of 0.25.
Mesh Plate()
{
  return Brick({ 0, 0, -0.5 }, { 2, 2, 0 });
}

Mesh Block(double gap)
{
  return Brick({ 0.3, 0.6, gap }, { 0.8, 1.1, gap + 0.4 });
}

Mesh Sheet(double from, double to, double height)
{
  return support::Translated(
    support::Scaled(support::WavySheet(3, 0), to - from), { from, from, height });
}

Options Under(PartMode mode)
{
  Options options;
  options.MaximumError = Delta;
  options.ErrorIsAbsolute = true;
  options.NumberOfThreads = 1;
  options.PartMode = mode;
  return options;
}

/// One block of a result.
struct Labelled
{
  explicit Labelled(const OutputSurface& surface)
    : Labels(std::get<std::vector<std::int32_t>>(surface.CellQuality.back().Data))
  {
    Result alone;
    alone.Surfaces = { surface };
    Whole = MeshOf(alone);
  }

  Mesh Between(int behind, int front) const
  {
    return support::Selected(
      Whole, [&](int face) { return Labels[2 * face] == behind && Labels[2 * face + 1] == front; });
  }

  double Area(int behind, int front) const { return support::Measure(Between(behind, front)).Area; }

  /// Expects the part to be closed.
  double Volume(int part) const
  {
    Mesh skin = { Whole.Points, {} };
    std::map<std::pair<int, int>, int> balance;
    for (std::size_t face = 0; face < Whole.Faces.size(); ++face)
    {
      auto [a, b, c] = Whole.Faces[face];
      if ((Labels[2 * face] == part) != (Labels[2 * face + 1] == part))
      {
        const support::Face t =
          Labels[2 * face] == part ? support::Face{ a, b, c } : support::Face{ a, c, b };
        skin.Faces.push_back(t);
        for (int i = 0; i < 3; ++i)
        {
          balance[std::minmax(t[i], t[(i + 1) % 3])] += t[i] < t[(i + 1) % 3] ? 1 : -1;
        }
      }
    }
    EXPECT_TRUE(std::all_of(balance.begin(), balance.end(), [](auto& e) { return e.second == 0; }))
      << "part " << part << " is open";
    return support::Measure(skin).Volume;
  }

  void ExpectVolumes(const std::vector<double>& volumes) const
  {
    EXPECT_EQ(*std::max_element(Labels.begin(), Labels.end()), static_cast<int>(volumes.size()));
    for (std::size_t i = 0; i < volumes.size(); ++i)
    {
      EXPECT_NEAR(Volume(static_cast<int>(i) + 1), volumes[i], 0.03 * volumes[i]) << i + 1;
    }
  }

  Mesh Whole;
  std::vector<std::int32_t> Labels;
};

/// Expects what holds for every assembly.
Labelled Checked(const Mesh& input, const Result& result)
{
  EXPECT_EQ(result.Outcome, Status::AngleReached);
  EXPECT_EQ(result.Message, "");
  Labelled output(result.Surfaces.at(0));
  EXPECT_EQ(support::CrossingPairs(output.Whole), 0);
  EXPECT_EQ(support::Welded(output.Whole).Points.size(), output.Whole.Points.size());
  std::vector<Point> places = output.Whole.Points;
  for (const support::Face& face : output.Whole.Faces)
  {
    places.push_back(support::Middle(output.Whole, face));
  }
  const std::vector<double> distances = support::Distances(places, input);
  EXPECT_LE(*std::max_element(distances.begin(), distances.end()), result.AchievedError);
  EXPECT_LE(result.AchievedError, Delta);
  return output;
}

Labelled Conformed(const Mesh& input, const Options& options = Under(PartMode::Conforming))
{
  return Checked(input, Remesh(ViewOf(input), options));
}

TEST(Readiness, CountsWhatTheJudgeCounts)
{
  const Mesh input = Joined(Joined(Cube(0, 1), support::Rotated(Cube(-0.3, 0.4), 1)),
    support::Translated(support::ThreeSheetsOnOneEdge(2), { 4, 0, 0 }));
  const Result result = Remesh(ViewOf(input), Under(PartMode::Separate));
  const support::Figures figures = support::Measure(MeshOf(result));
  EXPECT_EQ(result.Readiness.OpenEdges, figures.BoundaryEdges);
  EXPECT_EQ(result.Readiness.NonManifoldEdges, figures.NonManifoldEdges);
  EXPECT_EQ(result.Readiness.Components, 3);
  EXPECT_EQ(result.Readiness.CrossingPairs, support::CrossingPairs(MeshOf(result)));
  EXPECT_GT(result.Readiness.CrossingPairs, 0);
  EXPECT_FALSE(result.Readiness.IsReady);
  EXPECT_NE(Summarize(result).find("set PartMode"), std::string::npos);
  EXPECT_EQ(result.Message, "");
}

TEST(Readiness, ASheetMustLieInASpace)
{
  for (const double height : { 0.5, 1.5 })
  {
    const Mesh input = Joined(Cube(0, 1), Sheet(0.2, 0.8, height));
    const MeshReadiness readiness = Remesh(ViewOf(input), Under(PartMode::Separate)).Readiness;
    EXPECT_GT(readiness.OpenEdges, 0);
    EXPECT_EQ(readiness.IsReady, height < 1);
    EXPECT_EQ(readiness.Verdict.find(", 1.5)") != std::string::npos, height > 1);
  }
}

TEST(Parts, AContactIsOneInterfaceAndTheBoundHoldsBothWays)
{
  unsigned seed = 0;
  for (const double gap : { 0.0, 0.45 * Delta, -0.2 * Delta })
  {
    for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
    {
      const Mesh upright = Joined(Plate(), Block(gap));
      const Mesh input = seed++ == 0 ? upright : support::Rotated(upright, seed);
      Options options = Under(PartMode::Conforming);
      options.Strategy = strategy;
      options.MinimumAngle = strategy == Strategy::Published ? 20 : 35;
      const Labelled output = Conformed(input, options);
      output.ExpectVolumes({ 2, 0.1 });
      EXPECT_NEAR(output.Area(2, 1), 0.25, 0.01);
      EXPECT_LE(support::Hausdorff(input, output.Whole, 1e-5).Upper, Delta);
    }
  }
}

TEST(Parts, AGapIsClosedOnlyWithinTheContactDistance)
{
  Options options = Under(PartMode::Conforming);
  for (const double contact : { 0.5, 0.8 })
  {
    options.ContactDistance = contact;
    const Labelled output = Conformed(Joined(Plate(), Block(0.7 * Delta)), options);
    EXPECT_EQ(support::Measure(output.Whole).Components, contact > 0.7 ? 1 : 2);
  }
}

TEST(Parts, WhatAGapCostsIsPaidThereAlone)
{
  const Mesh ball = support::Translated(support::Sphere(10), { 5, 0, 0 });
  const auto facesOfBall = [&](double gap)
  { return Conformed(Joined(Joined(Plate(), Block(gap)), ball)).Between(3, 0).Faces.size(); };
  EXPECT_LT(facesOfBall(0.45 * Delta), 1.15 * facesOfBall(5 * Delta));
}

TEST(Parts, TheSmallerPartKeepsAnOverlapAndInATieTheFirst)
{
  Conformed(Joined(Cube(0, 1), Cube(0.7, 1.2))).ExpectVolumes({ 1 - 0.027, 0.125 });
  Conformed(support::Rotated(Joined(Cube(0, 1), Cube(0.4, 1.4)), 2)).ExpectVolumes({ 1, 0.784 });
  const Mesh flush = Joined(Cube(0, 1), Brick({ 0.5, 0.5, 0.2 }, { 1, 1, 0.8 }));
  Conformed(flush).ExpectVolumes({ 0.85, 0.15 });
  Conformed(support::Rotated(flush, 3)).ExpectVolumes({ 0.85, 0.15 });
}

TEST(Parts, AShellThatFacesInwardIsACavityOrElseASolid)
{
  const Mesh hollow = Joined(Cube(0, 1), Reversed(Cube(0.1, 0.9)));
  Conformed(hollow).ExpectVolumes({ 1 - 0.512 });
  Conformed(Joined(hollow, Reversed(Cube(0.3, 0.7)))).ExpectVolumes({ 1 - 0.512, 0.064 });
  Conformed(Joined(Cube(0, 1), Cube(0.1, 0.9))).ExpectVolumes({ 1 - 0.512, 0.512 });
}

TEST(Parts, EachSpaceOfAWeldedSurfaceIsAPart)
{
  const Mesh welded = support::Welded(Joined(Cube(0, 1), Brick({ 1, 0, 0 }, { 3, 1, 1 })));
  for (const Mesh& input : { welded, support::Rotated(welded, 4) })
  {
    const Labelled output = Conformed(input);
    output.ExpectVolumes({ 1, 2 });
    EXPECT_NEAR(output.Area(1, 2), 1, 0.02);
  }
}

TEST(Parts, ContactInAnEdgeOrAPointLeavesNoInterface)
{
  const double near = 1 + 0.1 * Delta;
  for (const double bottom : { 0.25, near })
  {
    const Labelled output = Conformed(support::Rotated(
      Joined(Cube(0, 1), Brick({ near, near, bottom }, { 1.5, 1.5, bottom + 0.5 })), 5));
    output.ExpectVolumes({ 1, 0.125 });
    EXPECT_EQ(output.Area(2, 1), 0);
    EXPECT_EQ(support::Measure(output.Whole).Components, 1);
    EXPECT_EQ(support::Measure(output.Whole).NonManifoldEdges > 0, bottom < 1);
  }
}

TEST(Parts, BricksOffTheirPlacesLeaveNoHairlines)
{
  Mesh wall;
  for (int i = 0; i < 8; ++i)
  {
    const auto start = [&](int axis)
    { return (i >> axis & 1) + 0.1 * Delta * std::sin(7 * i + axis); };
    wall = Joined(wall, support::Translated(Cube(0, 1), { start(0), start(1), start(2) }));
  }
  const Labelled output = Conformed(wall);
  output.ExpectVolumes(std::vector<double>(8, 1));
  EXPECT_LE(output.Whole.Points.size(), 60);
}

TEST(Parts, APinFillsABoreWithOtherFacets)
{
  const Mesh bore =
    support::Lathe({ { 0.2, 0 }, { 0.5, 0 }, { 0.5, 0.4 }, { 0.2, 0.4 }, { 0.2, 0 } }, 23);
  for (const double top : { 0.4, 0.6 })
  {
    const Mesh pin = support::Lathe({ { 0, -0.2 }, { 0.2, -0.2 }, { 0.2, top }, { 0, top } }, 19);
    const Labelled output = Conformed(Joined(support::Welded(bore), support::Welded(pin)));
    const support::Figures contact = support::Measure(output.Between(2, 1));
    EXPECT_EQ(contact.BoundaryLoops, 2);
    EXPECT_EQ(contact.EulerNumber, 0);
    EXPECT_NEAR(contact.Area, 0.5, 0.025);
  }
}

TEST(Parts, APlateThinnerThanTheContactDistanceIsNotCrushed)
{
  const Mesh foil = Brick({ 0, 0, -0.3 * Delta }, { 0.6, 0.6, 0 }, 20);
  const Mesh input = Joined(foil, Brick({ 0.25, 0.25, 0 }, { 0.35, 0.35, 0.05 }));
  Options options = Under(PartMode::Conforming);
  options.MinimumAngle = 0;
  const Labelled output = Conformed(input, options);
  EXPECT_NEAR(output.Area(2, 1), 0.01, 0.001);
  EXPECT_NEAR(output.Area(2, 0), 0.03, 0.002);
}

TEST(Parts, OnlyANarrowVoidJoinsANeighbour)
{
  for (const double depth : { 0.8 * Delta, 8 * Delta })
  {
    const Mesh cup = support::Welded(support::Lathe(
      { { 0, depth }, { 0.2, depth }, { 0.3, 0 }, { 0.5, 0 }, { 0.5, 0.4 }, { 0, 0.4 } }, 6));
    const Labelled output = Conformed(Joined(Plate(), support::Translated(cup, { 1, 1, 0 })));
    EXPECT_EQ(support::Measure(output.Between(2, 1)).BoundaryLoops, depth < Delta ? 1 : 2);
  }
}

TEST(Parts, ASheetIsCutAndStaysWholeButForUnion)
{
  const Mesh input = support::Rotated(Joined(Cube(0, 1), Sheet(-0.5, 1.5, 0.4)), 6);
  const Labelled whole = Conformed(input);
  whole.ExpectVolumes({ 1 });
  EXPECT_NEAR(whole.Area(1, 1), 1, 0.02);
  EXPECT_NEAR(whole.Area(0, 0), 3, 0.06);
  EXPECT_EQ(Conformed(input, Under(PartMode::Union)).Area(1, 1), 0);
}

TEST(Parts, ABaffleThatEndsNearTheWallsJoinsThem)
{
  for (const double gap : { 0.3 * Delta, -0.3 * Delta })
  {
    const Labelled output =
      Conformed(support::Rotated(Joined(Cube(0, 1), Sheet(gap, 1 - gap, 0.4)), 8));
    EXPECT_EQ(support::Measure(output.Whole).BoundaryEdges, 0);
    EXPECT_NEAR(output.Area(1, 1), 1, 0.02);
  }
}

TEST(Parts, ASheetWithTwoSidesIsNoSolid)
{
  const Mesh side = support::Rotated(support::WavySheet(4), 9);
  const Mesh input = support::Welded(Joined(side, Reversed(side)));
  std::vector<int> sides(input.Faces.size(), 0);
  std::fill_n(sides.begin(), side.Faces.size(), 1);
  SurfaceView surface = ViewOf(input);
  surface.CellData = { { "Side", View(sides) } };
  Options options = Under(PartMode::Conforming);
  options.RegionArrayName = "Side";
  EXPECT_NEAR(
    Checked(input, Remesh(surface, options)).Area(0, 0), support::Measure(side).Area, 0.03);
}

TEST(Parts, ASolidStandsOnASheet)
{
  const Labelled output =
    Conformed(support::Rotated(Joined(Cube(0, 1), Sheet(-0.5, 1.5, -0.3 * Delta)), 7));
  output.ExpectVolumes({ 1 });
  EXPECT_NEAR(support::Measure(output.Whole).Area, 9, 0.1);
}

TEST(Parts, UnionIsOneSolidAndCountsWhatItBuried)
{
  const Mesh input = Joined(Joined(Plate(), Block(0.2 * Delta)), Cube(-0.4, -0.1));
  const Mesh buried = Joined(input, Brick({ 1, 1, -0.4 }, { 1.2, 1.2, -0.1 }));
  const Result result = Remesh(ViewOf(buried), Under(PartMode::Union));
  const support::Figures figures = support::Measure(Checked(buried, result).Whole);
  EXPECT_EQ(figures.BoundaryEdges + figures.NonManifoldEdges + figures.MisorientedEdges, 0);
  EXPECT_EQ(figures.Components, 2);
  EXPECT_NEAR(figures.Volume, 2.127, 0.02);
  EXPECT_GE(result.Repairs.BuriedFaces, 12 + 2 + 1);
  EXPECT_TRUE(result.Readiness.IsReady);
}

TEST(Parts, APartThatCrossesItselfBecomesWhatItEncloses)
{
  // The profile of a ring makes a loop, which is wound twice.
  const Mesh ring =
    support::Welded(support::Lathe({ { 1, 0 }, { 1.6, 0 }, { 1.6, 0.5 }, { 1.2, 0.5 }, { 1.2, 0.2 },
                                     { 1.4, 0.2 }, { 1.4, 0.7 }, { 1, 0.7 }, { 1, 0 } },
      6));
  ASSERT_GT(support::CrossingPairs(ring), 0);
  const support::Figures figures = support::Measure(Conformed(ring).Whole);
  EXPECT_EQ(figures.BoundaryEdges + figures.NonManifoldEdges, 0);
  EXPECT_EQ(figures.EulerNumber, 0);
  EXPECT_NEAR(figures.Volume, 1.5 * std::sqrt(3) * (1.56 * 0.5 + 0.96 * 0.2), 0.04);
}

TEST(Parts, EachBlockIsClosedAndHasItsOwnData)
{
  const std::array<Mesh, 2> meshes = { Plate(), Block(-0.2) };
  const std::array<std::vector<int>, 2> materials = { std::vector(12, 7), std::vector(12, 9) };
  std::vector<SurfaceView> blocks = { ViewOf(meshes[0]), ViewOf(meshes[1]) };
  blocks[0].CellData = { { "Material", View(materials[0]) } };
  blocks[1].CellData = { { "Material", View(materials[1]) } };
  const Result result = Remesh(blocks, Under(PartMode::Conforming));
  std::array<std::set<Point>, 2> shared;
  for (const int block : { 0, 1 })
  {
    const Labelled output(result.Surfaces.at(block));
    const support::Figures figures = support::Measure(output.Whole);
    EXPECT_EQ(figures.BoundaryEdges + figures.NonManifoldEdges + figures.MisorientedEdges, 0);
    EXPECT_NEAR(figures.Volume, block == 0 ? 1.95 : 0.1, 0.005);
    EXPECT_EQ(std::get<std::vector<int>>(result.Surfaces[block].CellData[0].Data),
      std::vector(output.Whole.Faces.size(), materials[block][0]));
    const Mesh contact = support::Welded(output.Between(block + 1, 2 - block));
    shared[block].insert(contact.Points.begin(), contact.Points.end());
  }
  EXPECT_GE(shared[0].size(), 8);
  EXPECT_EQ(shared[0], shared[1]);
}

TEST(Parts, OpenBlocksThatCloseTogetherAreOnePart)
{
  const Mesh plate = Plate();
  const Mesh lid = support::Selected(plate, [](int face) { return face < 2; });
  const Mesh rest = support::Selected(plate, [](int face) { return face >= 2; });
  const Mesh block = Block(-0.2);
  const Result result =
    Remesh({ ViewOf(lid), ViewOf(rest), ViewOf(block) }, Under(PartMode::Union));
  EXPECT_EQ(result.Readiness.OpenEdges + result.Readiness.NonManifoldEdges, 0);
  EXPECT_NEAR(Labelled(result.Surfaces.at(2)).Area(3, 0), 0.65, 0.02);
}

TEST(Parts, GivenNumbersRegionsAndArraysComeAlong)
{
  const Mesh input = Joined(Brick({ 0, 0, -0.5 }, { 2, 2, 0 }, 4), Block(-0.2));
  std::vector<int> numbers(input.Faces.size(), 20);
  std::fill(numbers.end() - 12, numbers.end(), 5);
  std::vector<int> halves;
  for (const support::Face& face : input.Faces)
  {
    halves.push_back(support::Middle(input, face)[1] > 1.5 ? 1 : 0);
  }
  const std::vector<double> xs = fixtures::AtPoints(input, [](const Point& p) { return p[0]; });
  SurfaceView surface = ViewOf(input);
  surface.CellData = { { "Part", View(numbers) }, { "Half", View(halves) } };
  surface.PointData = { { "X", View(xs) } };
  Options options = Under(PartMode::Conforming);
  options.PartArrayName = "Part";
  options.RegionArrayName = "Half";
  const Result result = Remesh(surface, options);
  const Labelled output = Checked(input, result);
  EXPECT_NEAR(output.Volume(20), 1.95, 0.02);
  const OutputSurface& made = result.Surfaces[0];
  for (std::size_t face = 0; face < output.Whole.Faces.size(); ++face)
  {
    EXPECT_EQ(std::get<std::vector<int>>(made.CellData[0].Data)[face], output.Labels[2 * face]);
    const bool isFar = std::get<std::vector<int>>(made.CellData[1].Data)[face] == 1;
    for (const int point : output.Whole.Faces[face])
    {
      EXPECT_GE((output.Whole.Points[point][1] - 1.5) * (isFar ? 1 : -1), -Delta);
      EXPECT_NEAR(std::get<std::vector<double>>(made.PointData[0].Data)[point],
        output.Whole.Points[point][0], Delta);
    }
  }
}

TEST(Parts, WhatCannotBeDoneIsSaid)
{
  const Mesh input = Joined(Plate(), Block(-0.2));
  const std::vector<int> zeros(24, 0);
  const std::vector<int> ones(24, 1);
  SurfaceView surface = ViewOf(input);
  surface.CellData = { { "Zeros", View(zeros) }, { "Ones", View(ones) } };
  Options options = Under(PartMode::Conforming);
  options.PartArrayName = "Zeros";
  EXPECT_STREQ(
    Remesh(surface, options).Error.value_or(Refusal("")).Option.c_str(), "PartArrayName");
  options.PartArrayName = "";
  options.FrozenArrayName = "Ones";
  EXPECT_TRUE(fixtures::Mentions(Remesh(surface, options), "A frozen cell near ("));

  const Mesh twice = Joined(Cube(0, 1), Cube(0, 1));
  const Result result = Remesh(ViewOf(twice), Under(PartMode::Conforming));
  EXPECT_TRUE(fixtures::Mentions(result, "Nothing is left of part 2"));
  Labelled(result.Surfaces.at(0)).ExpectVolumes({ 1 });
}

TEST(ThreadsOnParts, GiveTheSameBits)
{
  const Mesh input = Joined(
    Plate(), support::Translated(support::Scaled(support::Sphere(20), 0.3), { 1, 1, 0.301 }));
  Options options = Under(PartMode::Conforming);
  const Mesh first = Conformed(input, options).Whole;
  options.NumberOfThreads = 3;
  const Mesh second = Conformed(input, options).Whole;
  EXPECT_EQ(first.Points, second.Points);
  EXPECT_EQ(first.Faces, second.Faces);
}

} // namespace
} // namespace boundedremesh::assemblies
