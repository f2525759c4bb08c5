// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// Splits edges, longest first, until none is over its length limit or there is no room for more
/// vertices. An edge that a long fixed edge keeps from ever being short enough is left.
void SplitLongEdges(Editor& editor);

} // namespace boundedremesh
