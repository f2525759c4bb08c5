// SPDX-License-Identifier: BSD-3-Clause
#pragma once

namespace boundedremesh
{

class Editor;

/// Runs the strategy that the editor's options name, from whatever mesh it holds.
void RunStrategy(Editor& editor);

} // namespace boundedremesh
