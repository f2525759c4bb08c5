// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Probes.h"
#include "Reference/Reference.h"

namespace boundedremesh
{

/// Per probe, the tolerance at which thin parts and narrow gaps keep their shape; δ far from them.
/// Notes the thin places in the reference.
std::vector<double> ToleranceForThinParts(
  Reference& reference, const std::vector<SurfaceProbe>& probes, Workers& workers);

} // namespace boundedremesh
