// SPDX-License-Identifier: BSD-3-Clause
// Exact numbers and points, and the triangulation of a face with them.

#include "Geometry/Triangles.h"
#include "Preparation/Triangulation.h"

#include <gtest/gtest.h>

#include <random>

namespace boundedremesh::preparation
{
namespace
{

TEST(Exact, NothingIsLostInSumsAndProducts)
{
  std::mt19937 random(1);
  const auto any = [&]
  {
    return std::ldexp(
      static_cast<double>(random()) / 7 - 3e8, static_cast<int>(random() % 400) - 200);
  };
  for (int trial = 0; trial < 200; ++trial)
  {
    const double x = any();
    const ExactNumber a = x;
    const ExactNumber b = any();
    EXPECT_EQ(((a + b) * (a - b) - a * a + b * b).Sign(), 0);
    EXPECT_EQ((a * b + 1e-300 - b * a).Sign(), 1);
    EXPECT_EQ((a * b).Over(b), x);
  }
}

TEST(Exact, AConstructedPointIsOnItsLineAndItsPlane)
{
  const ExactPoint p = Vec3(0.1, 0.2, -1);
  const ExactPoint q = Vec3(0.3, 0.1, 2);
  const ExactPoint a = Vec3(0, 0, 0.1);
  const ExactPoint b = Vec3(1, 0.1, 0.3);
  const ExactPoint c = Vec3(0.2, 1, -0.7);
  const ExactPoint meeting = MeetPlane(p, q, a, b, c);
  EXPECT_EQ(SideOfPlane(a, b, c, meeting), 0);
  EXPECT_EQ(TurnAbout(0, p, q, meeting), 0);
  EXPECT_NE(SideOfPlane(a, b, c, meeting.Rounded()), 0);
  const ExactPoint again = MeetPlane(q, p, c, b, a);
  EXPECT_FALSE(meeting < again || again < meeting);
}

// On a coarse grid nearly everything is collinear or on one circle.
TEST(Exact, AFaceIsCutTheSameInAnyOrder)
{
  constexpr int size = 6;
  std::vector<Vec3> grid = { { 0, 0, 0 }, { size, 0, 0 }, { 0, size, 0 } };
  for (int x = 0; x < size; ++x)
  {
    for (int y = x == 0 ? 1 : 0; y < size && x + y <= size; ++y)
    {
      grid.emplace_back(x, y, 0);
    }
  }
  std::mt19937 random(2);
  for (int trial = 0; trial < 30; ++trial)
  {
    PointPool points(grid);
    std::vector<Edge> cuts(8);
    for (int i = 0; i < 16; ++i)
    {
      points.Enlist(cuts[i / 2][i % 2] = static_cast<int>(random() % grid.size()));
    }
    const std::vector<Triangle> pieces = Triangulate({ 0, 1, 2 }, cuts, points);
    double area = 0;
    for (const auto& [a, b, c] : pieces)
    {
      EXPECT_EQ(TurnAbout(2, points[a], points[b], points[c]), 1);
      area += AreaNormal({ points[a].Rounded(), points[b].Rounded(), points[c].Rounded() })[2];
      for (const auto& [p, q] : cuts)
      {
        const auto parts = [&](int u, int v, int s, int t)
        {
          return TurnAbout(2, points[u], points[v], points[s]) *
            TurnAbout(2, points[u], points[v], points[t]) <
            0;
        };
        EXPECT_FALSE(parts(a, b, p, q) && parts(p, q, a, b));
      }
    }
    EXPECT_NEAR(area, size * size, 1e-12);
    EXPECT_EQ(Triangulate({ 1, 2, 0 }, { cuts.rbegin(), cuts.rend() }, points), pieces);
  }
}

} // namespace
} // namespace boundedremesh::preparation
