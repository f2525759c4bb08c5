// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/Springs.h"

namespace boundedremesh
{

/// Splits, collapses and flips the edges of a large patch toward the even length of its springs.
/// Only edges at an inner vertex change. Nothing is proven here.
class Weaver
{
public:
  Weaver(Patch& patch, Springs& springs)
    : Work(patch)
    , Nodes(springs)
  {
  }

  /// Splits the edges that are over so many even lengths, or so many times their limit, and
  /// returns how many.
  int SplitOver(double ratio, double shareOfLimit = Infinity);

  /// Collapses those under so many.
  int CollapseUnder(double ratio);

  /// Adds and removes points until their density is right. What each vertex lacks is handed on to
  /// its neighbours, and where the sum reaches half a point, one comes or goes.
  void Balance();

  /// Flips edges to the shorter diagonal. `regularity` is the gain in length, as a share, that a
  /// step toward six faces at each vertex is worth.
  int FlipAll(double regularity);

  bool Split(PatchVertexId a, PatchVertexId b);
  bool Collapse(PatchVertexId a, PatchVertexId b);

  /// Calls `visit(a, b)` with each edge that has an inner end, as far as the edits allow.
  template <typename Visit>
  void ForEachEdge(Visit&& visit)
  {
    ForEachEdge([](PatchVertexId) { return true; }, visit);
  }

  /// The same for those whose first inner end passes a test.
  template <typename Test, typename Visit>
  void ForEachEdge(Test&& passes, Visit&& visit)
  {
    for (const PatchVertexId a : Work.VertexIds())
    {
      if (Nodes[a].IsInner && passes(a))
      {
        const Node& node = Nodes.WithRing(a);
        for (int i = 0; i < node.RingSize && node.IsInner; ++i)
        {
          if (const PatchVertexId b = node.Ring[i]; a < b || !Nodes[b].IsInner)
          {
            visit(a, b);
          }
        }
      }
    }
  }

private:
  bool IsStuck(PatchVertexId a, PatchVertexId b, int segment);
  PatchEdge TipsOf(PatchVertexId a, PatchVertexId b);
  bool Strays(PatchVertexId a, PatchVertexId b, PatchVertexId c, PatchVertexId d);
  bool Flip(PatchVertexId a, PatchVertexId b, double regularity);
  double Surplus(PatchVertexId vertex);
  std::vector<double> Needs();
  bool Serve(PatchVertexId vertex, bool adds);

  Patch& Work;
  Springs& Nodes;
};

} // namespace boundedremesh
