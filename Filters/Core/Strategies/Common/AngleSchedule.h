// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// How a strategy takes one step toward the angle.
struct AngleMethod
{
  /// In degrees: the first step.
  double FirstAngle;

  /// Works on the faces under a sine, and returns how many are left.
  std::function<int(double)> Raise;

  /// Called when the mesh has gone back to an earlier one.
  std::function<void()> Restored = [] {};
};

/// Raises the smallest angle toward the one wanted, step by step, as high as the mesh as a whole
/// will go: a few stuck faces do not hold the others back. A step that fails leaves the mesh as it
/// was on the one before. Returns the sine that counts as reached. Progress runs from `start` to
/// `end`.
double RaiseAnglesInSteps(Editor& editor, const AngleMethod& method, double start, double end);

} // namespace boundedremesh
