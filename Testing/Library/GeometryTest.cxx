// SPDX-License-Identifier: BSD-3-Clause
#include "Fixtures.h"

#include "Geometry/BoxTree.h"
#include "Geometry/Frame.h"
#include "Geometry/Polygon.h"
#include "Geometry/Predicates.h"
#include "Geometry/Shape.h"

#include <random>

namespace boundedremesh
{
namespace
{

Vec3 RandomPoint(std::mt19937& random)
{
  std::uniform_real_distribution<> unit(-1, 1);
  return Vec3{ unit(random), unit(random), unit(random) };
}

TEST(Frame, AgreesWithTheJudgeOnGoodFacesAndSlivers)
{
  std::mt19937 random(1);
  for (int trial = 0; trial < 600; ++trial)
  {
    Corners t = { RandomPoint(random), RandomPoint(random), RandomPoint(random) };
    t[2] = t[0] + 0.3 * (t[1] - t[0]) + std::pow(10, -(trial % 6)) * t[2];
    const Vec3 p = Centroid(t) + RandomPoint(random) * std::pow(10, -(trial % 4));
    const support::Mesh mesh = support::MakeMesh(t, std::vector<Triangle>{ { 0, 1, 2 } });
    const double expected = support::Distances({ { p[0], p[1], p[2] } }, mesh)[0];
    EXPECT_NEAR(std::sqrt(SquaredDistance(MakeFrame(t), p)), expected, 1e-9);
    EXPECT_NEAR((Blend(t, ClosestWeights(p, t)) - p).norm(), expected, 1e-9);
  }
}

TEST(Trigonometry, AgreesWithTheCLibrary)
{
  for (int step = -999; step <= 999; ++step)
  {
    const double angle = step * Pi / 1000;
    EXPECT_NEAR(ArcTangent(3 * std::sin(angle), 3 * std::cos(angle)), angle, 1e-15);
    EXPECT_NEAR(SineOf(angle / 2), std::sin(angle / 2), 5e-16);
    EXPECT_NEAR(ArcSine(step / 999.0), std::asin(step / 999.0), 1e-15);
    EXPECT_NEAR(ArcCosine(step / 999.0), std::acos(step / 999.0), 1e-15);
  }
}

TEST(Frame, MeasuresToFacesWithoutArea)
{
  const Vec3 origin = Vec3::Zero();
  const Frame segment = MakeFrame({ origin, Vec3(2, 0, 0), Vec3(1, 0, 0) });
  EXPECT_DOUBLE_EQ(SquaredDistance(segment, { 5, 0, 0 }), 9);
  EXPECT_DOUBLE_EQ(SquaredDistance(segment, { 1, 3, 4 }), 25);
  EXPECT_DOUBLE_EQ(SquaredDistance(MakeFrame({ origin, origin, origin }), { 1, 2, 2 }), 9);
}

TEST(FrameSet, FindsTheNearestFaceWithTheLabel)
{
  FrameSet set;
  set.Reset(Vec3::Zero());
  for (int i = 0; i < 11; ++i)
  {
    set.Add(MakeFrame({ Vec3(0, 0, i), Vec3(1, 0, i), Vec3(0, 1, i) }), i % 2);
  }
  EXPECT_EQ(set.Nearest({ 0.2, 0.2, 9.1 }, 1), 9);
  EXPECT_EQ(set.Nearest({ 0.2, 0.2, 9.1 }, 0), 10);
  EXPECT_EQ(set.Nearest({ 0.2, 0.2, 9.1 }, 2), None);
}

TEST(Polygon, CutsLoseNothingAndMergeBack)
{
  Polygon whole;
  whole.SetToWhole();
  Polygon above;
  Polygon below;
  ASSERT_TRUE(Cut(whole, { -1, 1, -1 }, above, below));
  EXPECT_DOUBLE_EQ(Share(above.Points.data(), above.Size), 0.25);
  EXPECT_DOUBLE_EQ(Share(below.Points.data(), below.Size), 0.75);
  ASSERT_TRUE(Absorb(above, below));
  EXPECT_EQ(above.Size, 3);
  EXPECT_DOUBLE_EQ(Share(above.Points.data(), above.Size), 1);
}

TEST(Predicates, OrientationIsExactWithinAnUlpOfAPlane)
{
  // Points on the plane z = x + y, with so many digits that their products round.
  std::mt19937 random(4);
  const auto onPlane = [&]
  {
    const Vec3 p = (RandomPoint(random) * 1e15).array().floor();
    return Vec3(p[0], p[1], p[0] + p[1]);
  };
  for (int trial = 0; trial < 100; ++trial)
  {
    const Corners t = { onPlane(), onPlane(), onPlane() };
    const Vec3 d = onPlane();
    const int up = AreaNormal(t)[2] > 0 ? 1 : -1;
    EXPECT_EQ(Orientation(t[0], t[1], t[2], d), 0);
    EXPECT_EQ(Orientation(t[0], t[1], t[2], { d[0], d[1], std::nextafter(d[2], Infinity) }), up);
    EXPECT_EQ(Orientation(t[0], t[1], t[2], { d[0], d[1], std::nextafter(d[2], -Infinity) }), -up);
  }
}

TEST(Predicates, CrossingsAgreeWithTheJudgeOnACoarseGrid)
{
  // So few positions make touching, coplanar and collinear pairs common.
  std::mt19937 random(2);
  int crossings = 0;
  for (int trial = 0; trial < 6000; ++trial)
  {
    std::array<Vec3, 6> p;
    for (Vec3& point : p)
    {
      point = (RandomPoint(random) * 1.99).array().floor();
      point[2] *= trial % 3 == 0 ? 0 : 1;
    }
    const support::Mesh pair =
      support::MakeMesh(p, std::vector<Triangle>{ { 0, 1, 2 }, { 3, 4, 5 } });
    const support::Mesh welded = support::Welded(pair);
    if (welded.Points.size() >= 5 && welded.Faces.size() == 2)
    {
      const bool cross = TrianglesCross({ p[0], p[1], p[2] }, { p[3], p[4], p[5] });
      ASSERT_EQ(cross, support::CrossingPairs(welded) > 0) << "trial " << trial;
      crossings += static_cast<int>(cross);
    }
  }
  EXPECT_GT(crossings, 500);
}

TEST(BoxTree, FindsEveryOverlapAsItemsComeAndGo)
{
  std::mt19937 random(3);
  const auto randomBox = [&]
  {
    const Vec3 corner = RandomPoint(random);
    return Box(corner, corner + 0.2 * RandomPoint(random).cwiseAbs());
  };
  std::vector<Box> boxes(300);
  std::generate(boxes.begin(), boxes.end(), randomBox);
  Workers workers(1);
  BoxTree tree;
  tree.Build(
    Vec3::Zero(), Count(boxes), [&](int i) { return boxes[i]; }, workers);
  for (int step = 0; step < 300; ++step)
  {
    boxes.push_back(randomBox());
    tree.Set(Count(boxes) - 1, tree.Round(boxes.back()));
    boxes[step] = step % 2 == 0 ? randomBox() : Box();
    step % 2 == 0 ? tree.Set(step, tree.Round(boxes[step])) : tree.Remove(step);

    const Box query = randomBox();
    std::vector<int> expected;
    for (int i = 0; i < Count(boxes); ++i)
    {
      if (!boxes[i].isEmpty() && boxes[i].intersects(query))
      {
        expected.push_back(i);
      }
    }
    std::vector<int> found;
    tree.Find(tree.Round(query), found);
    std::sort(found.begin(), found.end());
    ASSERT_EQ(found, expected);
  }
}

} // namespace
} // namespace boundedremesh
