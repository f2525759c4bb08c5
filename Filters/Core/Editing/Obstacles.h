// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// What keeps these faces from their goals, going by the sharpest, and what to do about it.
std::string DescribeObstacle(
  const std::vector<FaceId>& misses, const Surroundings& where, const Options& options);

} // namespace boundedremesh
