// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/SweepContext.h"

namespace boundedremesh
{

/// Moves every vertex toward equilateral faces and toward the input. No angle falls under the
/// target, or farther under it. With `even`, edges even out too.
void Polish(
  SweepContext& context, double targetSine, const std::optional<EvenLength>& even = std::nullopt);

} // namespace boundedremesh
