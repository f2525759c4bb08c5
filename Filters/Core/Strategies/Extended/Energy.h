// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/Anchor.h"
#include "Strategies/Extended/ErrorSampler.h"
#include "Strategies/Extended/NormalEquations.h"
#include "Strategies/Extended/Objective.h"

namespace boundedremesh
{

/// What placement minimises: a sum of squared penalties that set in shortly before an angle, a gap,
/// a crease or an edge length reaches its limit.
class Energy
{
public:
  /// Takes in the changed faces of a patch. False if there are none.
  bool Begin(const Patch& patch, const std::vector<Anchor>& free);

  /// Takes the place where a proof failed into account from now on.
  void Learn(Verdict verdict, const Violation& violation) { Errors.Add(*Work, verdict, violation); }

  /// Makes the hard limits count for more against the angles. False once that is exhausted.
  bool Harden();

  /// Measures the patch as it is, and leaves the linearised problem in `Linearized`.
  Fit Evaluate(const Objective& objective);

  NormalEquations& Linearized() { return Equations; }

private:
  void AddAngles(const Objective& objective, int face);
  void AddAngle(const Objective& objective, const Triangle& vertices,
    const std::array<Vec3, 3>& opening, double sine, bool isSmallest);
  void AddGaps(const Objective& objective);
  void AddPull(const Objective& objective);
  void AddCrease(int a, int b, int segment);
  void AddSize(int a, int b);
  double AddGap(const Gap& gap, double limit, double onset);
  void AddLength(const Gap& gap, double value, double slope);
  void Add(const Triangle& vertices, const std::array<Vec3, 3>& slopes, double value);

  NormalEquations Equations;
  const Patch* Work = nullptr;
  const std::vector<Anchor>* Free = nullptr;
  std::vector<int> Slots; ///< per vertex of the patch, its place in `Free` or None
  std::vector<int> Faces; ///< the changed ones
  double Hardness = 1;
  Fit Sum;
  ErrorSampler Errors;
};

} // namespace boundedremesh
