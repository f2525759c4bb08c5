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

/// Whether `target` has a point within `tolerance` of `point` whose values are each within one unit
/// of those of a source triangle at `weights`.
///
/// The pairs of points that match so form a convex set. So if the corners of a convex polygon each
/// have a match on one triangle, all its points have.
inline bool HasMatch(const Vec3& point, const ValuesAtCorners& source, const Vec2& weights,
  const Corners& target, const ValuesAtCorners& values, double tolerance)
{
  const Vec3 own = WeightsOf(weights);
  const auto matchesAt = [&](const Vec3& place)
  {
    bool matches = (Blend(target, place) - point).squaredNorm() <= Square(tolerance);
    for (int c = 0; c < values.rows() && matches; ++c)
    {
      matches = std::abs(values.row(c).dot(place) - source.row(c).dot(own)) <= 1;
    }
    return matches;
  };
  if (matchesAt(ClosestWeights(point, target)))
  {
    return true;
  }
  // Where values are steep, a point a little way off does better. This one is nearest in position
  // and values together. Only lengths and angles matter, so the corners are laid out anew in space.
  Eigen::Matrix3d products = Eigen::Matrix3d::Zero();
  for (int c = -3; c < values.rows(); ++c)
  {
    const Vec3 offsets = c < 0
      ? Vec3((Vec3(target[0][c + 3], target[1][c + 3], target[2][c + 3]).array() - point[c + 3]) /
          tolerance)
      : Vec3(values.row(c).transpose().array() - source.row(c).dot(own));
    products += offsets * offsets.transpose();
  }
  Corners laidOut;
  for (int axis = 0; axis < 3; ++axis)
  {
    const Vec3 column = products.col(axis) / std::sqrt(std::max(products(axis, axis), 1e-12));
    products -= column * column.transpose();
    for (int corner = 0; corner < 3; ++corner)
    {
      laidOut[corner][axis] = column[corner];
    }
  }
  return matchesAt(ClosestWeights(Vec3::Zero(), laidOut));
}

} // namespace boundedremesh
