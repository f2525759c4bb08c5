// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Monitor.h"
#include "Geometry/Shape.h"

namespace boundedremesh
{

/// Tightens `limit`, a proven bound on the two-sided distance between two shapes, to a proven bound
/// that is at most 0.075 `limit` above the distance. Returns `limit` when told to stop.
double TightenBound(
  const Shape& input, const Shape& output, double limit, Workers& workers, Monitor& monitor);

} // namespace boundedremesh
