// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Bulk/Nodes.h"

namespace boundedremesh
{

/// Lets the edges act as springs, which move the inner vertices along the input toward the planned
/// lengths. `hardness` is their stiffness where they are far from those.
void Relax(Nodes& nodes, float hardness);

} // namespace boundedremesh
