// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Workers.h"
#include "Distributed/RankGroup.h"
#include "Transfer/Remeshed.h"

namespace boundedremesh
{

/// Tells whether the meshes of all ranks are together ready for a volume mesher. `numbers` has each
/// point's number among those of all ranks, and `scale` brings the tolerance near to 1. Throws a
/// `Refusal` if faces cross that `mustNotCross`.
MeshReadiness Inspect(const Remeshed& mesh, const std::vector<std::int64_t>& numbers, double scale,
  bool mustNotCross, const RankGroup& ranks, Workers& workers);

} // namespace boundedremesh
