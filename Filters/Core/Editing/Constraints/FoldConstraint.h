// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"
#include "Mesh/Intensity.h"

namespace boundedremesh
{

/// Folded edges are no longer in sum than before, or with `FoldsMayGrow` a little. A knife edge
/// that the input has can so be refined.
struct FoldConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "folds";

  static Verdict Check(Proposal& proposal, const Demand& demand)
  {
    const std::vector<NewFace>& shapes = proposal.Shapes();
    double folded = 0;

    for (int i = 0; i < Count(shapes); ++i)
    {
      for (int side = 0; side < 3; ++side)
      {
        const int neighbor = shapes[i].Neighbors[side];
        if (proposal.TurnAt(i, side) < FoldCosine && (neighbor == None || neighbor > i))
        {
          folded += (neighbor == None ? 1 : 2) *
            (shapes[i].Points[Next(side)] - shapes[i].Points[side]).norm();
          proposal.Blame(proposal.New[i]);
        }
      }
    }

    const Mesh& mesh = proposal.Edited->Base();
    double allowed = 0;
    for (int i = 0; i < Count(proposal.Old) && allowed < folded; ++i)
    {
      for (int side = 0; side < 3; ++side)
      {
        const auto [a, b] = EndsOf(mesh[proposal.Old[i]].Vertices, side);
        if (const auto cosine = TurnCosineAt(mesh, proposal.Old[i], side);
            cosine && *cosine < FoldCosine)
        {
          allowed += (demand.FoldsMayGrow ? 1.25 : 1.001) * mesh.Length(a, b);
        }
      }
    }

    return AcceptedIf(folded <= allowed);
  }

private:
  /// Two faces are folded when they are within 15 degrees of lying on each other.
  static constexpr double FoldCosine = -0.966;
};

} // namespace boundedremesh
