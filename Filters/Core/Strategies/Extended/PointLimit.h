// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"

namespace boundedremesh
{

/// Brings a finished mesh under the limit on points, if the tolerance allows, and makes the best of
/// them. `reached` is the sine that its angles have, before and after.
void MeetPointLimit(Search& search, double& reached);

} // namespace boundedremesh
