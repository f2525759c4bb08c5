// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

#include <functional>

namespace boundedremesh
{

/// No angle may end under this sine for the sake of an edge length: θ, or the input's smallest.
double SizingFloor(const Editor& editor);

/// Calls `run`. If that leaves faces under the floor, it starts again with their surroundings
/// guarded, and in the end with all guarded; the edge lengths give way there. `isInput` tells that
/// the editor's mesh is still the input, which saves a copy.
void KeepAboveFloor(Editor& editor, bool isInput, const std::function<void()>& run);

} // namespace boundedremesh
