// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/SweepContext.h"

namespace boundedremesh
{

/// While many faces are under a low target, flips, collapses and splits them without any search.
/// That adds more points than `RaiseAngles` would, in a tenth of the time.
void RefineSlivers(SweepContext& context, double targetSine);

/// Works on the faces under the target, in rounds, sharpest first, until none is left, all have
/// resisted everything, or the target proves out of reach for the mesh as a whole. Returns the
/// number of faces left under the target.
int RaiseAngles(SweepContext& context, double targetSine);

} // namespace boundedremesh
