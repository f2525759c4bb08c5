// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Proposal.h"
#include "Placement/Penalties.h"

namespace boundedremesh
{

// The terms of the energy. Each steers placement clear of one constraint, and sets in shortly
// before that is broken.

/// `opening` is the gradient of the angle in each vertex.
inline void PenalizeAngle(Penalties& penalties, const PatchTriangle& vertices,
  const std::array<Vec3, 3>& opening, double sine, bool isSmallest)
{
  // Smallest angles are lifted toward 51 degrees. Beyond that, nearness to the input is worth more.
  constexpr double liftedSine = 0.78;
  const Objective& objective = *penalties.Goal;
  const double cosine = std::sqrt(1 - std::min(Square(sine), Square(objective.Sine)));
  const auto add = [&](double value, double slope)
  {
    const double factor = -slope * cosine;
    penalties.Add(
      vertices, { factor * opening[0], factor * opening[1], factor * opening[2] }, value);
  };
  penalties.Sum.SmallestSine = std::min(penalties.Sum.SmallestSine, sine);
  if (sine < objective.Sine + objective.Margin)
  {
    const Penalty penalty(
      1 + (objective.Sine - sine) / objective.Margin, objective.SettlesForLess ? 0 : 2);
    add(penalty.Value, penalty.Slope / objective.Margin);
  }
  if (isSmallest && objective.Lift > 0 && sine < liftedSine)
  {
    add(objective.Lift * (liftedSine - sine), objective.Lift);
  }
}

/// A face that has turned over has negative angles, so that it is turned back.
inline void PenalizeAngles(Penalties& penalties, PatchFaceId face)
{
  const Objective& objective = *penalties.Goal;
  const Patch& patch = *penalties.Work;
  const Corners c = patch.CornersOf(face);
  const Vec3 area = AreaNormal(c);
  const Vec3 sides = SquaredSides(c).cwiseMax(1e-30);
  const double size =
    std::copysign(std::max(area.norm(), 1e-30), area.dot(patch[face].FormerNormal) + 0.0);
  const int widest = Previous(LongestSide(c));
  const int narrowest = Previous(ShortestSide(c));
  for (const int at : { Next(widest), Previous(widest) })
  {
    const double arms = sides[at] * sides[Previous(at)];
    if (size < 0 || Square(size) < Square(objective.Sine + objective.Margin) * arms ||
      (objective.Lift > 0 && at == narrowest))
    {
      const Vec3 normal = area * (1 / size);
      std::array<Vec3, 3> opening;
      opening[Next(at)] = (c[Next(at)] - c[at]).cross(normal) * (1 / sides[at]);
      opening[Previous(at)] = normal.cross(c[Previous(at)] - c[at]) * (1 / sides[Previous(at)]);
      opening[at] = -opening[Next(at)] - opening[Previous(at)];
      PenalizeAngle(
        penalties, patch[face].Vertices, opening, size / std::sqrt(arms), at == narrowest);
    }
  }
}

/// Keeps a side near its crease, border or embedded line.
inline void PenalizeStray(Penalties& penalties, const PatchFace& face, int side)
{
  constexpr double onset = 0.6;
  const Patch& patch = *penalties.Work;
  const Reference& reference = patch.Original();
  const auto [a, b] = EndsOf(face.Vertices, side);
  const int segment = face.Segments[side];
  if (a > b || !(reference.IsFollowedClosely(segment) || reference.IsEmbedded(segment)))
  {
    return;
  }
  const Vec3& from = patch.Position(a);
  const Vec3& to = patch.Position(b);
  const double tolerance = patch.ToleranceBetween(a, b);
  const Stray stray = reference.StrayOf(from, to, segment, tolerance);
  const double along = ClosestOnSegment(stray.Position, from, to);
  const bool isLoose =
    std::max(patch[a].Conceded.Features, patch[b].Conceded.Features) > Freedom::Held;
  const Gap gap = { { a, b, a }, { 1 - along, along, 0 },
    from + along * (to - from) - stray.Position, isLoose ? tolerance : stray.Allowed };
  penalties.Sum.Excess = std::max(penalties.Sum.Excess, penalties.AddGap(gap, onset));
}

/// Keeps a side under its limit. Under tension all sides pull, which evens them out, and short ones
/// are pushed as well; but one that the tolerance keeps very short is slack.
inline void PenalizeLength(Penalties& penalties, const PatchFace& face, int side)
{
  constexpr double onset = 0.94;
  constexpr double slack = 0.5;
  constexpr double rest = 0.9;
  const Patch& patch = *penalties.Work;
  const auto [a, b] = EndsOf(face.Vertices, side);
  const Gap edge = { { a, b, a }, { -1, 1, 0 }, patch.Position(b) - patch.Position(a),
    penalties.Sizes->Longest(patch[a], patch[b], face.Size) };
  penalties.Sum.Excess = std::max(penalties.Sum.Excess, penalties.AddExcess(edge, onset, onset));
  if (const double tension = penalties.Goal->Tension; tension > 0)
  {
    const double wanted = penalties.Sizes->Wanted(patch[a], patch[b], face.Size);
    const double ratio = edge.Offset.norm() / wanted;
    if (ratio > slack)
    {
      penalties.AddLength(edge, tension * (ratio - slack), tension / wanted);
    }
    if (ratio > slack && ratio < rest)
    {
      penalties.AddLength(edge, 2 * tension * (ratio - rest), 2 * tension / wanted);
    }
  }
}

/// Keeps a sample within the tolerance.
inline void PenalizeGap(Penalties& penalties, const Gap& gap)
{
  penalties.Sum.Error = std::max(penalties.Sum.Error, penalties.AddGap(gap, penalties.Goal->Onset));
}

/// Keeps a point that has crossed a little way in front of what it crossed.
inline void PenalizeBarrier(Penalties& penalties, const Barrier& barrier)
{
  constexpr double clearance = 0.04;
  const Patch& patch = *penalties.Work;
  const auto [a, b, c] = barrier.Vertices;
  const Vec3 point =
    Blend({ patch.Position(a), patch.Position(b), patch.Position(c) }, barrier.Weights);
  const double margin = clearance * penalties.Sizes->Yardstick(patch[a]);
  const double depth = margin - barrier.Front.Normal.dot(point - barrier.Front.Origin);
  if (depth > 0)
  {
    penalties.AddLength({ barrier.Vertices, barrier.Weights, -barrier.Front.Normal, margin },
      penalties.Hardness * depth / margin, penalties.Hardness / margin);
    penalties.Sum.Excess = std::max(penalties.Sum.Excess, depth / margin);
  }
}

} // namespace boundedremesh
