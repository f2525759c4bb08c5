// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// The length limit of an edge of the mesh, as it was asked for.
double SizeOf(const Mesh& mesh, VertexId a, VertexId b);

/// Whether an edge is over its limit, and could be split.
bool HasLongEdges(Editor& editor);

/// Splits edges, longest first, until none is over its length limit or there is no room for more
/// vertices. An edge that a long fixed edge keeps from ever being short enough is left.
void SplitLongEdges(Editor& editor);

} // namespace boundedremesh
