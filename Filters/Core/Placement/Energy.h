// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Placement/Anchor.h"
#include "Placement/ErrorSampler.h"

namespace boundedremesh
{

/// What placement minimises: the penalties of the constraints, which set in shortly before one is
/// broken, and a pull toward the input.
class Energy
{
public:
  explicit Energy(const Editor& editor)
    : Errors(editor)
  {
    Terms.Sizes = &editor.Sizes();
  }

  /// Takes in the changed faces of a patch. False if there are none.
  bool Begin(const Patch& patch, const std::vector<Anchor>& free);

  /// Per free vertex, how far the input curves away from its edges.
  const std::vector<double>& Sags() const { return Sagging; }

  /// Takes the place where a proof failed, or where faces crossed, into account from now on.
  void Learn(Verdict verdict, const Proposal& refused);

  /// Makes the hard limits count for more against the angles. False once that is exhausted.
  bool Harden();

  /// Measures the patch as it is, and leaves the linearised problem in `Linearized`.
  Fit Evaluate(const Objective& objective);
  NormalEquations& Linearized() { return Terms.Equations; }

private:
  void AddGaps();
  void AddPull();

  Penalties Terms;
  const std::vector<Anchor>* Free = nullptr;
  std::vector<PatchFaceId> Faces; ///< the changed ones
  std::vector<double> Sagging;
  ErrorSampler Errors;
  std::vector<Barrier> Barriers;
};

} // namespace boundedremesh
