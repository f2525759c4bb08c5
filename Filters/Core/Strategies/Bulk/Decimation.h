// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// The cheap way from a dense input to a few times the final size. The mesh is cut into cells; each
/// cell is decimated as one patch and proven once. Passes with different cuts remove the seams.
void Decimate(Editor& editor, double floorSine);

} // namespace boundedremesh
