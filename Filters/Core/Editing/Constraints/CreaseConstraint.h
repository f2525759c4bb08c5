// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// Crease edges are close to their crease, or no more of them stray than before.
struct CreaseConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "creases";
  static constexpr bool MayBeWaived = true;

  /// How far an edge may stray, as a share of the tolerance.
  static constexpr double Reach = 0.24;

  static Verdict Check(const Proposal& proposal, const Demand& /*demand*/)
  {
    const Reference& reference = proposal.Edited->Original();
    const auto strayLength = [&](const Vertex& a, const Vertex& b, int segment, double /*size*/)
    {
      const bool strays = reference.IsCrease(segment) &&
        std::sqrt(reference.FarthestFromEdge(a.Position, b.Position, segment).SquaredDistance) >
          Reach * ToleranceBetween(reference, a, b);
      return strays ? (a.Position - b.Position).norm() : 0;
    };
    return AcceptedIf(proposal.DoesNotGrow(strayLength));
  }

  static void PenalizeSide(Penalties& penalties, const PatchFace& face, int side)
  {
    constexpr double onset = 0.6;
    const Patch& patch = *penalties.Work;
    const Reference& reference = patch.Original();
    const auto [a, b] = EndsOf(face.Vertices, side);
    const int segment = face.Segments[side];
    const bool isLine = reference.IsEmbedded(segment); // it is steered alike
    if (!(isLine || reference.IsCrease(segment)) || a > b)
    {
      return;
    }
    const Vec3& from = patch.Position(a);
    const Vec3& to = patch.Position(b);
    const Vec3 far = reference.FarthestFromEdge(from, to, segment).Position;
    const double along = ClosestOnSegment(far, from, to);
    const double limit = patch.ToleranceBetween(a, b) *
      (isLine || std::max(patch[a].Leeway, patch[b].Leeway) > Freedom::Held ? 1 : Reach);
    const Gap gap = { { a, b, a }, { 1 - along, along, 0 }, from + along * (to - from) - far,
      limit };
    penalties.Sum.Excess = std::max(penalties.Sum.Excess, penalties.AddGap(gap, onset));
  }
};

} // namespace boundedremesh
