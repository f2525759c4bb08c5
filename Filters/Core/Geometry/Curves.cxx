// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Curves.h"

#include "Geometry/Triangles.h"

namespace boundedremesh
{

void Curves::Link()
{
  std::vector<std::array<int, 4>> ends; // point, kind and run, segment, which end
  for (int s = 0; s < Count(Segments); ++s)
  {
    Segments[s].Links = { None, None };
    for (int end = 0; end < 2; ++end)
    {
      ends.push_back({ Segments[s].Ends[end],
        3 * Segments[s].Run + static_cast<int>(Segments[s].Kind), s, end });
    }
  }
  std::sort(ends.begin(), ends.end());
  for (int first = 0, last = 0; first < Count(ends); first = last)
  {
    while (last < Count(ends) && ends[last][0] == ends[first][0] && ends[last][1] == ends[first][1])
    {
      ++last;
    }
    if (last - first == 2)
    {
      Segments[ends[first][2]].Links[ends[first][3]] = ends[first + 1][2];
      Segments[ends[first + 1][2]].Links[ends[first + 1][3]] = ends[first][2];
    }
  }
}

double Curves::BendAt(const std::vector<Vec3>& points, int segment, int end) const
{
  const InputEdge& ends = Segments[segment].Ends;
  double bend = 0;
  Follow(segment, end,
    [&](int, InputPointId farEnd)
    {
      bend =
        AngleBetween(points[ends[end]] - points[ends[1 - end]], points[farEnd] - points[ends[end]]);
      return false;
    });
  return bend;
}

CurvePoint Curves::Project(
  const std::vector<Vec3>& points, const Vec3& point, int start, double slack) const
{
  CurvePoint best;
  double reach = Infinity;
  const auto visit = [&](int segment, InputPointId /*farEnd*/)
  {
    const Vec3& a = points[Segments[segment].Ends[0]];
    const Vec3& b = points[Segments[segment].Ends[1]];
    const Vec3 position = a + ClosestOnSegment(point, a, b) * (b - a);
    const double distance = (position - point).squaredNorm();
    if (distance < best.SquaredDistance)
    {
      best = { segment, position, distance };
      reach = Square(std::sqrt(distance) + slack);
    }
    return distance <= reach;
  };
  visit(start, None);
  Follow(start, 0, visit);
  Follow(start, 1, visit);
  return best;
}

bool Curves::RunsAlong(const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int from,
  int to, double reach) const
{
  bool arrives = from == to;
  for (int end = 0; end < 2 && !arrives; ++end)
  {
    InputPointId passed = Segments[from].Ends[end];
    Follow(from, end,
      [&](int segment, InputPointId farEnd)
      {
        const Vec3& point = points[std::exchange(passed, farEnd)];
        const bool isNear = (a + ClosestOnSegment(point, a, b) * (b - a) - point).norm() <= reach;
        arrives = isNear && segment == to;
        return isNear && !arrives;
      });
  }
  return arrives;
}

template <typename Visit>
void Curves::ForEachBeside(const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int start,
  int end, const Visit& visit) const
{
  const auto step = [&](int segment, InputPointId farEnd)
  {
    const double along = ClosestOnSegment(points[farEnd], a, b);
    const bool isBeside = along > 1e-9 && along < 1 - 1e-9;
    if (isBeside)
    {
      visit(segment, points[farEnd], along);
    }
    return isBeside;
  };
  if (step(start, Segments[start].Ends[end]))
  {
    Follow(start, end, step);
  }
}

CurvePoint Curves::Farthest(
  const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int start) const
{
  CurvePoint worst = { start, (a + b) / 2, 0 };
  for (int end = 0; end < 2; ++end)
  {
    ForEachBeside(points, a, b, start, end,
      [&](int segment, const Vec3& point, double along)
      {
        const double distance = (a + along * (b - a) - point).squaredNorm();
        worst = distance > worst.SquaredDistance ? CurvePoint{ segment, point, distance } : worst;
      });
  }
  return worst;
}

// The polygon that the chain and the edge enclose is summed as a fan about the edge's middle.
Vec3 Curves::Drift(const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int start) const
{
  const Vec3 middle = (a + b) / 2;
  const Vec3& from = points[Segments[start].Ends[0]];
  const Vec3& to = points[Segments[start].Ends[1]];
  Vec3 area = Vec3::Zero();
  for (int end = 0; end < 2; ++end)
  {
    const double sign = ((to - from).dot(b - a) > 0) == (end == 1) ? 1 : -1;
    Vec3 last = from + ClosestOnSegment(middle, from, to) * (to - from) - middle;
    ForEachBeside(points, a, b, start, end,
      [&](int, const Vec3& point, double)
      {
        area += sign * last.cross(point - middle);
        last = point - middle;
      });
    area += last.cross(b - middle);
  }
  return (b - a).cross(area) / (2 * (b - a).squaredNorm() + 1e-300);
}

} // namespace boundedremesh
