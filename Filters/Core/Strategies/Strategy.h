// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// The part of `PrepareForStrategy` that an export needs.
void ChooseLocalTolerance(
  Reference& reference, const Options& options, Workers& workers, Monitor& monitor);

/// Adds to a new reference whatever the chosen strategy has to know of the input.
void PrepareForStrategy(
  Reference& reference, const Options& options, Workers& workers, Monitor& monitor);

/// Runs the strategy that the editor's options name, from whatever mesh it holds. `isInput` tells
/// that this is a plain copy of the input.
void RunStrategy(Editor& editor, bool isInput = true);

} // namespace boundedremesh
