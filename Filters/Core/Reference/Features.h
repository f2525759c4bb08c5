// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Reference.h"

namespace boundedremesh
{

/// Finds the creases, corners and flat faces of the input. What counts as one is judged at the
/// scale of the tolerance, so that noise does not.
void FindFeatures(Reference& reference, Workers& workers);

} // namespace boundedremesh
