// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/SweepContext.h"

namespace boundedremesh
{

/// Raises the smallest angle toward the one wanted, step by step, as high as the mesh as a whole
/// will go: a few stuck faces do not hold the others back. A step that fails leaves the mesh as it
/// was on the one before. Returns the sine that counts as reached. Progress runs from `start` to
/// `end`.
double RaiseAnglesInSteps(SweepContext& context, double start, double end);

} // namespace boundedremesh
