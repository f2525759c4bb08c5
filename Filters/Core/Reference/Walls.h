// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Reference.h"

namespace boundedremesh
{

/// Turns the edges that must be kept into walls, and pins the points that must. `surface` names
/// those that the caller asks for.
void FindWalls(Reference& reference, const Surface& surface, bool fixesBoundary,
  const Incidence& incidence, Workers& workers);

} // namespace boundedremesh
