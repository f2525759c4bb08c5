// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// The Extended strategy, from the first simplification to the final relocation.
void RunExtended(Editor& editor);

} // namespace boundedremesh
