// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"
#include "Transfer/Remeshed.h"

namespace boundedremesh
{

/// Hands over the editor's mesh, and fills `report`. `covered` is the part of the input that the
/// mesh answers for.
Remeshed Export(Editor& editor, const Shape& covered, Report& report);

} // namespace boundedremesh
