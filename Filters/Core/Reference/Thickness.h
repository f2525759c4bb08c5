// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Reference.h"

namespace boundedremesh
{

/// Prefers a tolerance under δ where a wall, a pipe or a gap would lose its shape otherwise, and
/// notes those places in the reference.
void PreserveThinParts(Reference& reference, Workers& workers);

} // namespace boundedremesh
