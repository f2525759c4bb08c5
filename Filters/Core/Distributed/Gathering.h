// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/RankGroup.h"

#include <boundedremesh/Result.h>
#include <boundedremesh/SurfaceView.h>

namespace boundedremesh
{

/// For work that needs the whole surface in one place. The first rank calls `remesh` with the
/// blocks of all, and every rank gets the result, with the surfaces of its own blocks.
Result RemeshOnFirstRank(const std::vector<SurfaceView>& blocks, const RankGroup& ranks,
  const std::function<Result(const std::vector<SurfaceView>&)>& remesh);

} // namespace boundedremesh
