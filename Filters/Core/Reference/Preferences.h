// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Reference.h"

namespace boundedremesh
{

/// The tolerance at which edges of this length follow the surface as closely as they can.
constexpr double ToleranceForSize(double size)
{
  return 0.08 * size;
}

/// Lowers the tolerance where δ is too coarse to keep the look of the surface: where edges must be
/// short, and with `keepsThinParts` where a part or a gap is thin.
void PreferLowerTolerance(Reference& reference, bool keepsThinParts, Workers& workers);

} // namespace boundedremesh
