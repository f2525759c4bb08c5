// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Triangles.h"

#include <vector>

namespace boundedremesh
{

struct Plane
{
  Vec3 Origin;
  Vec3 Normal; ///< of unit length

  /// The lowest and the highest corner of a triangle.
  std::pair<double, double> HeightsOf(const Corners& t) const
  {
    return std::minmax(
      { Normal.dot(t[0] - Origin), Normal.dot(t[1] - Origin), Normal.dot(t[2] - Origin) });
  }

  bool Holds(const Corners& t, double rounding) const
  {
    const auto [low, high] = HeightsOf(t);
    return std::max(-low, high) <= rounding;
  }

  bool IsCrossedBy(const Corners& t, double rounding) const
  {
    const auto [low, high] = HeightsOf(t);
    return std::min(-low, high) > rounding;
  }

  bool Divides(const Corners& above, const Corners& below, double rounding) const
  {
    return HeightsOf(above).first >= -rounding && HeightsOf(below).second <= rounding;
  }

  Plane Reversed() const { return { Origin, -Normal }; }
};

/// It holds the triangle even if that has no area.
Plane PlaneOf(const Corners& t);

/// The width of the widest slab between two triangles, or minus the depth by which they cross.
/// It stops at the first that is wider than `enough`.
double Clearance(const Corners& first, const Corners& second, double enough);

/// Planes that have `first` above and `second` below them, and do not hold both.
std::vector<Plane> Dividers(const Corners& first, const Corners& second, double rounding);

/// Whether two triangles lie in one plane and overlap there.
bool LieOnEachOther(const Corners& first, const Corners& second, double rounding);

/// Appends the place where two triangles meet, as triangles that are usually very thin.
void AddMeeting(
  const Corners& first, const Corners& second, double rounding, std::vector<Corners>& places);

/// Whether all of `place` is proven to be within `reach` of `others`.
bool IsNear(const Corners& place, const std::vector<Corners>& others, double reach);

} // namespace boundedremesh
