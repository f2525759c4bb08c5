// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

#include <boundedremesh/Result.h>

namespace boundedremesh
{

/// Sets the status of a finished run, and a message that says what gave way and what to change.
void Diagnose(Editor& editor, Report& report);

} // namespace boundedremesh
