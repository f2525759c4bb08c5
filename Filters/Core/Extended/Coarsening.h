// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Extended/Mover.h"

namespace boundedremesh
{

/// Collapses short edges with no search for a good position, for as long as most collapses pass.
/// It is the cheap way from a dense input to about twice the final size.
void Thin(Workshop& workshop, double floorSine);

/// Tries once to collapse each edge that has changed since `since`, shortest first, placing the
/// vertices within `reach` anew. No angle falls under the floor, or farther under it.
/// Returns the number of collapses.
int Coarsen(Workshop& workshop, double floorSine, Reach reach, std::int64_t since);

/// Places each vertex that has changed since `since` anew, away from the limits, which makes room
/// for later collapses.
int Relax(Workshop& workshop, const Aim& aim, Reach reach, std::int64_t since);

} // namespace boundedremesh
