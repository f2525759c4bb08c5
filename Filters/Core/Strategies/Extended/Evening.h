// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"

namespace boundedremesh
{

/// Where the size field is even, splits long edges and collapses short ones until the count or the
/// mean length is right, and few edges are uneven. No angle falls under the floor, or farther under
/// it.
void Even(Search& search, double floorSine);

} // namespace boundedremesh
