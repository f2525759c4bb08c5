// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/RankGroup.h"
#include "Transfer/Losses.h"

#include <boundedremesh/Result.h>

#include <optional>

namespace boundedremesh
{

/// The report on the whole surface, from those of the ranks that have a part of it, with so many
/// `points`.
Report CombineReports(const std::optional<Report>& own, int points, const RankGroup& ranks);

Losses CombineLosses(const Losses& own, const RankGroup& ranks);

/// Adds to a report's message the `text` of the first rank that has one.
void AddWarning(const std::string& text, const RankGroup& ranks, Report& report);

} // namespace boundedremesh
