// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Energy.h"

namespace boundedremesh
{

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
  for (const PatchFaceId face : patch.FaceIds())
  {
    if (patch[face].IsChanged && patch.HasFace(face))
    {
      Faces.push_back(face);
    }
  }
  Errors.Begin(patch, Faces, Terms.Slots);
  return !Faces.empty();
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
  for (const Gap& gap :
    Errors.Measure(patch, Terms.Goal->Onset * patch.Original().Tolerance.Global()))
  {
    DistanceConstraint::PenalizeGap(Terms, gap);
  }
  for (const Anchor& anchor : *Free)
  {
    if (const PatchVertexId v = anchor.Subject(); anchor.Under().TriangleId != None)
    {
      DistanceConstraint::PenalizeGap(
        Terms, { { v, v, v }, Vec3::UnitX(), patch.Position(v) - anchor.Under().Position });
    }
  }
}

void Energy::AddPull()
{
  const Patch& patch = *Terms.Work;
  for (const Gap& gap : Errors.MeasureEvenly(patch))
  {
    const auto [a, b, c] = gap.Vertices;
    const double area =
      AreaNormal({ patch.Position(a), patch.Position(b), patch.Position(c) }).norm() / 2;
    const double slope = std::sqrt(Terms.Goal->Pull * area / 3);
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
    Constraints::Penalize(Terms, face);
  }
  AddGaps();
  if (objective.Pull > 0)
  {
    AddPull();
  }
  return Terms.Sum;
}

} // namespace boundedremesh
