// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Polygons.h"

#include "Geometry/BoxTree.h"
#include "Geometry/Triangles.h"

#include <algorithm>
#include <cmath>
#include <deque>

namespace boundedremesh
{
namespace
{

/// VTK takes a time that grows with the square of the corners.
constexpr std::size_t LargestForCutter = 500;

Vec3 PolygonNormal(const std::vector<Vec3>& points, const std::vector<int>& ids)
{
  Vec3 normal = Vec3::Zero();
  for (int i = 2; i < Count(ids); ++i)
  {
    normal += (points[ids[i - 1]] - points[ids[0]]).cross(points[ids[i]] - points[ids[0]]);
  }
  return normal;
}

/// Whether `ear` is convex and holds none of some corners, seen along `normal`.
bool IsEar(const Corners& ear, const std::vector<Vec3>& others, const Vec3& normal)
{
  const auto leftOf = [&](int side, const Vec3& point)
  { return (ear[Next(side)] - ear[side]).cross(point - ear[side]).dot(normal); };
  const auto intrudes = [&](const Vec3& point)
  {
    return point != ear[0] && point != ear[1] && point != ear[2] && leftOf(0, point) >= 0 &&
      leftOf(1, point) >= 0 && leftOf(2, point) >= 0;
  };
  return leftOf(0, ear[2]) > 0 && std::none_of(others.begin(), others.end(), intrudes);
}

/// Clips ears while there are any, every other one in turn. What is left then is flat or crosses
/// itself, and becomes a fan.
void ClipEars(
  const std::vector<Vec3>& points, const std::vector<int>& ids, std::vector<Triangle>& triangles)
{
  const int size = Count(ids);
  const Vec3 normal = PolygonNormal(points, ids).stableNormalized();
  Box bounds;
  std::for_each(ids.begin(), ids.end(), [&](int id) { bounds.extend(points[id]); });
  const auto flattened = [&](int corner)
  {
    const Vec3 offset = (points[ids[corner]] - bounds.center()) / (DiagonalOf(bounds) + 1e-300);
    return Vec3(offset - offset.dot(normal) * normal);
  };
  BoxTree tree;
  Workers alone(1);
  tree.Build(
    Vec3::Zero(), size, [&](int corner) { return Box(flattened(corner)); }, alone);

  std::vector<Edge> neighbors(size);
  std::vector<int> turns(size, 0); // a corner's older entries in the queue are void
  std::deque<std::pair<int, int>> queue;
  for (int corner = 0; corner < size; ++corner)
  {
    neighbors[corner] = { (corner + size - 1) % size, (corner + 1) % size };
    queue.emplace_back(corner, 0);
  }
  int first = 0;
  std::vector<int> near;
  std::vector<Vec3> others;
  for (int left = size; left > 3 && !queue.empty(); queue.pop_front())
  {
    const auto [tip, turn] = queue.front();
    const auto [before, after] = neighbors[tip];
    if (turn != turns[tip])
    {
      continue;
    }
    near.clear();
    tree.Find(
      tree.Round(Widened(BoundsOf({ flattened(before), flattened(tip), flattened(after) }), 1e-6)),
      near);
    others.resize(near.size());
    std::transform(
      near.begin(), near.end(), others.begin(), [&](int corner) { return points[ids[corner]]; });
    if (IsEar({ points[ids[before]], points[ids[tip]], points[ids[after]] }, others, normal))
    {
      triangles.push_back({ ids[before], ids[tip], ids[after] });
      tree.Remove(tip);
      neighbors[before][1] = first = after;
      neighbors[after][0] = before;
      queue.emplace_back(before, ++turns[before]);
      queue.emplace_back(after, ++turns[after]);
      Pace(--left);
    }
  }
  for (int corner = neighbors[first][1]; neighbors[corner][1] != first;
       corner = neighbors[corner][1])
  {
    triangles.push_back({ ids[first], ids[corner], ids[neighbors[corner][1]] });
  }
}

/// Sums from left to right, as VTK does. On a symmetric quad, rounding picks the diagonal.
double Dot(const Vec3& u, const Vec3& v)
{
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

/// Clips the ear with the least squared perimeter for its area, of those that leave a triangle that
/// faces the same way. False if there is none.
bool CutQuad(
  const std::vector<Vec3>& points, const std::vector<int>& ids, std::vector<Triangle>& triangles)
{
  Vec3 normal = PolygonNormal(points, ids);
  normal /= std::sqrt(Dot(normal, normal));
  const auto cost = [&](const Triangle& ear)
  {
    const Vec3 in = points[ear[0]] - points[ear[2]];
    const Vec3 out = points[ear[1]] - points[ear[0]];
    const Vec3 back = points[ear[2]] - points[ear[1]];
    const double area = Dot(in.cross(out), normal);
    const double perimeter =
      std::sqrt(Dot(in, in)) + std::sqrt(Dot(out, out)) + std::sqrt(Dot(back, back));
    return area > 0 ? Square(perimeter) / area : Infinity;
  };
  const auto earAt = [&](int tip) {
    return Triangle{ ids[tip % 4], ids[(tip + 1) % 4], ids[(tip + 3) % 4] };
  };

  int best = None;
  for (int tip = 0; tip < 4; ++tip)
  {
    if (cost(earAt(tip + 2)) < Infinity &&
      cost(earAt(tip)) < (best == None ? Infinity : cost(earAt(best))))
    {
      best = tip;
    }
  }
  if (best != None)
  {
    const auto [a, b, c] = earAt(best + 2);
    triangles.push_back(earAt(best));
    triangles.push_back(std::min({ Triangle{ a, b, c }, Triangle{ b, c, a }, Triangle{ c, a, b } },
      [&](const Triangle& t, const Triangle& u) { return cost(t) < cost(u); }));
  }
  return best != None;
}

bool CutWith(const PolygonCutter& cutter, const std::vector<Vec3>& points,
  const std::vector<int>& ids, std::vector<Triangle>& triangles)
{
  const int size = Count(ids);
  std::vector<std::array<double, 3>> corners(size);
  std::transform(ids.begin(), ids.end(), corners.begin(),
    [&](int id) {
      return std::array{ points[id].x(), points[id].y(), points[id].z() };
    });
  const std::vector<Triangle> ears = cutter(corners);
  std::vector<bool> used(size, false);
  for (const auto& [a, b, c] : ears)
  {
    triangles.push_back({ ids.at(a), ids.at(b), ids.at(c) });
    used[a] = used[b] = used[c] = true;
  }

  // VTK skips a corner that nearly equals the one before, which would tear it from its neighbours.
  for (int step = 1, kept = ears.empty() ? None : ears[0][0]; kept != None && step < size; ++step)
  {
    const int corner = (ears[0][0] + step) % size;
    if (used[corner])
    {
      kept = corner;
    }
    else
    {
      triangles.push_back({ ids[kept], ids[corner], ids[(corner + 1) % size] });
    }
  }
  return !ears.empty();
}

} // namespace

void CutPolygon(const std::vector<Vec3>& points, std::vector<int>& ids, const PolygonCutter& cutter,
  std::vector<Triangle>& triangles)
{
  if (ids.size() > 3)
  {
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    ids.resize(ids.size() - (ids.size() > 1 && ids.front() == ids.back() ? 1 : 0));
  }
  if (ids.size() > 3)
  {
    if (!(ids.size() == 4
            ? CutQuad(points, ids, triangles)
            : cutter && ids.size() <= LargestForCutter && CutWith(cutter, points, ids, triangles)))
    {
      ClipEars(points, ids, triangles);
    }
  }
  else if (!ids.empty())
  {
    triangles.push_back({ ids.front(), ids[ids.size() / 2], ids.back() });
  }
}

} // namespace boundedremesh
