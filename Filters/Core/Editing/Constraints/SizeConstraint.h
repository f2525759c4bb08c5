// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Text.h"
#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// The length limit of the edge between two vertices.
inline double SizeBetween(const Vertex& a, const Vertex& b)
{
  return std::min(a.Size, b.Size);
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
    const auto excess = [&](const Vertex& a, const Vertex& b, int segment)
    {
      const double ratio = (a.Position - b.Position).norm() / SizeBetween(a, b);
      return reference.IsFixed(segment) ? 0 : std::max(0.0, ratio - (1 - 1e-9));
    };
    return AcceptedIf(!reference.HasSizes() || proposal.DoesNotGrow(excess));
  }

  static void PenalizeSide(Penalties& penalties, const PatchEdge& ends, int /*segment*/)
  {
    constexpr double onset = 0.94;
    const Patch& patch = *penalties.Work;
    const auto [a, b] = ends;
    if (patch.Original().HasSizes())
    {
      const Gap edge = { { a, b, a }, { -1, 1, 0 }, patch.Position(b) - patch.Position(a),
        SizeBetween(patch[a], patch[b]) };
      const double share = penalties.AddExcess(edge, onset, onset);
      penalties.Sum.Excess = std::max(penalties.Sum.Excess, share);
    }
  }

  static bool Allows(const CollapseStep& step)
  {
    return (step.After[1] - step.After[0]).squaredNorm() <
      Square(0.9 * SizeBetween(step.A, step.B));
  }

  static bool IsMissedBy(const std::array<Vertex, 3>& face, const Options& /*options*/)
  {
    return IsLong(face[0], face[1]) || IsLong(face[1], face[2]) || IsLong(face[2], face[0]);
  }

  static std::string Describe(
    const std::vector<FaceId>& /*misses*/, const Surroundings& where, const Options& /*options*/)
  {
    const std::vector<MeshEdge> edges = where.Current.Edges();
    return Text(
      std::count_if(edges.begin(), edges.end(),
        [&](const MeshEdge& e) { return IsLong(where.Current[e[0]], where.Current[e[1]]); }),
      " edges are longer than their limit. ");
  }

private:
  static bool IsLong(const Vertex& a, const Vertex& b)
  {
    return (a.Position - b.Position).norm() > SizeBetween(a, b);
  }
};

} // namespace boundedremesh
