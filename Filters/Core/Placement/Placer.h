// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Placement/Energy.h"

namespace boundedremesh
{

/// Places several vertices of a patch together, by damped Gauss-Newton steps on the `Energy`.
class Placer
{
public:
  explicit Placer(const Editor& editor)
    : Terms(editor)
  {
  }

  /// Chooses the vertices to place, once the patch's connectivity is final. Pinned ones are passed
  /// over, and so are any beyond the solver's capacity. False if the patch changes no face.
  bool Begin(Patch& patch, const std::vector<PatchVertexId>& vertices);

  /// Leaves the vertices at the best positions found.
  Fit Place(const Objective& objective);

  void Learn(Verdict verdict, const Proposal& refused) { Terms.Learn(verdict, refused); }

private:
  double Solve();
  void Step(double share);
  double Descend(const Objective& objective, Fit& best);

  Energy Terms;
  Patch* Work = nullptr;
  std::vector<Anchor> Free;
  std::array<Vec3, NormalEquations::LargestVertexCount> Starts;
  std::array<Vec3, NormalEquations::LargestVertexCount> Steps;
  std::array<double, NormalEquations::LargestVertexCount> Scales{}; ///< a short edge at each
};

} // namespace boundedremesh
