// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Surface.h"
#include "Model/Options.h"
#include "Model/Request.h"
#include "Model/Result.h"

namespace boundedremesh
{

/// Remeshes `surface` to within `options.Tolerance` of itself, in both directions.
///
/// Always returns. Options out of range, a tolerance too small for the precision, and edge lengths
/// that call for more triangles than the size limit give `Status::Failed` and the reason.
Result Remesh(const Surface& surface, const Options& options);

} // namespace boundedremesh
