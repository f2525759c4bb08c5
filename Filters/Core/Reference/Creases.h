// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Reference.h"
#include "Reference/Turns.h"

namespace boundedremesh
{

/// Adds the creases to the reference's curves: chains of sharp edges that have smooth ground beside
/// them and are long next to the tolerance. The sharp edges of noise have neither.
void FindCreases(Reference& reference, const Turns& turns, const Incidence& incidence);

} // namespace boundedremesh
