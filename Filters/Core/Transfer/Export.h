// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"
#include "Model/Result.h"

namespace boundedremesh
{

/// Turns the editor's mesh into a result in the caller's units, with the bound, the smallest angle
/// and the way back to the input. The status and the message are left to `Diagnose`.
Result Export(Editor& editor);

} // namespace boundedremesh
