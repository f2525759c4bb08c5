// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Workers.h"
#include "Geometry/Vector.h"

#include <vector>

namespace boundedremesh
{

struct PlacedItem
{
  Eigen::Vector3f Centre;
  int Item;
};

/// Orders items so that each run of `run` of them lies together, and so does each run of eight such
/// runs, of 64, and so on.
void OrderInSpace(std::vector<PlacedItem>& items, int run, Workers& workers);

} // namespace boundedremesh
