// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Reference.h"

namespace boundedremesh
{

/// Gives a reference the limits on edge length and the target, and what they are weighed against.
void TakeSizes(Reference& reference, const Surface& surface, const Request& request);

} // namespace boundedremesh
