// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Bulk/Nodes.h"

namespace boundedremesh
{

/// Covers a patch with good faces. It plans their size, as the least of what is asked, what the
/// input's bends allow and what fits between its curves; grades that; and splits, collapses, flips
/// and relaxes toward it.
class CellRemesher : public CellMethod
{
public:
  /// The plan changes by at most `grading` times the distance. `isRough` tells the vertices of the
  /// mesh to leave alone.
  CellRemesher(const Editor& editor, double grading, const std::vector<bool>& isRough)
    : Owner(editor)
    , IsRough(isRough)
    , Net(editor.Sizes())
    , Grading(grading)
  {
  }

  bool Run(Patch& patch, const std::vector<bool>& isInner) override;

  /// Adds a point at each place.
  bool Mend(const std::vector<Violation>& violations) override;

private:
  void MeasureCurves();
  void MeasureBends();
  void FitBetweenCurves();
  void Plan();
  void Refine();
  void Smooth();
  void Rise();
  void SetFeet();

  const Editor& Owner;
  const std::vector<bool>& IsRough;
  Nodes Net;
  double Grading;
};

} // namespace boundedremesh
