// SPDX-License-Identifier: BSD-3-Clause
// Within the tolerance, the output must also look and measure like the input.

#include "Fixtures.h"
#include "Support/Arithmetic.h"

namespace boundedremesh::fixtures
{
namespace
{

using support::Mesh;

/// The usual tolerance here, as a length.
constexpr double Delta = 0.02;

Options WithinDelta(Strategy strategy = Strategy::Extended, double angle = 35)
{
  Options options;
  options.MaximumError = Delta;
  options.ErrorIsAbsolute = true;
  options.MinimumAngle = angle;
  options.NumberOfThreads = 1;
  options.Strategy = strategy;
  return options;
}

Mesh Pipe(double radius, double length = 15 * Delta)
{
  return support::Lathe({ { 0, 0 }, { radius, 0 }, { radius, length }, { 0, length } }, 24);
}

double VolumeRatio(const Mesh& input, const Result& result)
{
  return support::Measure(MeshOf(result)).Volume / support::Measure(input).Volume;
}

/// The output faces that come from the input faces with numbers in [first, last).
Mesh PartOf(const Result& result, std::size_t first, std::size_t last)
{
  return support::Selected(MeshOf(result),
    [&](int face)
    {
      const auto origin = static_cast<std::size_t>(result.Surfaces[0].CellOrigins[face]);
      return origin >= first && origin < last;
    });
}

/// 1 inside a closed mesh, and 0 outside.
double WindingAround(const support::Point& point, const Mesh& mesh)
{
  using namespace support;
  double turns = 0;
  for (const support::Face& face : mesh.Faces)
  {
    const auto toward = [&](int k) { return Unit(mesh.Points[face[k]] - point); };
    const support::Point a = toward(0);
    const support::Point b = toward(1);
    const support::Point c = toward(2);
    turns +=
      std::atan2(Dot(a, Cross(b, c)), 1 + Dot(a, b) + Dot(b, c) + Dot(c, a)) / (2 * support::Pi);
  }
  return turns;
}

/// Chords of length L on the unit ball sag by L^2 / 6 at most, and tilt by about L radians.
TEST(FineMeshes, HugABallUnderAnEdgeLimit)
{
  const Mesh ball = support::Globe(64);
  Options options = WithinDelta();
  options.MaximumError = 0.1;
  options.MaximumEdgeLength = 0.25;
  const Mesh output = MeshOf(ExpectReached(ball, options));
  EXPECT_LT(support::RmsDistance(ball, output), 0.25 * 0.25 / 12);
  EXPECT_LT(support::TiltOf(ball, output).Largest, 10);
}

TEST(FineMeshes, LeaveThePolesOfAGlobeSmooth)
{
  const Mesh ball = support::Globe(40);
  Options options = WithinDelta();
  options.MaximumError = 0.1;
  options.InitialSimplification = false;
  EXPECT_LT(support::TiltOf(ball, MeshOf(ExpectReached(ball, options))).Largest, 12);
}

TEST(FlatParts, StayInTheirPlaneAndFaceUp)
{
  Mesh sheet = support::WavySheet(14, 0);
  for (support::Point& point : sheet.Points)
  {
    point[0] *= point[0];
  }
  Options options = WithinDelta();
  options.BoundaryMode = Boundary::Fixed;
  const Result result = Remesh(ViewOf(sheet), options);
  ExpectHonest(sheet, result);
  for (const support::Point& point : MeshOf(result).Points)
  {
    EXPECT_EQ(point[2], 0);
  }
  EXPECT_EQ(support::TiltOf(sheet, MeshOf(result)).Largest, 0);
}

TEST(FlatParts, DoNotTurnALowStepIntoNoise)
{
  const double top = 1 + 0.3 * Delta;
  const Mesh block =
    support::Lathe({ { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0.5, 1 }, { 0.5, top }, { 0, top } }, 32);
  Options options = WithinDelta();
  options.MaximumEdgeLength = 0.4;
  int seen = 0;
  for (const support::Point& point : MeshOf(ExpectReached(block, options)).Points)
  {
    if (point[2] > 0.9 && std::hypot(point[0], point[1]) < 0.9)
    {
      ++seen;
      EXPECT_GE(point[2], 1 - 0.05 * Delta);
      EXPECT_LE(point[2], top + 0.05 * Delta);
    }
  }
  EXPECT_GT(seen, 10);
}

TEST(ThinParts, APipeKeepsItsVolumeUnlessSwitchedOff)
{
  const Mesh pipe = Pipe(Delta);
  Options options = WithinDelta();
  const Result kept = ExpectReached(pipe, options);
  EXPECT_NEAR(VolumeRatio(pipe, kept), 1, 0.05);
  EXPECT_NE(RemarkOn(kept).find("PreserveThinParts"), std::string::npos);
  EXPECT_NE(Summarize(kept).find(RemarkOn(kept)), std::string::npos);

  options.PreserveThinParts = false;
  const Result coarse = ExpectReached(pipe, options);
  EXPECT_LT(2 * PointCount(coarse), PointCount(kept));
  EXPECT_EQ(RemarkOn(coarse), "");
}

TEST(ThinParts, APlateKeepsItsVolume)
{
  const Mesh plate = support::Rotated(support::Cuboid(1, { 0.2, 0.15, 0.5 * Delta }), 3);
  EXPECT_NEAR(VolumeRatio(plate, ExpectReached(plate, WithinDelta())), 1, 0.05);
}

TEST(ThinParts, SmallPartsKeepTheirVolume)
{
  const Mesh block = support::Translated(support::Cuboid(1), { 1, 0, 0 });
  for (const Mesh& shape : { support::Cuboid(2), support::Sphere(4) })
  {
    const Mesh grain = support::Scaled(shape, 0.4 * Delta);
    const Result result = ExpectReached(support::Joined(grain, block), WithinDelta());
    const double volume = support::Measure(PartOf(result, 0, grain.Faces.size())).Volume;
    EXPECT_NEAR(volume / support::Measure(grain).Volume, 1, 0.1);
  }
}

TEST(ThinParts, AShellKeepsItsVolume)
{
  const Mesh inner = support::Scaled(support::Globe(12), 0.1);
  const Mesh shell = support::Joined(support::Reversed(inner), support::Scaled(inner, 1.03));
  EXPECT_NEAR(VolumeRatio(shell, ExpectReached(shell, WithinDelta())), 1, 0.1);
}

TEST(ThinParts, APinInABoreReachesTheAngle)
{
  const double pin = 0.5 - 0.1 * Delta;
  const Mesh bore =
    support::Lathe({ { 0.5, 0.5 }, { 1, 0.5 }, { 1, 1.5 }, { 0.5, 1.5 }, { 0.5, 0.5 } }, 32);
  const Mesh shaft = support::Lathe({ { 0, 0 }, { pin, 0 }, { pin, 2 }, { 0, 2 } }, 32);
  ExpectReached(support::Joined(bore, shaft), WithinDelta());
}

TEST(ThinParts, AHairGivesWayAndTheSummarySaysSo)
{
  const Mesh hair = Pipe(0.002 * Delta, 8 * Delta);
  const Result result = ExpectReached(hair, WithinDelta());
  EXPECT_LT(PointCount(result), 300);
  EXPECT_TRUE(result.GaveWayAt.has_value());
  EXPECT_NE(Summarize(result).find("gave way"), std::string::npos);
}

TEST(ThinParts, YieldToThePointLimit)
{
  const Mesh pipe = Pipe(Delta);
  Options options = WithinDelta();
  options.MaximumNumberOfPoints = PointCount(ExpectReached(pipe, options)) / 2;
  EXPECT_LE(PointCount(ExpectReached(pipe, options)), options.MaximumNumberOfPoints);
}

TEST(ThinParts, MeanNothingToPublished)
{
  const Mesh pipe = Pipe(2 * Delta);
  Options options = WithinDelta(Strategy::Published, 25);
  const Result on = Remesh(ViewOf(pipe), options);
  options.PreserveThinParts = false;
  EXPECT_EQ(on.Surfaces.at(0).Points, Remesh(ViewOf(pipe), options).Surfaces.at(0).Points);
}

TEST(TurningOver, VoidsStayInsideTheirShellAndHollow)
{
  const Mesh shell = support::Scaled(support::Sphere(10), 0.2);
  const Mesh hollow = support::Reversed(support::Scaled(support::Sphere(1), 0.05 * Delta));
  Mesh input = shell;
  for (const support::Point& place : support::Scaled(support::Sphere(2), 0.2 - 0.2 * Delta).Points)
  {
    input = support::Joined(input, support::Translated(hollow, place));
  }
  for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
  {
    Options options = WithinDelta(strategy, 25);
    options.PreserveThinParts = false;
    const Result result = Remesh(ViewOf(input), options);
    ExpectHonest(input, result);
    for (auto first = shell.Faces.size(); first < input.Faces.size(); first += hollow.Faces.size())
    {
      const Mesh part = support::Welded(PartOf(result, first, first + hollow.Faces.size()));
      EXPECT_LT(support::Measure(part).Volume, 0);
      EXPECT_GT(WindingAround(part.Points.at(0), PartOf(result, 0, shell.Faces.size())), 0.5);
    }
  }
}

TEST(TurningOver, NoFaceOfARippledSheetPointsDown)
{
  const Mesh sheet = support::Scaled(support::Noisy(support::WavySheet(12, 0.02), 0.02, 1), 0.1);
  for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
  {
    Options options = WithinDelta(strategy, 40);
    options.BoundaryMode = Boundary::Fixed;
    EXPECT_LT(support::TiltOf(sheet, MeshOf(Remesh(ViewOf(sheet), options))).Largest, 90);
  }
}

TEST(Measures, GiveTheChangeInAreaAndVolume)
{
  const Mesh ball = support::Translated(support::Sphere(6), { 5, 0, 0 });
  const Result result = ExpectReached(ball, WithinDelta());
  const double areaRatio = support::Measure(MeshOf(result)).Area / support::Measure(ball).Area;
  EXPECT_NEAR(result.AreaChange, areaRatio - 1, 1e-9);
  EXPECT_NEAR(result.VolumeChange, VolumeRatio(ball, result) - 1, 1e-9);
  EXPECT_NE(Summarize(result).find(", volume "), std::string::npos);

  const Result open = ExpectReached(support::WavySheet(8), WithinDelta());
  EXPECT_TRUE(std::isnan(open.VolumeChange));
  EXPECT_EQ(Summarize(open).find(", volume "), std::string::npos);
}

} // namespace
} // namespace boundedremesh::fixtures
