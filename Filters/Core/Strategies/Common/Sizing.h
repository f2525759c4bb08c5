// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// The length limit of an edge of the mesh, as it was asked for.
double SizeOf(const Mesh& mesh, VertexId a, VertexId b);

/// Whether an edge is over its limit, and could be split.
bool HasLongEdges(const Editor& editor);

/// No angle may fall under this sine for the sake of an edge length: θ, or the input's smallest.
double SizingFloor(const Editor& editor);

/// Splits edges, longest first, until none is over its length limit or there is no room for more
/// vertices, and then calls `raiseAngles`. An edge that a long fixed edge keeps from ever being
/// short enough is left. If that ends under the floor, it starts again with no split that goes
/// under the floor near the faces that did.
void SplitLongEdges(Editor& editor, const std::function<void()>& raiseAngles);

} // namespace boundedremesh
