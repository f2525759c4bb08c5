// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Bulk/Cells.h"

namespace boundedremesh
{

/// A way to edit a large patch by plain passes over it. Nothing is proven meanwhile: the patch is
/// checked as a whole, afterwards.
class alignas(128) CellMethod
{
public:
  virtual ~CellMethod() = default;

  /// Changes the faces at the inner vertices. False if that was not worth a check.
  virtual bool Run(Patch& patch, const std::vector<bool>& isInner) = 0;

  /// Edits the patch further where a check has refused it. False if that is of no use.
  virtual bool Mend(const std::vector<Violation>& /*violations*/) { return false; }
};

/// Edits each cell, with a method for each thread, and checks it as one move. One check finds all
/// the places that fail. If they cannot be mended, the cell is edited again with those left alone.
void EditCells(Editor& editor, const Partition& cells,
  const std::function<CellMethod&(int)>& methodOf, Demand demand);

/// How far an edge strays from its curve, as a share of what an edit that is not proven should
/// risk.
double StrayShare(
  const Reference& reference, const Vec3& a, const Vec3& b, int segment, double tolerance);

} // namespace boundedremesh
