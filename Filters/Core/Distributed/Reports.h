// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/RankGroup.h"

#include <boundedremesh/Result.h>

#include <optional>

namespace boundedremesh
{

/// The report on the whole surface, from those of the ranks that have a part of it, with so many
/// `points`.
Report CombineReports(const std::optional<Report>& own, int points, const RankGroup& ranks);

} // namespace boundedremesh
