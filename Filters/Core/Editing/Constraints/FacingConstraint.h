// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// The paper's fold test: no face turns to the opposite of where it faced.
struct FacingConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "facing";
  static constexpr bool MayBeWaived = true;
  static constexpr bool NeedsFeet = false;

  static Verdict Check(const Proposal& proposal, const Demand& /*demand*/)
  {
    const Patch& patch = *proposal.Edited;
    return AcceptedIf(std::all_of(proposal.New.begin(), proposal.New.end(),
      [&](PatchFaceId face)
      { return AreaNormal(patch.CornersOf(face)).dot(patch[face].FormerNormal) >= 0; }));
  }
};

} // namespace boundedremesh
