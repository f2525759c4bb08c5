// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"

namespace boundedremesh
{

/// Moves a free vertex so that its faces follow the input better, as far as its edges stay within
/// their limit and its angles good. Over a ridge that draws it onto the ridge. Nothing is proven
/// here.
void FitToInput(Patch& patch, PatchVertexId vertex, double even, bool mayRise);

} // namespace boundedremesh
