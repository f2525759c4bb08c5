// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Bulk/CellPass.h"
#include "Strategies/Bulk/Quadric.h"

namespace boundedremesh
{

/// Collapses edges for as long as their quadrics allow, and they stay shorter than wanted.
class Decimator : public CellMethod
{
public:
  Decimator(const SizeField& sizes, double floorSine)
    : Sizes(sizes)
    , FloorSine(floorSine)
  {
  }

  bool Run(Patch& patch, const std::vector<bool>& isInner) override;

private:
  struct State
  {
    Quadric Planes;
    double Tolerance = Infinity; ///< the lowest of the vertices that it stands for
    double Longest = Infinity;   ///< of its edges
    bool IsInner = false;        ///< all its faces may change
    Hold Held = Hold::Free;
    int BusyRound = None; ///< the last round in which it took part in a collapse
    int Failures = 0;     ///< since its surroundings last changed
  };

  void Prepare(const std::vector<bool>& isInner);
  int CollapseAll();
  void AddValues(const PatchFace& face);
  bool KeepsValues(PatchVertexId a, PatchVertexId b, const Vec3& position);
  PatchVertexId NeighborToMerge(PatchVertexId vertex, int round);
  bool TryCollapse(PatchVertexId a, PatchVertexId b, int round);
  bool Suits(PatchVertexId a, PatchVertexId b, const Quadric& planes, const Vec3& position) const;
  bool FollowsCurve(PatchVertexId a, PatchVertexId b, const Vec3& position) const;

  const SizeField& Sizes;
  double FloorSine;
  Patch* Work = nullptr;
  Vec3 Origin = Vec3::Zero();

  Table<PatchVertexId, State> States;
  Table<PatchVertexId, ValueQuadric> Values; ///< empty unless values are bounded
  ValueQuadric Merged;
  std::vector<std::pair<double, PatchVertexId>> Candidates;
};

} // namespace boundedremesh
