// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"
#include "Strategies/Extended/Cells.h"
#include "Strategies/Extended/Quadric.h"

namespace boundedremesh
{

/// Collapses many edges of one large patch, guided by quadrics alone. Nothing is proven here: the
/// patch is checked once, as a whole, afterwards.
class alignas(128) Decimator
{
public:
  /// Works on the faces whose vertices are all among `members`, which are vertices of the mesh.
  /// `tolerance`, a share of the one at each place, limits the root mean square distance from a
  /// vertex to the input planes that it stands for. Returns the number of collapses.
  int Run(Patch& patch, const std::vector<VertexId>& members,
    const std::vector<Exclusion>& exclusions, double tolerance, double floorSine);

private:
  struct State
  {
    Quadric Planes;
    double Tolerance = Infinity; ///< the lowest of the vertices that it stands for
    bool IsInner = false;        ///< all its faces may change
    Hold Held = Hold::Free;
    int BusyRound = None; ///< the last round in which it took part in a collapse
    int Failures = 0;     ///< since its surroundings last changed
  };

  void Prepare(const std::vector<VertexId>& members, const std::vector<Exclusion>& exclusions);
  void AddValues(const PatchFace& face);
  bool KeepsValues(PatchVertexId a, PatchVertexId b, const Vec3& position);
  PatchVertexId NeighborToMerge(PatchVertexId vertex, int round);
  bool TryCollapse(PatchVertexId a, PatchVertexId b, int round);
  bool Suits(PatchVertexId a, PatchVertexId b, const Quadric& planes, const Vec3& position) const;
  bool FollowsCurve(PatchVertexId a, PatchVertexId b, int segment, const Vec3& position) const;

  Patch* Work = nullptr;
  IdRange<PatchVertexId> Members{};
  Vec3 Origin = Vec3::Zero();
  double LargestError = 0;
  double FloorSine = 0;
  Table<PatchVertexId, State> States;
  Table<PatchVertexId, ValueQuadric> Values; ///< empty unless values are bounded
  ValueQuadric Merged;
  std::vector<std::pair<double, PatchVertexId>> Candidates;
};

} // namespace boundedremesh
