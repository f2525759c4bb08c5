// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Bulk/Nodes.h"

namespace boundedremesh
{

/// Splits, collapses and flips the edges of a large patch toward their planned lengths. Only edges
/// at an inner vertex change.
class CellEdits
{
public:
  explicit CellEdits(Nodes& nodes)
    : Work(*nodes.Work)
    , Net(nodes)
  {
  }

  /// Splits the edges that are over so many planned lengths, or so many times their limit, and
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

  /// Returns the new vertex, or None.
  PatchVertexId Split(PatchVertexId a, PatchVertexId b);

private:
  bool Collapse(PatchVertexId a, PatchVertexId b);
  bool StaysNear(PatchVertexId a, PatchVertexId b, const Vec3& position);
  bool IsStuck(PatchVertexId a, PatchVertexId b, int segment);
  PatchEdge TipsOf(PatchVertexId a, PatchVertexId b);
  bool Strays(PatchVertexId a, PatchVertexId b, PatchVertexId c, PatchVertexId d);
  bool Flip(PatchVertexId a, PatchVertexId b, double regularity);
  double Surplus(PatchVertexId vertex);
  std::vector<double> MissingPoints();
  bool AddOrRemove(PatchVertexId vertex, bool adds);

  Patch& Work;
  Nodes& Net;
};

} // namespace boundedremesh
