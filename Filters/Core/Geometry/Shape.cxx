// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Shape.h"

namespace boundedremesh
{

void Shape::Connect(const Incidence& incidence, Workers& workers)
{
  Neighbors.resize(Triangles.size());
  workers.ForSmall(Triangles.Ids(),
    [&](InputTriangleId t)
    {
      for (int side = 0; side < 3; ++side)
      {
        Neighbors[t][side] = incidence.Across(t, side);
      }
    });
  for (const InputPointId point : Points.Ids())
  {
    if (incidence.Valence(point) > 0)
    {
      Bounds.extend(Points[point]);
    }
  }
  Tree.Build(
    Bounds.center(), Count(Triangles),
    [this](int t) { return BoundsOf(CornersOf(InputTriangleId(t))); }, workers);
}

void Shape::NumberSheets()
{
  Sheets.assign(Triangles.size(), None);
  std::vector<InputTriangleId> open;
  int sheet = 0;
  for (const InputTriangleId seed : Triangles.Ids())
  {
    if (Sheets[seed] != None)
    {
      continue;
    }
    Sheets[seed] = sheet;
    for (open.push_back(seed); !open.empty();)
    {
      const InputTriangleId t = open.back();
      Pace(t);
      open.pop_back();
      for (const InputTriangleId neighbor : Neighbors[t])
      {
        if (neighbor != None && Sheets[neighbor] == None)
        {
          Sheets[neighbor] = sheet;
          open.push_back(neighbor);
        }
      }
    }
    ++sheet;
  }
}

Foot Shape::FootOn(const Vec3& point, InputTriangleId triangle) const
{
  const Corners corners = CornersOf(triangle);
  const Vec3 weights = ClosestWeights(point, corners);
  const Vec3 position = Blend(corners, weights);
  return { triangle, weights, position, (position - point).squaredNorm() };
}

BOUNDEDREMESH_VECTORIZED Foot Shape::Walk(const Vec3& point, InputTriangleId start) const
{
  constexpr int longestWalk = 512;
  Int8 recent = Int8{} - 1; // None is in here so that a wall counts as visited
  int steps = 0;
  for (InputTriangleId t = start; t != None && steps < longestWalk; ++steps)
  {
    const Corners corners = CornersOf(t);
    const Vec3 scaled = ScaledWeights(point, corners);
    if (scaled.minCoeff() >= 0 && scaled.sum() > 0)
    {
      const Vec3 weights = scaled * (1 / scaled.sum());
      const Vec3 position = Blend(corners, weights);
      return { t, weights, position, (position - point).squaredNorm() };
    }
    recent = Shuffle<8, 0, 1, 2, 3, 4, 5, 7>(recent, Int8{} + int{ t });
    const auto& neighbors = Neighbors[t];
    double lowest = std::numeric_limits<double>::min();
    t = None;
    for (int side = 0; side < 3; ++side)
    {
      if (scaled[Previous(side)] < lowest && SignBits(recent == int{ neighbors[side] }) == 0)
      {
        lowest = scaled[Previous(side)];
        t = neighbors[side];
      }
    }
  }
  // The point is off an edge or a corner: the walk has circled it.
  Foot best = FootOn(point, start);
  for (int i = 0; i < std::min(steps - 1, Width - 1); ++i)
  {
    const Foot foot = FootOn(point, InputTriangleId(recent[i]));
    best = foot.SquaredDistance < best.SquaredDistance ? foot : best;
  }
  return best;
}

Foot Shape::Nearest(const Vec3& point, int sheet, Foot known) const
{
  const auto visit = [&](int item)
  {
    const InputTriangleId triangle(item);
    if (sheet == None || Sheets[triangle] == sheet)
    {
      const Foot foot = FootOn(point, triangle);
      known = foot.SquaredDistance < known.SquaredDistance ? foot : known;
    }
    return known.SquaredDistance;
  };
  Tree.Search(point, known.SquaredDistance, std::cref(visit));
  return known;
}

InputTriangleId Shape::FirstHit(
  const Vec3& from, InputTriangleId start, const Vec3& direction, double& reach) const
{
  // A ray through an edge must not slip between its triangles, nor one that starts on a second
  // sheet miss that.
  constexpr double rounding = 1e-7;
  InputTriangleId hit;
  const auto visit = [&](int item)
  {
    const Corners t = CornersOf(InputTriangleId(item));
    const Vec3 normal = AreaNormal(t);
    const double distance = normal.dot(t[0] - from) / normal.dot(direction);
    if (item != start && distance > -rounding && distance < reach &&
      ScaledWeights(from + distance * direction, t).minCoeff() >=
        -rounding * normal.squaredNorm() &&
      !IsFlattened(t))
    {
      hit = InputTriangleId(item);
      reach = std::max(distance, 0.0);
    }
    return reach;
  };
  Tree.Trace(from, direction, reach, std::cref(visit));
  return hit;
}

} // namespace boundedremesh
