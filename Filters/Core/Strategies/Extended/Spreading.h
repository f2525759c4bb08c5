// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"
#include "Editing/Patches/Objective.h"

namespace boundedremesh
{

/// The cheap way to a fine mesh. Where the edge length that is aimed for is short for the bends of
/// the input, cells of a few thousand points are each remeshed as one patch and proven once.
/// Further passes see to their seams. Each vertex is left with its `Stage`. True if most are
/// settled.
bool Spread(Editor& editor, const EvenLength& aim);

} // namespace boundedremesh
