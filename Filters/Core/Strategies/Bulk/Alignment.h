// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Bulk/Nodes.h"

namespace boundedremesh
{

/// Moves a free vertex so that its faces lie more nearly parallel to the input, as far as its edges
/// stay within their limit and its angles good. Over a ridge that draws it onto the ridge.
void Align(Nodes& nodes, PatchVertexId vertex);

} // namespace boundedremesh
