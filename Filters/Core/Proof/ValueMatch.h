// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Surface.h"
#include "Geometry/Polygon.h"
#include "Geometry/Triangles.h"

namespace boundedremesh
{

/// The bounded values at the corners of a triangle: a row for each component.
using ValuesAtCorners = Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, 3>>;

inline ValuesAtCorners ValuesOn(const CornerFields& fields, int triangle)
{
  return { fields.Of(triangle), fields.Components, 3 };
}

struct ValuedTriangle
{
  Corners Points;
  ValuesAtCorners Values;
};

/// Whether `target` has a point within `tolerance` of `point` whose values are each within one unit
/// of those of a source triangle at `weights`.
///
/// The pairs of points that match so form a convex set. So if the corners of a convex polygon each
/// have a match on one triangle, all its points have.
bool HasMatch(const Vec3& point, const ValuesAtCorners& source, const Vec2& weights,
  const ValuedTriangle& target, double tolerance);

/// Where values are steep, a point's match is not under it. It is under it in the space of position
/// and values together, in which one unit of a value counts as `tolerance`. This is the plane of
/// that space that halves the angle between `target` and the `neighbor` on its `side`, given by the
/// heights of the corners of `source` over it. They are positive towards `target`.
Vec3 HeightsOverBisector(const ValuedTriangle& source, const ValuedTriangle& target, int side,
  const ValuedTriangle& neighbor, double tolerance);

} // namespace boundedremesh
