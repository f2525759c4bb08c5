// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"

namespace boundedremesh
{

/// Works on the faces under the target, in rounds, sharpest first, until none is left, all have
/// resisted everything, or the target proves out of reach for the mesh as a whole. Returns the
/// number of faces left under the target.
int RaiseAngles(Search& search, double targetSine);

} // namespace boundedremesh
