// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"

namespace boundedremesh
{

/// Flips edges at and around `vertex` for as long as that widens the smallest angle and does not
/// bend the surface much.
int FlipForAngles(Patch& patch, PatchVertexId vertex);

/// Flips edges at and around `vertex` for as long as that brings the number of faces at the
/// vertices nearer to what equilateral faces would need.
int FlipForValence(Patch& patch, PatchVertexId vertex);

} // namespace boundedremesh
