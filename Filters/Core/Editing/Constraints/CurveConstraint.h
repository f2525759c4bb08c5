// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// Edges follow their crease, and keep the area on both sides of a border; or no more of them stray
/// than before.
struct CurveConstraint : Constraint
{
  using Constraint::Constraint;

  static constexpr const char* Name = "creases and borders";
  static constexpr bool MayBeWaived = true;

  static Verdict Check(const Proposal& proposal, const Demand& /*demand*/)
  {
    const Reference& reference = proposal.Edited->Original();
    const auto strayLength = [&](const Vertex& a, const Vertex& b, int segment, double /*size*/)
    {
      const bool strays = reference.IsFollowedClosely(segment) &&
        reference.StrayOf(a.Position, b.Position, segment, ToleranceBetween(reference, a, b))
            .Share() > 1;
      return strays ? (a.Position - b.Position).norm() : 0;
    };
    return AcceptedIf(proposal.DoesNotGrow(strayLength));
  }
};

} // namespace boundedremesh
