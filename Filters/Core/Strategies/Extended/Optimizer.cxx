// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Optimizer.h"

#include <utility>

namespace boundedremesh
{

bool Optimizer::PlaceAndCheck(Transaction& transaction, const PatchTriangle& vertices, Reach reach,
  const Objective& objective, const Demand& demand, Change& change)
{
  Patch& patch = transaction.Scratch;
  Chosen.clear();
  std::copy_if(vertices.begin(), vertices.end(), std::back_inserter(Chosen),
    [](PatchVertexId v) { return v != None; });
  for (int i = 0; i < 3 && reach == Reach::Ring && vertices[i] != None; ++i)
  {
    for (const PatchVertexId neighbor : patch.Ring(vertices[i]))
    {
      if (std::find(Chosen.begin(), Chosen.end(), neighbor) == Chosen.end())
      {
        Chosen.push_back(neighbor);
      }
    }
  }
  if (!Placement.Begin(patch, Chosen))
  {
    return false;
  }
  constexpr int mostAttempts = 4;
  for (int attempt = 0; attempt < mostAttempts; ++attempt)
  {
    if (Placement.Place(objective).Error > 1)
    {
      return false;
    }
    const Verdict verdict = transaction.Check(demand, change);
    if (verdict == Verdict::Accepted || verdict == Verdict::Refused ||
      transaction.Refused().ViolatingFace == None)
    {
      return verdict == Verdict::Accepted;
    }
    Placement.Learn(verdict, transaction.Refused());
  }
  return false;
}

Demand KeepAngles(double floorSine)
{
  Demand demand;
  demand.TargetSine = floorSine;
  demand.Accepts = [floorSine](const AngleChange& angles)
  {
    return angles.After.Shortfall <= angles.Before.Shortfall &&
      angles.After.Smallest >= std::min(floorSine, angles.Before.Smallest);
  };
  return demand;
}

PatchVertexId CollapseToMiddle(Patch& patch, PatchVertexId a, PatchVertexId b, bool featuresYield)
{
  const Hold hold = patch.HoldOn(a);
  const bool isEven = hold == patch.HoldOn(b) && hold != Hold::Pinned &&
    (hold == Hold::Free || patch.SegmentOn(a, b) != None);
  const Vec3 middle = (patch.Position(a) + patch.Position(b)) / 2;
  const PatchVertexId survivor = patch.Collapse(a, b, featuresYield);
  if (survivor != None && isEven)
  {
    Anchor(patch, survivor).MoveTo(patch, middle);
  }
  return survivor;
}

} // namespace boundedremesh
