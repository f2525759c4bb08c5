// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Published/Minimizer.h"

namespace boundedremesh
{

/// Where the search for a vertex's position starts.
enum class Start
{
  Published, ///< the paper's initial placement for the operator
  Widest,    ///< from there, to wider angles, as far as the vertex's class allows
  Unbound,   ///< likewise, whatever its class
  Nudged     ///< likewise, but by less than the tolerance
};

/// The paper's local operators, each with the placement of its vertex. An operator that passes the
/// mesh improvement test and `demand` is committed, and any other leaves no trace.
class Operators
{
public:
  explicit Operators(Editor& editor);

  Editor& Target;

  /// Samples and links the input. Needed at first, and after the mesh was changed by other means.
  void Resample();

  bool CollapseAndRelocate(
    const MeshEdge& edge, const Demand& demand, Start start = Start::Published);
  bool SplitAndRelocate(const MeshEdge& edge, const Demand& demand);
  bool Relocate(VertexId vertex, const Demand& demand, Start start = Start::Published);
  bool Flip(const MeshEdge& edge, const Demand& demand);

  /// Splits an edge and leaves the surface as it is.
  bool Bisect(const MeshEdge& edge, const Demand& demand);

  /// Moves three vertices by the columns of `ways`, with no placement.
  bool Shift(const MeshTriangle& vertices, const Eigen::Matrix3d& ways, const Demand& demand);

  /// The patch of the operator that is being tried.
  const Patch& Trial() const { return Edit.Scratch; }

  /// What the last successful operator did.
  const Change& LastChange() const { return Done; }

private:
  template <typename Operator>
  bool TryWithAndWithoutFlips(const Operator& edit, const Demand& demand, Start start);
  void Widen(PatchVertexId vertex, Start start);
  bool Place(PatchVertexId vertex, const Demand& demand);
  bool IsPromising(const Demand& demand);
  Verdict Minimize(const Demand& demand);
  bool CheckAndCommit(const Demand& demand);
  bool Commit();

  const Options& Paper;
  Transaction& Edit;
  Sampler Patterns;
  Links Linked;
  Intensities Features;
  Minimizer Placer;
  Proposal Changed;
  Change Done;
};

} // namespace boundedremesh
