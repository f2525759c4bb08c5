// SPDX-License-Identifier: BSD-3-Clause
// The output crosses only where the input does, and parts that touch do not overlap.

#include "Fixtures.h"
#include "Support/Arithmetic.h"

namespace boundedremesh::fixtures
{

namespace
{

using support::Mesh;
using support::Point;

TEST(Crossings, StayNextToThoseOfTheInput)
{
  const Mesh lower = support::WavySheet(20, 0.15);
  Mesh upper = support::Translated(lower, { 0, 0, 0.001 });
  upper.Points[10 * 21 + 10][2] -= 0.002;
  const Mesh sheets = support::Joined(lower, upper);
  Options options = OptionsFor(sheets, 0.004, 30);
  options.PreserveThinParts = false;
  for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
  {
    options.Strategy = strategy;
    ExpectHonest(sheets, Remesh(ViewOf(sheets), options));
  }
}

/// Turns a solid that stands on z = 0 and the slab under it, and expects each to keep to its side.
void ExpectNoOverlap(const Mesh& solid, double edgeLength)
{
  const Mesh slab =
    support::Translated(support::Cuboid(1, { 1.2, 1.2, 0.5 }), { -0.6, -0.6, -0.5 });
  const Mesh both = support::Rotated(support::Joined(slab, solid), 3);
  const Point up = support::Rotated({ { { 0, 0, 1 } }, {} }, 3).Points[0];
  Options options = OptionsFor(both, 0.01);
  options.MaximumEdgeLength = edgeLength;
  const Result result = Remesh(ViewOf(both), options);
  EXPECT_EQ(result.Message, "");
  EXPECT_LE(support::Measure(MeshOf(result)).LongestEdge, edgeLength);
  for (const bool isSlab : { true, false })
  {
    double depth = 0;
    for (const Point& point : support::Welded(PartOf(result, slab.Faces.size(), isSlab)).Points)
    {
      depth = std::max(depth, (isSlab ? 1 : -1) * support::Dot(point, up));
    }
    EXPECT_LE(depth, 1e-10);
  }
}

TEST(Crossings, SolidsThatTouchDoNotOverlapAndMeetTheirEdgeLimit)
{
  ExpectNoOverlap(
    support::Translated(support::Cuboid(1, { 1.2, 1.2, 0.5 }), { -0.6, -0.6, 0 }), 0.4);
  ExpectNoOverlap(support::Lathe({ { 0, 0 }, { 0.4, 0 }, { 0.4, 0.5 }, { 0, 0.5 } }, 24), 0.6);
  ExpectNoOverlap(support::Translated(support::Scaled(support::Sphere(6), 0.4), { 0, 0, 0.4 }), 2);
}

TEST(Crossings, SingleIsRefusedWhereRoundingWouldMakeOne)
{
  const Mesh sheet = support::WavySheet(8, 0.15);
  const Mesh close = support::Translated(
    support::Rotated(support::Joined(sheet, support::Translated(sheet, { 0, 0, 2e-5 })), 1),
    { 1000, 1000, 1000 });
  Options options = OptionsFor(close, 0.01, 0);
  options.OutputPointsPrecision = Precision::Single;
  const Result refused = Remesh(ViewOf(close), options);
  ASSERT_TRUE(refused.Error.has_value());
  EXPECT_EQ(refused.Error->Option, "OutputPointsPrecision");
  options.OutputPointsPrecision = Precision::Default;
  EXPECT_EQ(support::CrossingPairs(MeshOf(Remesh(ViewOf(close), options))), 0);
}

TEST(Crossings, ACrackStaysOpenWhereClosingItWouldMakeOne)
{
  const Mesh left = support::WavySheet(1, 0);
  const Mesh wall = { { { 1.0005, 0.2, -0.3 }, { 1.0005, 0.8, -0.3 }, { 1.0005, 0.5, 0.3 } },
    { { 0, 1, 2 } } };
  const Mesh cracked = support::Joined(left, support::Translated(left, { 1.001, 0, 0 }));
  Options options = OptionsFor(cracked, 0.01, 0);
  options.WeldTolerance = 1e-3;
  EXPECT_EQ(Remesh(ViewOf(cracked), options).Repairs.WeldedPoints, 2);
  const Mesh parted = support::Joined(cracked, wall);
  EXPECT_EQ(support::CrossingPairs(MeshOf(Remesh(ViewOf(parted), options))), 0);
}

} // namespace

} // namespace boundedremesh::fixtures
