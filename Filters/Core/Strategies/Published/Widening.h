// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Published/Classification.h"

namespace boundedremesh
{

/// A position within `reach` of a vertex at which the smallest angles of its faces are wider. The
/// vertex goes along its edges: a crease vertex along its crease only, a feature vertex nowhere.
Vec3 WidestPosition(Patch& patch, PatchVertexId vertex, const VertexClass& type, double reach);

} // namespace boundedremesh
