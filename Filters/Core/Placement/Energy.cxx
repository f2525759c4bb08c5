// SPDX-License-Identifier: BSD-3-Clause
#include "Placement/Energy.h"

#include "Placement/Terms.h"

namespace boundedremesh
{

namespace
{

/// In radians: nothing is gained by bringing a face closer than this to the input.
constexpr double LeastTilt = 0.003;

} // namespace

bool Energy::Begin(const Patch& patch, const std::vector<Anchor>& free)
{
  Free = &free;
  Terms.Work = &patch;
  Terms.Hardness = 1;
  Terms.Slots.assign(patch.VertexTable().size(), None);
  for (int slot = 0; slot < Count(free); ++slot)
  {
    Terms.Slots[free[slot].Subject()] = slot;
  }
  Faces.clear();
  Barriers.clear();
  for (const PatchFaceId face : patch.FaceIds())
  {
    if (patch[face].IsChanged && patch.HasFace(face))
    {
      Faces.push_back(face);
    }
  }
  Errors.Begin(patch, Faces, Terms.Slots);
  Sagging.assign(free.size(), 0);
  Errors.MeasureSags(patch, Terms.Slots, Sagging);
  return !Faces.empty();
}

void Energy::Learn(Verdict verdict, const Proposal& refused)
{
  if (verdict == Verdict::Crossed)
  {
    Barriers.insert(Barriers.end(), refused.Barriers.begin(), refused.Barriers.end());
  }
  else
  {
    Errors.Add(*refused.Edited, refused.Violations[0]);
  }
}

bool Energy::Harden()
{
  const bool hasRoom = Terms.Hardness < 100;
  Terms.Hardness *= hasRoom ? 2.5 : 1;
  return hasRoom;
}

void Energy::AddGaps()
{
  const Patch& patch = *Terms.Work;
  for (const Gap& gap : Errors.Measure(patch, Terms.Goal->Onset))
  {
    PenalizeGap(Terms, gap);
  }
  for (const Barrier& barrier : Barriers)
  {
    PenalizeBarrier(Terms, barrier);
  }
  for (const Anchor& anchor : *Free)
  {
    if (const PatchVertexId v = anchor.Subject(); anchor.Under().TriangleId != None)
    {
      PenalizeGap(Terms,
        { { v, v, v }, Vec3::UnitX(), patch.Position(v) - anchor.Under().Position,
          patch.ToleranceAt(v) });
    }
  }
}

// A distance is weighed against δ on a face of the mean size. It counts for more where a lower
// tolerance is preferred, and where the faces are so small that they could lie much closer.
void Energy::AddPull()
{
  const Patch& patch = *Terms.Work;
  const double delta = patch.Original().Tolerance.Global();
  const double sag = Sagging.empty() ? Infinity : *std::max_element(Sagging.begin(), Sagging.end());
  const auto surplus = [&](double length) { return 1 / Square(length) - 1 / Square(delta); };
  for (const Gap& gap : Errors.MeasureEvenly(patch))
  {
    const auto [a, b, c] = gap.Vertices;
    const double area =
      AreaNormal({ patch.Position(a), patch.Position(b), patch.Position(c) }).norm() / 2;
    const double possible = std::max(sag / 2, LeastTilt * std::sqrt(area));
    const double weight = std::max(
      { area / Terms.Goal->MeanArea / Square(delta), 2 * surplus(gap.Limit), surplus(possible) });
    const double slope = std::sqrt(Terms.Goal->Pull * weight / 3);
    if (gap.Offset.squaredNorm() > 1e-18)
    {
      Terms.AddLength(gap, slope * gap.Offset.norm(), slope);
    }
  }
}

BOUNDEDREMESH_VECTORIZED Fit Energy::Evaluate(const Objective& objective)
{
  Terms.Goal = &objective;
  Terms.Sum = {};
  Terms.Equations.Reset(Count(*Free));
  for (const PatchFaceId face : Faces)
  {
    PenalizeAngles(Terms, face);
    const PatchFace& own = (*Terms.Work)[face];
    for (int side = 0; side < 3 && !objective.IgnoresEdges; ++side)
    {
      if (Terms.IsFree(own.Vertices[side]) || Terms.IsFree(own.Vertices[Next(side)]))
      {
        PenalizeStray(Terms, own, side);
        if (Terms.Sizes->IsAsked())
        {
          PenalizeLength(Terms, own, side);
        }
      }
    }
  }
  AddGaps();
  if (objective.Pull > 0)
  {
    AddPull();
  }
  return Terms.Sum;
}

} // namespace boundedremesh
