// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Monitor.h"
#include "Geometry/Shape.h"

namespace boundedremesh
{

/// Tightens `limit`, a proven bound on the two-sided distance between two shapes, to a proven bound
/// that is at most 0.075 `limit` above the distance. Only `covered`, a part of the input, is
/// measured to the output. Returns `limit` when told to stop.
double TightenBound(const Shape& input, const Shape& covered, const Shape& output, double limit,
  Workers& workers, Monitor& monitor);

} // namespace boundedremesh
