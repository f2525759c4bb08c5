// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Published/LoopBreaker.h"
#include "Strategies/Published/Operators.h"

namespace boundedremesh
{

/// Algorithm 3, and the remedies for an angle that it does not improve.
class Greedy
{
public:
  explicit Greedy(Operators& operators);
  Greedy(const Greedy&) = delete;
  Greedy& operator=(const Greedy&) = delete;
  ~Greedy() = default;

  /// Starts afresh on a target. Only the places that were given up are remembered.
  void SetTarget(double sine);

  /// Commits one operator for the smallest angle of a face. False when the face is stuck.
  bool ImproveAngle(FaceId face, bool maySplit);

private:
  void Select(FaceId face);
  bool Improves(const AngleChange& angles) const;
  bool IsValidSplit(const AngleChange& angles) const;
  bool Collapse(const MeshEdge& edge, Start start);
  bool RelocateCorner(Start start);
  bool Split(FaceId face);
  bool Remedy();
  bool LastResort();
  bool PartCorners();

  Operators& Moves;
  const Mesh& Base;
  const Reference& Input;
  Demand Better;
  Demand Valid;
  LoopBreaker Collapses;
  LoopBreaker Efforts; ///< counts the times that nothing short of a split helped

  // The face in hand.
  MeshTriangle Ends{}; ///< the vertex at the smallest angle, then the ends of the opposite edge
  MeshEdge Shortest{};
  MeshEdge Middle{};
  MeshEdge Longest{};
  double Sine = 0;
  double Wanted = 0;     ///< the sine that counts as an improvement
  int* Effort = nullptr; ///< its count in `Efforts`
};

} // namespace boundedremesh
