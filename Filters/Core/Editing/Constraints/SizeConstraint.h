// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Text.h"
#include "Editing/Constraints/Constraint.h"

#include <set>

namespace boundedremesh
{

/// Edges are within their length limits, or no farther beyond them than before.
class SizeConstraint : public Constraint
{
public:
  static constexpr const char* Name = "edge lengths";
  static constexpr bool MayBeWaived = true;

  explicit SizeConstraint(const Surroundings& surroundings)
    : Constraint(surroundings)
    , Sizes(surroundings.Sizes)
  {
  }

  Verdict Check(const Proposal& proposal, const Demand& /*demand*/) const
  {
    const Reference& reference = proposal.Edited->Original();
    const auto excess = [&](const Vertex& a, const Vertex& b, int segment, double size)
    {
      const double ratio = (a.Position - b.Position).norm() / Sizes.Longest(a, b, size);
      return reference.IsFixed(segment) ? 0 : std::max(0.0, ratio - (1 - 1e-9));
    };
    return !Sizes.HasLimits() || proposal.DoesNotGrow(excess) ? Verdict::Accepted
                                                              : Verdict::TooLong;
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
  static bool IsLong(const FinishedFace& face, int side)
  {
    const Vertex& a = face.Vertices[side];
    const Vertex& b = face.Vertices[Next(side)];
    return (a.Position - b.Position).norm() > SizeBetween(a, b, face.Size);
  }

  const SizeField& Sizes;
};

} // namespace boundedremesh
