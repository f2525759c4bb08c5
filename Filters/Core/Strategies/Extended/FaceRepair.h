// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/Optimizer.h"

namespace boundedremesh
{

/// Faces under this sine are slivers. Delaunay refinement deals with them more cheaply than search.
constexpr double SliverSine = 0.25;

/// The effort at which the vertices of any face may leave their features.
constexpr int LooseningEffort = 16;

/// The effort at which a face is left as it is.
constexpr int GivenUp = 32;

/// The rounds that the least troubled vertex of a face has spent on sharp faces.
int EffortAt(const Mesh& mesh, const Site& face);

struct Round
{
  int Number; ///< counted over the whole run
  double TargetSine;
  bool MaySplit;
  double SizingFloor; ///< under this sine edge lengths give way in the end
};

/// One round's work on one face that is under the target: the first move that helps, from those
/// that remove a vertex to those that add one. The longer the face has resisted, the more is tried,
/// and the more its features give way.
class FaceRepair
{
public:
  FaceRepair(Optimizer& optimizer, Transaction& transaction, const Site& face, const Round& round,
    Change& change);

  bool Run();

  /// Delaunay refinement: a flip, the collapse of a needle, or else a split.
  bool RunPlainly();

private:
  PatchEdge Begin(const MeshEdge& edge);
  void Tidy(PatchVertexId vertex);
  bool Relocate();
  bool Shake();
  bool Collapse(const MeshEdge& edge, Reach reach);
  bool FlipInPlace(const MeshEdge& edge);
  bool Flip(const MeshEdge& edge);
  bool Split(const MeshEdge& edge);
  bool Refine(bool searches);
  bool CutCorner();

  Optimizer& Placement;
  Transaction& Edit;
  const Mesh& Base;
  Change& Out;
  Site Subject;
  double Target;
  bool MaySplit;
  int Now;
  double Sine = 0;
  int Effort;
  MeshEdge Shortest{};
  MeshEdge Middle{};
  MeshEdge Longest{};
  double Tolerance = 0; ///< at the face
  double Slack = 1;
  Freedom Leeway = Freedom::Held; ///< of its vertices
  bool Yields = false;            ///< its creases may merge or vanish
  Objective Goal;
  Demand Better;
};

} // namespace boundedremesh
