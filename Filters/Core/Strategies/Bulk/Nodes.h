// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Placement/Anchor.h"
#include "Strategies/Bulk/CellPass.h"

namespace boundedremesh
{

/// A vertex of a patch that is remeshed in bulk.
struct Node
{
  static constexpr int LargestRing = Width;

  Vec3 Axis = Vec3::Zero(); ///< the input's normal under it, or the direction of its curve
  double Needed = Infinity; ///< the longest that its edges can be, as far as is known
  double Size = 0;          ///< the planned length of its edges
  double Tolerance = 0;
  int Segment = None;
  Hold Held = Hold::Pinned;
  bool IsInner = false;   ///< all its faces may change
  bool IsRestless = true; ///< it or a neighbour has moved since its last turn
  bool IsUntried = true;  ///< its edges have changed since they were last offered a flip
  bool IsAdrift = false;  ///< it has moved since it was last put on the input
  int RingSize = None;    ///< None when `Ring` is out of date
  bool IsInOrder = false; ///< `Ring` runs once around the vertex
  std::array<PatchVertexId, LargestRing>
    Ring; ///< the first few neighbours, filled up with the first
};

/// How the input lies to an edge.
struct Sag
{
  Vec3 Way = Vec3::Zero(); ///< to the input, from where that is farthest
  double Share = 0;        ///< of what the proof will probably pass
};

/// The nodes of a patch, and how they sit on the input.
class Nodes
{
public:
  explicit Nodes(const SizeField& sizes)
    : Sizes(sizes)
  {
  }

  const SizeField& Sizes;
  Patch* Work = nullptr;

  /// Makes a node of each vertex, and puts the inner ones on the input. The others are pinned.
  void Begin(Patch& patch, const std::vector<bool>& isInner);

  /// Adds the vertex that has split an edge.
  void AddBetween(PatchVertexId vertex, PatchVertexId a, PatchVertexId b);

  Node& operator[](PatchVertexId vertex) { return All[vertex]; }
  IdRange<PatchVertexId> Ids() const { return All.Ids(); }

  /// The length of an edge over the one that is planned.
  double RatioOf(PatchVertexId a, PatchVertexId b) const
  {
    return 2 * Work->Length(a, b) / (All[a].Size + All[b].Size);
  }

  /// Notes that a vertex has other neighbours now.
  void Rewire(PatchVertexId vertex)
  {
    All[vertex].RingSize = None;
    All[vertex].IsRestless = All[vertex].IsUntried = true;
  }

  /// The node of an inner vertex, with its ring up to date.
  const Node& WithRing(PatchVertexId vertex);

  /// Calls `visit` with the neighbours of an inner vertex. It may edit the patch.
  template <typename Visit>
  void ForEachNeighbor(PatchVertexId vertex, Visit&& visit)
  {
    if (Work->Valence(vertex) < Node::LargestRing || WithRing(vertex).IsInOrder)
    {
      const int size = WithRing(vertex).RingSize;
      const auto ring = All[vertex].Ring;
      std::for_each_n(ring.begin(), size, visit);
      return;
    }
    const std::vector<PatchVertexId> ring = Work->Ring(vertex);
    std::for_each(ring.begin(), ring.end(), visit);
  }

  /// Calls `visit(a, b)` with each edge whose first inner end `a` passes a test.
  template <typename Test, typename Visit>
  void ForEachEdge(Test&& passes, Visit&& visit)
  {
    for (const PatchVertexId a : Ids())
    {
      if (All[a].IsInner && passes(a))
      {
        ForEachNeighbor(a,
          [&](PatchVertexId b)
          {
            if (a < b || !All[b].IsInner)
            {
              visit(a, b);
            }
          });
      }
    }
  }

  template <typename Visit>
  void ForEachEdge(Visit&& visit)
  {
    ForEachEdge([](PatchVertexId) { return true; }, visit);
  }

  /// The `StrayShare` of an edge, once its ends have stood off the curve if they may.
  double StrayOf(const Vec3& a, const Vec3& b, int segment, double tolerance) const
  {
    const Reference& reference = Work->Original();
    return StrayShare(reference, a, b, segment, tolerance) /
      (MayStandOff(reference, segment) ? 1.9 : 1);
  }

  /// Whether no face at a vertex turns over if it goes to `position`, except those with `ignored`.
  bool KeepsFacing(PatchVertexId vertex, const Vec3& position, PatchVertexId ignored = None) const;

  /// Moves a vertex to the nearest point of the input, or of its curve.
  void Project(PatchVertexId vertex, const Vec3& position);

  /// Whether a vertex may leave the input, to balance its faces around that.
  bool MayRise(PatchVertexId vertex) const;

  /// Of the edge from `a`, if that were at `from`, to `b`. Unless `isExact` it is zero where the
  /// normals show that it is harmless.
  Sag SagOf(PatchVertexId a, const Vec3& from, PatchVertexId b, bool isExact) const;

  /// Notes that an edge of this length has taken this share of what is allowed.
  void NoteExcess(PatchVertexId vertex, double length, double share);

private:
  Foot Locate(const Vec3& point, InputTriangleId near, double tolerance) const;

  Table<PatchVertexId, Node> All;
};

} // namespace boundedremesh
