// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Extended/Mover.h"

namespace boundedremesh
{

/// Splits edges until none is longer than its limit, or there is no room for more vertices.
void MeetSizes(Workshop& workshop);

/// Works on the faces under the target, with ever stronger means, until none is left or all have
/// resisted everything. Returns the number left.
int RaiseAngles(Workshop& workshop, double targetSine);

} // namespace boundedremesh
