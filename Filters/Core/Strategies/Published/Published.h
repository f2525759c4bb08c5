// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// Algorithm 1 of Hu et al., "Error-Bounded and Feature Preserving Surface Remeshing with Minimal
/// Angle Improvement". docs/paper.md maps the paper to the code.
void RunPublished(Editor& editor);

} // namespace boundedremesh
