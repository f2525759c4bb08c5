// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"

namespace boundedremesh
{

/// Whether an edge is over its limit, and could be split.
bool HasLongEdges(Editor& editor);

/// Splits edges, longest first, until none is over its limit or there is no room for more vertices.
/// An edge that a long fixed edge keeps from ever being short enough is left.
void SplitLongEdges(Search& search);

/// The same for the edges that are over so many times their wanted length.
void SplitEdgesOver(Search& search, double ratio);

} // namespace boundedremesh
