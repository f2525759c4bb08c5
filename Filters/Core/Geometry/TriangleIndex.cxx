// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/TriangleIndex.h"

namespace boundedremesh
{

TriangleIndex::TriangleIndex(const std::vector<Vec3>& points,
  const std::vector<Triangle>& triangles, Workers& workers,
  const std::function<bool(int)>& isListed)
{
  const auto boxOf = [&](int t)
  { return !isListed || isListed(t) ? BoundsOf(CornersIn(points, triangles[t])) : Box(); };
  for (const int t : IdRange<int>{ Count(triangles) })
  {
    const Box box = boxOf(t);
    All.extend(box);
    Listed += box.isEmpty() ? 0 : 1;
  }
  Tree.Build(Listed > 0 ? Vec3(All.center()) : Vec3::Zero(), Count(triangles), boxOf, workers);
}

std::vector<int> TriangleIndex::Near(const Box& box) const
{
  std::vector<int> found;
  Tree.Find(Tree.Round(box), found);
  return found;
}

std::vector<int> TriangleIndex::Along(const Vec3& from, const Vec3& to) const
{
  std::vector<int> found;
  const double length = (to - from).norm();
  Tree.Trace(from, (to - from) / length, length,
    [&](int t)
    {
      found.push_back(t);
      return length;
    });
  return found;
}

bool TriangleIndex::Any(const Vec3& point, double reach, const std::function<bool(int)>& test) const
{
  // The tree measures in floats.
  const double square = Square(reach + 1e-6 * (reach + DiagonalOf(All)));
  bool isFound = false;
  Tree.Search(point, square,
    [&](int t)
    {
      isFound = test(t);
      return isFound ? 0 : square;
    });
  return isFound;
}

int TriangleIndex::Nearest(
  const Vec3& point, const std::function<double(int)>& squaredDistanceTo) const
{
  int nearest = None;
  double least = Infinity;
  Tree.Search(point, least,
    [&](int t)
    {
      if (const double square = squaredDistanceTo(t); square < least)
      {
        least = square;
        nearest = t;
      }
      return least;
    });
  return nearest;
}

std::vector<Edge> TriangleIndex::Pairs(const std::function<bool(int)>& isWanted,
  const std::function<bool(int, int)>& test, Workers& workers) const
{
  std::vector<Edge> pairs = workers.Collect<Edge>(IdRange<int>{ Listed },
    [&](int place, std::vector<Edge>& found)
    {
      const int t = Tree.ItemAt(place);
      if (!isWanted(t))
      {
        return;
      }
      std::vector<int> others;
      others.reserve(64);
      Tree.Find(Tree.BoxOf(t), others);
      for (const int other : others)
      {
        if ((other > t || !isWanted(other)) && test(t, other))
        {
          found.push_back(InRisingOrder(t, other));
        }
      }
    });
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

} // namespace boundedremesh
