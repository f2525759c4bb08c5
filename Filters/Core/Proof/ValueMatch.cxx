// SPDX-License-Identifier: BSD-3-Clause
#include "Proof/ValueMatch.h"

namespace boundedremesh
{
namespace
{

/// Cuts off the part of `polygon` where a function, given at its triangle's corners, is negative.
/// False if nothing is left.
bool KeepPositivePart(Polygon& polygon, const Vec3& function)
{
  if (function.minCoeff() >= 0)
  {
    return true;
  }
  CornerValues values;
  for (int i = 0; i < polygon.Size; ++i)
  {
    values[i] = function.dot(WeightsOf(polygon.Points[i]));
  }
  Polygon above;
  Polygon below;
  if (!Cut(polygon, values, above, below))
  {
    return false;
  }
  polygon = above;
  return polygon.Size > 0;
}

/// One axis of the space of position and values: a coordinate, or after those a value.
Vec3 AlongAxis(const ValuedTriangle& triangle, int axis, double tolerance)
{
  const Corners& t = triangle.Points;
  return axis < 3 ? Vec3(t[0][axis], t[1][axis], t[2][axis])
                  : Vec3(tolerance * triangle.Values.row(axis - 3).transpose());
}

/// The corner of `neighbor` that is no end of the side of `target`.
int TipBeyond(
  const ValuedTriangle& target, int side, const ValuedTriangle& neighbor, double tolerance)
{
  Vec3 fromTail = Vec3::Zero();
  Vec3 fromHead = Vec3::Zero();
  for (int axis = 0; axis < 3 + target.Values.rows(); ++axis)
  {
    const Vec3 own = AlongAxis(target, axis, tolerance);
    const Vec3 other = AlongAxis(neighbor, axis, tolerance);
    fromTail += (other - Vec3::Constant(own[side])).cwiseAbs();
    fromHead += (other - Vec3::Constant(own[Next(side)])).cwiseAbs();
  }
  int tip = 0;
  fromTail.cwiseMin(fromHead).maxCoeff(&tip);
  return tip;
}

} // namespace

bool HasMatch(const Vec3& point, const ValuesAtCorners& source, const Vec2& weights,
  const ValuedTriangle& target, double tolerance)
{
  const Vec3 own = WeightsOf(weights);
  const auto differences = [&](int component) -> Vec3
  { return target.Values.row(component).transpose().array() - source.row(component).dot(own); };
  const auto isNear = [&](const Vec3& place)
  { return (Blend(target.Points, place) - point).squaredNorm() <= Square(tolerance); };
  const auto agrees = [&](const Vec3& place)
  {
    bool isWithin = true;
    for (int c = 0; c < source.rows() && isWithin; ++c)
    {
      isWithin = std::abs(differences(c).dot(place)) <= 1;
    }
    return isWithin;
  };
  const Vec3 foot = ClosestWeights(point, target.Points);
  if (!isNear(foot) || agrees(foot))
  {
    return isNear(foot);
  }

  // The part of the target whose values agree is convex. The foot is outside it, so its nearest
  // point is on its rim. It is cut a little small, so that the rim agrees in spite of rounding.
  const Vec3 allowed = Vec3::Constant(0.999);
  Polygon part;
  part.SetToWhole();
  for (int c = 0; c < source.rows(); ++c)
  {
    if (!KeepPositivePart(part, allowed - differences(c)) ||
      !KeepPositivePart(part, allowed + differences(c)))
    {
      return false;
    }
  }
  for (int i = 0, last = part.Size - 1; i < part.Size; last = i++)
  {
    const Vec3 from = WeightsOf(part.Points[last]);
    const Vec3 to = WeightsOf(part.Points[i]);
    const Vec3 place = from +
      (to - from) * ClosestOnSegment(point, Blend(target.Points, from), Blend(target.Points, to));
    if (isNear(place) && agrees(place))
    {
      return true;
    }
  }
  return false;
}

Vec3 HeightsOverBisector(const ValuedTriangle& source, const ValuedTriangle& target, int side,
  const ValuedTriangle& neighbor, double tolerance)
{
  // The arms run from the side's tail to its head and to the two tips. Only their products count.
  const int tip = TipBeyond(target, side, neighbor, tolerance);
  Eigen::Matrix3d withArms = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d withSource = Eigen::Matrix3d::Zero();
  for (int axis = 0; axis < 3 + target.Values.rows(); ++axis)
  {
    const Vec3 own = AlongAxis(target, axis, tolerance);
    const Vec3 tail = Vec3::Constant(own[side]);
    const Vec3 arms =
      Vec3(own[Next(side)], own[Previous(side)], AlongAxis(neighbor, axis, tolerance)[tip]) - tail;
    withArms += arms * arms.transpose();
    withSource += (AlongAxis(source, axis, tolerance) - tail) * arms.transpose();
  }
  const auto towardsTip = [&](int arm) -> Vec3
  {
    const double along = withArms(0, 0) > 0 ? withArms(arm, 0) / withArms(0, 0) : 0;
    const double squared = withArms(arm, arm) - along * withArms(arm, 0);
    return (withSource.col(arm) - along * withSource.col(0)) *
      (squared > 0 ? 1 / std::sqrt(squared) : 0);
  };
  return towardsTip(1) - towardsTip(2);
}

} // namespace boundedremesh
