// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Monitor.h"
#include "Geometry/Shape.h"

namespace boundedremesh
{

/// Tightens `tolerance`, a proven bound on the two-sided distance between two shapes, to a proven
/// bound that is at most 0.075 `tolerance` above the distance. Only `covered`, a part of the input,
/// is measured to the output. Returns `tolerance` when told to stop.
double TightenBound(const Shape& input, const Shape& covered, const Shape& output, double tolerance,
  Workers& workers, Monitor& monitor);

} // namespace boundedremesh
