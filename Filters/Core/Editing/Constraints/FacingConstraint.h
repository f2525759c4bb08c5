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

  /// Turns add up over many steps, so each stays under 60 degrees.
  static bool Allows(const CollapseStep& step)
  {
    const Vec3 from = AreaNormal(step.Before);
    const Vec3 to = AreaNormal(step.After);
    const double agreement = from.dot(to);
    return agreement * std::abs(agreement) > 0.25 * from.squaredNorm() * to.squaredNorm() ||
      IsFlattened(step.Before);
  }
};

} // namespace boundedremesh
