// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Preparation/Enclosures.h"
#include "Preparation/Triangulation.h"

namespace boundedremesh::preparation
{

/// Numbers the cells into which distinct triangles that do not cross divide space, and returns the
/// cell of each flank. The one outside of all is 0.
std::vector<int> FindCells(const PointPool& points, const std::vector<Triangle>& triangles,
  const cleanup::SideRings& rings, Workers& workers);

} // namespace boundedremesh::preparation
