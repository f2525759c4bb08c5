// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// No face loses its area, whatever θ is: the test for crossings is blind to such a face. And in
/// the mesh's guarded places, none falls under their floor.
struct FloorConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "the floor";
  static constexpr bool NeedsFeet = false;

  static Verdict Check(Proposal& proposal, const Demand& /*demand*/)
  {
    const Patch& patch = *proposal.Edited;
    const Mesh& mesh = patch.Base();
    const auto isFlat = [&](const Corners& t)
    {
      return AreaNormal(t).squaredNorm() <=
        Square(patch.Original().Rounding) * SquaredSides(t).maxCoeff();
    };
    const auto anyOld = [&](const auto& test)
    {
      return std::any_of(proposal.Old.begin(), proposal.Old.end(),
        [&](FaceId old) { return test(mesh.CornersOf(old)); });
    };
    for (const PatchFaceId face : proposal.New)
    {
      const Corners corners = patch.CornersOf(face);
      const auto isAsLow = [&](const Corners& old)
      { return mesh.Guard.IsBrokenBy(old) && SmallestSine(old) <= SmallestSine(corners); };
      if ((isFlat(corners) && !anyOld(isFlat)) ||
        (mesh.Guard.IsBrokenBy(corners) && !anyOld(isAsLow)))
      {
        proposal.Blame(face);
      }
    }
    return AcceptedIf(proposal.Violations.empty());
  }
};

} // namespace boundedremesh
