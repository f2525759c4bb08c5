// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Surface.h"
#include "Geometry/Vector.h"

#include <boundedremesh/Options.h>
#include <boundedremesh/Result.h>

namespace boundedremesh
{

/// Sums over triangles. Those of the pieces of a surface add up to those of the whole.
struct Measures
{
  double Area = 0;
  double Volume = 0; ///< of the cones from the origin to the triangles

  /// Zero when each edge is run along equally often both ways. The volume then does not depend on
  /// the origin. Points count by their positions.
  std::uint64_t Boundary = 0;
  double Perimeters = 0;
  double Faces = 0;

  Measures() = default;

  /// Lengths are taken from `origin`, and times `scale`.
  Measures(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles,
    const Vec3& origin, double scale);

  Measures operator+(const Measures& other) const;
};

/// Of the angles of a surface. `scale` keeps the products of its lengths in range.
double SmallestSineOf(const Surface& surface, double scale);

/// A warning if an output with so many points and these measures, in tolerances, misses its target.
std::string DescribeMissedTarget(
  const Options& options, std::int64_t points, const Measures& output, const Result& result);

/// Sets the change in area and in volume.
void CompareMeasures(const Measures& input, const Measures& output, Result& result);

} // namespace boundedremesh
