// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// The stretch of an embedded line between the ends of an edge is within the tolerance of the edge.
/// The stretch is connected, so the edge is within the tolerance of it too.
struct LineConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "embedded lines";

  static Verdict Check(Proposal& proposal, const Demand& /*demand*/)
  {
    const Patch& patch = *proposal.Edited;
    const Reference& reference = patch.Original();
    for (const PatchFaceId face : proposal.New)
    {
      for (int side = 0; side < 3; ++side)
      {
        const auto [a, b] = EndsOf(patch[face].Vertices, side);
        if (const int segment = patch[face].Segments[side];
            reference.IsEmbedded(segment) && !Follows(reference, patch[a], patch[b], segment))
        {
          proposal.Blame(face);
        }
      }
    }
    return AcceptedIf(proposal.Violations.empty());
  }

private:
  static bool Follows(const Reference& reference, const Vertex& a, const Vertex& b, int segment)
  {
    const double reach =
      std::min(reference.Tolerance.LargestOn(a.Foot), reference.Tolerance.LargestOn(b.Foot));
    const CurvePoint from = reference.OnCurve(a.Position, segment);
    const CurvePoint to = reference.OnCurve(b.Position, segment);
    return std::max(from.SquaredDistance, to.SquaredDistance) <= Square(reach) &&
      reference.Lines.RunsAlong(
        reference.Input.Points, a.Position, b.Position, from.SegmentId, to.SegmentId, reach);
  }
};

} // namespace boundedremesh
