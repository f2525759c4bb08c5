// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Model/Options.h"
#include "Model/Result.h"
#include "Resume/Tract.h"
#include "Runtime/Monitor.h"

namespace boundedremesh
{

/// Remeshes the faces of `tract` that are not `locked`, and returns whether the limit on points got
/// in the way. New vertices take their keys from `nextKey`.
///
/// Locked faces and their vertices stay as they are. Every face that touches a face outside the
/// tract must be locked. Of `options`, FixBoundary is ignored: the ground's marks say what is
/// fixed.
bool Resume(Tract& tract, const std::vector<bool>& locked, const Options& options, Key& nextKey,
  Workers& workers, Monitor& monitor);

/// The result for the faces of `tract`, with its indices, on its ground. The largest bound of all
/// tracts holds for the whole.
Result ExportTract(const Tract& tract, const Options& options, Workers& workers, Monitor& monitor);

} // namespace boundedremesh
