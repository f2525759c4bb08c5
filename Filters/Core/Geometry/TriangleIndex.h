// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/BoxTree.h"
#include "Geometry/Triangles.h"

namespace boundedremesh
{

inline Corners CornersIn(const std::vector<Vec3>& points, const Triangle& t)
{
  return { points[t[0]], points[t[1]], points[t[2]] };
}

/// Finds triangles by their boxes, as those were when it was made. Lengths must suit floats.
class TriangleIndex
{
public:
  TriangleIndex() = default;

  /// `isListed` can leave triangles out.
  TriangleIndex(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles,
    Workers& workers, const std::function<bool(int)>& isListed = {});

  const Box& Bounds() const { return All; }

  /// Those whose boxes meet `box`, and perhaps a few more.
  std::vector<int> Near(const Box& box) const;

  /// Likewise for a segment.
  std::vector<int> Along(const Vec3& from, const Vec3& to) const;

  /// Whether one passes `test`, of those whose boxes are within `reach` of `point`.
  bool Any(const Vec3& point, double reach, const std::function<bool(int)>& test) const;

  /// The triangle for which `squaredDistanceTo`, its distance from `point`, is least.
  int Nearest(const Vec3& point, const std::function<double(int)>& squaredDistanceTo) const;

  /// The pairs of listed triangles that pass `test`, of those whose boxes meet and of which one at
  /// least `isWanted`. Each comes once, the lower first, and they are sorted.
  std::vector<Edge> Pairs(const std::function<bool(int)>& isWanted,
    const std::function<bool(int, int)>& test, Workers& workers) const;

private:
  BoxTree Tree;
  Box All;
  int Listed = 0;
};

} // namespace boundedremesh
