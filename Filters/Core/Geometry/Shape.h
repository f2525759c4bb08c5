// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/BoxTree.h"
#include "Geometry/Incidence.h"

#include <vector>

namespace boundedremesh
{

/// The point of a shape nearest to some other point.
struct Foot
{
  InputTriangleId TriangleId = None;
  Vec3 Weights = Vec3::Zero();
  Vec3 Position = Vec3::Zero();
  double SquaredDistance = Infinity;
};

/// A surface that does not change, with what it takes to find points on it.
///
/// A *wall* is an edge that has no neighbour across it: a boundary, a non-manifold edge, or one
/// that was cut on purpose. A *sheet* is a set of triangles that can reach each other without
/// passing a wall.
struct Shape
{
  Table<InputPointId, Vec3> Points;
  Table<InputTriangleId, InputTriangle> Triangles;
  Table<InputTriangleId, std::array<InputTriangleId, 3>>
    Neighbors; ///< across each side; None at a wall
  Table<InputTriangleId, int> Sheets;
  Box Bounds;
  BoxTree Tree;

  /// Given points and triangles, fills `Neighbors`, `Bounds` and `Tree`.
  void Connect(const Incidence& incidence, Workers& workers);

  /// Fills `Sheets`, once all walls stand.
  void NumberSheets();

  Corners CornersOf(InputTriangleId triangle) const
  {
    const InputTriangle& t = Triangles[triangle];
    return { Points[t[0]], Points[t[1]], Points[t[2]] };
  }

  /// Whether a triangle and its neighbour run along their common side in opposite directions, as is
  /// usual.
  bool AgreesAcross(InputTriangleId triangle, int side) const
  {
    const auto [from, to] = EndsOf(Triangles[triangle], side);
    const InputTriangle& other = Triangles[Neighbors[triangle][side]];
    return other[SideOf(other, from, to)] == to;
  }

  /// Zero for a triangle without area.
  Vec3 NormalOf(InputTriangleId triangle) const
  {
    const Corners corners = CornersOf(triangle);
    return IsFlattened(corners) ? Vec3::Zero() : AreaNormal(corners).normalized();
  }

  Foot FootOn(const Vec3& point, InputTriangleId triangle) const;

  /// Walks from triangle `start` toward `point` without passing a wall. Quick, and stays on its own
  /// side of a thin part, but what it finds may be nearest only locally.
  Foot Walk(const Vec3& point, InputTriangleId start) const;

  /// The nearest point of a sheet, or of any sheet when that is None. `known` is some point of it.
  Foot Nearest(const Vec3& point, int sheet, Foot known = {}) const;

  /// The first other triangle that a ray from a point of triangle `start` meets within `reach`, or
  /// None. `reach` becomes the distance to it.
  InputTriangleId FirstHit(
    const Vec3& from, InputTriangleId start, const Vec3& direction, double& reach) const;
};

} // namespace boundedremesh
