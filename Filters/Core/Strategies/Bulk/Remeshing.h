// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"

namespace boundedremesh
{

/// Remeshes, cell by cell, wherever single moves would have much to do: where the size field sets
/// the size, and where there are slivers. If a count is the aim, the field is scaled until that is
/// near. False if most of that work is left to single moves after all.
bool RemeshInBulk(Search& search);

} // namespace boundedremesh
