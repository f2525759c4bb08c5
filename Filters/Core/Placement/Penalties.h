// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"
#include "Placement/NormalEquations.h"
#include "Placement/Objective.h"
#include "Sizing/SizeField.h"

namespace boundedremesh
{

/// A gap between a point of the patch and the input.
struct Gap
{
  PatchTriangle Vertices; ///< the point is their blend
  Vec3 Weights;
  Vec3 Offset;  ///< from the input to the point
  double Limit; ///< on its length
};

/// A penalty for having come `share` of the way from its onset to a limit. Near the limit it
/// steepens, which makes least squares behave more like the smallest maximum.
struct Penalty
{
  static constexpr double Knee = 0.6;

  double Value;
  double Slope;

  explicit Penalty(double share, double steepening = 2)
    : Value(share + steepening * std::max(0.0, share - Knee))
    , Slope(share > Knee ? 1 + steepening : 1)
  {
  }
};

/// A sum of squared penalties on a patch, linearised in the positions of its free vertices.
struct Penalties
{
  const Patch* Work = nullptr;
  const Objective* Goal = nullptr;
  const SizeField* Sizes = nullptr;
  Table<PatchVertexId, int> Slots; ///< of each vertex among the free ones, or None
  double Hardness = 1;             ///< the weight of the hard limits against the angles
  Fit Sum;
  NormalEquations Equations;

  bool IsFree(PatchVertexId vertex) const { return Slots[vertex] != None; }

  /// Adds a term that has this value, and these gradients in three vertices.
  void Add(const PatchTriangle& vertices, const std::array<Vec3, 3>& slopes, double value)
  {
    Equations.Add({ Slots[vertices[0]], Slots[vertices[1]], Slots[vertices[2]] }, slopes, value);
    Sum.Energy += value * value;
  }

  /// Adds a term that has this value, and this slope in the length of a gap.
  void AddLength(const Gap& gap, double value, double slope)
  {
    const Vec3 direction = gap.Offset * (slope / gap.Offset.norm());
    Add(gap.Vertices,
      { gap.Weights[0] * direction, gap.Weights[1] * direction, gap.Weights[2] * direction },
      value);
  }

  /// Pushes a gap down to the share `onset` of its limit. Returns its length over its limit, or
  /// zero if it is none of this placement's business.
  double AddGap(const Gap& gap, double onset)
  {
    constexpr double leastInfluence = 0.03;
    double influence = 0;
    for (int i = 0; i < 3; ++i)
    {
      influence += IsFree(gap.Vertices[i]) ? gap.Weights[i] : 0;
    }
    return AddExcess(gap, onset, influence < leastInfluence ? 1 : onset);
  }

  /// The same for any gap that is longer than the share `ignored` of its limit.
  double AddExcess(const Gap& gap, double onset, double ignored)
  {
    const double share = gap.Offset.norm() / gap.Limit;
    if (!(share > ignored))
    {
      return 0;
    }
    const Penalty penalty((share - onset) / (1 - onset));
    AddLength(gap, Hardness * penalty.Value, Hardness * penalty.Slope / ((1 - onset) * gap.Limit));
    return share;
  }
};

} // namespace boundedremesh
