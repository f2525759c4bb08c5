// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Extended/Workshop.h"

namespace boundedremesh
{

/// Raises the smallest angle toward the one wanted, rung by rung, as high as the mesh as a whole
/// will go: a few stuck faces do not hold the others back. A rung that fails leaves the mesh as it
/// was on the one before. Returns the sine that counts as reached. Progress runs from `start` to
/// `end`.
double ClimbLadder(Workshop& workshop, double start, double end);

} // namespace boundedremesh
