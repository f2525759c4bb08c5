// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"
#include "Strategies/Extended/Quadric.h"

namespace boundedremesh
{

/// A ball in which nothing is collapsed.
struct Exclusion
{
  Vec3 Centre;
  double Radius;
};

/// Collapses many edges of one large patch, guided by quadrics alone. Nothing is proven here: the
/// patch is checked once, as a whole, afterwards.
class alignas(128) Decimator
{
public:
  /// Works on the faces whose vertices are all among `members`, which are vertices of the mesh.
  /// `tolerance` limits the root mean square distance from a vertex to the input planes that it
  /// stands for. Returns the number of collapses.
  int Run(Patch& patch, const std::vector<int>& members, const std::vector<Exclusion>& exclusions,
    double tolerance, double floorSine);

private:
  struct State
  {
    Quadric Planes;
    bool IsInner = false; ///< all its faces may change
    Hold Held = Hold::Free;
    int BusyRound = None; ///< the last round in which it took part in a collapse
    int Failures = 0;     ///< since its surroundings last changed
  };

  void Prepare(const std::vector<int>& members, const std::vector<Exclusion>& exclusions);
  int NeighborToMerge(int vertex, int round);
  bool TryCollapse(int a, int b, int round);
  bool Suits(int a, int b, const Quadric& planes, const Vec3& position) const;
  bool FollowsCurve(int a, int b, int segment, const Vec3& position) const;

  Patch* Work = nullptr;
  int MemberCount = 0;
  Vec3 Origin = Vec3::Zero();
  double Tolerance = 0;
  double FloorSine = 0;
  std::vector<State> States;
  std::vector<std::pair<double, int>> Candidates;
};

} // namespace boundedremesh
