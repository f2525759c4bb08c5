// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/ExactNumber.h"
#include "Geometry/Vector.h"

#include <memory>

namespace boundedremesh
{

/// A given point, or one where lines and planes through such points meet, held without rounding.
/// The predicates on it are exact. They decide in doubles wherever the rounding allows.
class ExactPoint
{
public:
  /// x, y and z times a positive weight, and that weight.
  using Homogeneous = std::array<ExactNumber, 4>;

  ExactPoint(const Vec3& position)
    : Position(position)
  {
  }
  explicit ExactPoint(Homogeneous coordinates);

  /// Each coordinate is within a unit in its last place.
  const Vec3& Rounded() const { return Position; }
  bool IsConstructed() const { return Exact != nullptr; }
  Homogeneous Coordinates() const;

private:
  Vec3 Position;
  std::shared_ptr<const Homogeneous> Exact;
};

/// By x, then y, then z.
bool operator<(const ExactPoint& a, const ExactPoint& b);

/// Positive if `a b c` run counter-clockwise as seen from the positive end of `axis`.
int TurnAbout(int axis, const ExactPoint& a, const ExactPoint& b, const ExactPoint& c);

/// Seen likewise, for `a b c` that run counter-clockwise: positive if `d` is inside their circle.
int InCircleAbout(
  int axis, const ExactPoint& a, const ExactPoint& b, const ExactPoint& c, const ExactPoint& d);

/// Positive when `d` is on the side of `a b c` that its normal points to.
int SideOfPlane(const ExactPoint& a, const ExactPoint& b, const ExactPoint& c, const ExactPoint& d);

/// The axis nearest to a triangle's normal, which is the same for all triangles in one plane. None
/// if it has no area.
int DominantAxis(const Corners& t);

/// Where the line `p q` passes through the plane `a b c`, to which it is not parallel.
ExactPoint MeetPlane(const ExactPoint& p, const ExactPoint& q, const ExactPoint& a,
  const ExactPoint& b, const ExactPoint& c);

/// The point at which the line `p q` crosses the line `a b`, as seen along `axis`.
ExactPoint MeetLine(
  int axis, const ExactPoint& p, const ExactPoint& q, const ExactPoint& a, const ExactPoint& b);

} // namespace boundedremesh
