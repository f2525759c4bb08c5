// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/RankGroup.h"
#include "Transfer/Assembly.h"

namespace boundedremesh
{

/// Numbers points and cells from zero over all blocks and ranks. A point that several share has one
/// number: `numbers` has it for each point of this rank's mesh.
void RenumberGlobalIds(std::vector<AssembledBlock>& blocks,
  const std::vector<std::int64_t>& numbers, const RankGroup& ranks);

} // namespace boundedremesh
