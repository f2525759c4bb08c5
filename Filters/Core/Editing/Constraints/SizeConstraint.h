// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Text.h"
#include "Editing/Constraints/Constraint.h"

#include <set>

namespace boundedremesh
{

/// The length limit of the side between two vertices of a face that has `size`.
inline double SizeBetween(const Vertex& a, const Vertex& b, double size = Infinity)
{
  return std::min({ a.Size, b.Size, size });
}

/// Edges are within their length limits, or no farther beyond them than before.
struct SizeConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "edge lengths";
  static constexpr bool MayBeWaived = true;

  static Verdict Check(const Proposal& proposal, const Demand& /*demand*/)
  {
    const Reference& reference = proposal.Edited->Original();
    const SizeAdjustment& sizes = proposal.Edited->Base().Sizes;
    const auto excess = [&](const Vertex& a, const Vertex& b, int segment, double size)
    {
      const double ratio = (a.Position - b.Position).norm() / sizes(SizeBetween(a, b, size));
      return reference.IsFixed(segment) ? 0 : std::max(0.0, ratio - (1 - 1e-9));
    };
    return AcceptedIf(
      (!reference.HasSizes() && sizes.Cap == Infinity) || proposal.DoesNotGrow(excess));
  }

  static void PenalizeSide(Penalties& penalties, const PatchFace& face, int side)
  {
    constexpr double onset = 0.94;
    const Patch& patch = *penalties.Work;
    const auto [a, b] = EndsOf(face.Vertices, side);
    const Objective& objective = *penalties.Goal;
    if (!patch.Original().HasSizes() && patch.Original().TargetLength == Infinity)
    {
      return;
    }
    const double size = SizeBetween(patch[a], patch[b], face.Size);
    const Gap edge = { { a, b, a }, { -1, 1, 0 }, patch.Position(b) - patch.Position(a),
      patch.Base().Sizes(size) };
    penalties.Sum.Excess = std::max(penalties.Sum.Excess, penalties.AddExcess(edge, onset, onset));
    if (objective.Tension > 0)
    {
      PenalizeUnevenness(penalties, edge, objective.Even.For(size));
    }
  }

  static bool Allows(const CollapseStep& step)
  {
    return (step.After[1] - step.After[0]).squaredNorm() <
      Square(0.9 * step.Sizes(SizeBetween(step.A, step.B)));
  }

  static bool IsMissedBy(const FinishedFace& face, const Options& /*options*/)
  {
    return IsLong(face, 0) || IsLong(face, 1) || IsLong(face, 2);
  }

  static std::string Describe(
    const std::vector<FaceId>& misses, const Surroundings& where, const Options& /*options*/)
  {
    std::set<std::pair<VertexId, VertexId>> edges;
    for (const FaceId face : misses)
    {
      for (int side = 0; side < 3; ++side)
      {
        if (const auto [a, b] = EndsOf(where.Current[face].Vertices, side);
            IsLong(Finished(where.Current, face), side))
        {
          edges.insert(std::minmax(a, b));
        }
      }
    }
    return Text(edges.size(), " edges are longer than their limit, one of them near ",
      where.PlaceOf(misses[0]), ". ");
  }

private:
  /// Edges that all pull even each other out, and short ones are pushed as well. One that the
  /// tolerance keeps very short is slack.
  static void PenalizeUnevenness(Penalties& penalties, const Gap& edge, double even)
  {
    constexpr double slack = 0.5;
    constexpr double wanted = 0.9;
    const double ratio = edge.Offset.norm() / even;
    const double tension = penalties.Goal->Tension;
    if (ratio > slack)
    {
      penalties.AddLength(edge, tension * (ratio - slack), tension / even);
    }
    if (ratio < wanted && ratio > slack)
    {
      penalties.AddLength(edge, 2 * tension * (ratio - wanted), 2 * tension / even);
    }
  }
  static bool IsLong(const FinishedFace& face, int side)
  {
    const Vertex& a = face.Vertices[side];
    const Vertex& b = face.Vertices[Next(side)];
    return (a.Position - b.Position).norm() > SizeBetween(a, b, face.Size);
  }
};

} // namespace boundedremesh
