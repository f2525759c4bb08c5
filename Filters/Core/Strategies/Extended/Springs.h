// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Objective.h"
#include "Editing/Patches/Patch.h"

namespace boundedremesh
{

/// A vertex of a large patch whose edges are springs.
struct Node
{
  static constexpr int LargestRing = Width;

  Vec3 Axis = Vec3::Zero(); ///< the input's normal under it, or the direction of its curve
  double Wanted = 0;        ///< the mean length of edges that is asked for here
  double Even = 0;          ///< the same, or less where the input bends too much
  double Tolerance = 0;
  int Segment = None;
  Hold Held = Hold::Pinned;
  bool IsInner = false;   ///< all its faces may change
  bool IsRestless = true; ///< it or a neighbour has moved since its last turn
  bool IsUntried = true;  ///< its edges have changed since they were last offered a flip
  bool IsAdrift = false;  ///< it has moved since it was last put on the input
  int RingSize = None;    ///< None when `Ring` is out of date
  bool IsInOrder = false; ///< `Ring` runs once around the vertex
  std::array<PatchVertexId, LargestRing> Ring; ///< filled up with the first
};

/// Moves the vertices of a large patch along the input, toward edges of an even length. Nothing is
/// proven here.
class Springs
{
public:
  /// Makes a node of each vertex. All are pinned until they are released.
  void Begin(Patch& patch, const EvenLength& aim);

  /// Lets a vertex move as far as its curves allow, and puts it on the input.
  void Release(PatchVertexId vertex);

  /// Adds and releases the vertex that has split an edge.
  void AddBetween(PatchVertexId vertex, PatchVertexId a, PatchVertexId b);

  Node& operator[](PatchVertexId vertex) { return Nodes[vertex]; }

  /// The length of an edge over the even length there.
  double RatioOf(PatchVertexId a, PatchVertexId b) const
  {
    return 2 * Work->Length(a, b) / (Nodes[a].Even + Nodes[b].Even);
  }

  /// Whether short edges matter as much as long ones.
  bool AimsAtTarget() const { return IsForTarget; }

  /// Notes that a vertex has other neighbours now.
  void Rewire(PatchVertexId vertex)
  {
    Nodes[vertex].RingSize = None;
    Nodes[vertex].IsRestless = Nodes[vertex].IsUntried = true;
  }

  /// The node of an inner vertex, with its ring up to date.
  const Node& WithRing(PatchVertexId vertex);

  /// Calls `visit` with the neighbours of an inner vertex, or with the first few of many.
  template <typename Visit>
  void ForEachNeighbor(PatchVertexId vertex, Visit&& visit)
  {
    const Node& node = WithRing(vertex);
    std::for_each_n(node.Ring.begin(), node.RingSize, visit);
  }

  /// Whether no face at a vertex turns over if it goes to `position`, except those with `ignored`.
  bool KeepsFacing(PatchVertexId vertex, const Vec3& position, PatchVertexId ignored = None) const;

  /// Moves a vertex to the nearest point of the input, or of its curve.
  void Land(PatchVertexId vertex, const Vec3& position);

  /// Gives the restless vertices so many turns, and lands them. `hardness` is the stiffness of the
  /// springs outside their range.
  void Relax(int turns, float hardness);

private:
  bool IsOnKink(PatchVertexId vertex, Hold hold);
  void Turn(PatchVertexId vertex, float hardness);

  Patch* Work = nullptr;
  EvenLength Aim;
  bool IsForTarget = false;
  Table<PatchVertexId, Node> Nodes;
};

} // namespace boundedremesh
