// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/ExactPoint.h"

#include <deque>
#include <map>

namespace boundedremesh::preparation
{

/// Exact points by number. A constructed point that equals a known one gets that one's number.
class PointPool
{
public:
  /// The given points keep their numbers. They must differ.
  explicit PointPool(const std::vector<Vec3>& given)
    : Points(given.begin(), given.end())
  {
  }

  int Size() const { return Count(Points); }
  const ExactPoint& operator[](int point) const { return Points[point]; }

  /// Makes a given point known.
  void Enlist(int point) { Known.emplace(Points[point], point); }

  int Add(const ExactPoint& point)
  {
    const auto [entry, isNew] = Known.emplace(point, Size());
    if (isNew)
    {
      Points.push_back(point);
    }
    return entry->second;
  }

private:
  std::deque<ExactPoint> Points;
  std::map<ExactPoint, int> Known;
};

/// The constrained Delaunay triangulation of a face with `cuts`, which are segments or single
/// points in it. They may cross, overlap and repeat, and their crossings are added to `points`.
///
/// Ties are broken by the points' numbers, so that two faces in one plane are cut alike where they
/// overlap.
std::vector<Triangle> Triangulate(
  const Triangle& face, const std::vector<Edge>& cuts, PointPool& points);

} // namespace boundedremesh::preparation
