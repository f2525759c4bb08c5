// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Change.h"

namespace boundedremesh
{

/// Checks that a change makes no face cross another.
class CrossingCheck
{
public:
  /// `tree` holds the faces of `mesh`.
  CrossingCheck(const Mesh& mesh, const BoxTree& tree);

  /// Whether the new faces cross nothing, or only carry on a crossing of the faces that they
  /// replace: between the same sheets, and with no more pairs unless `mayGrow`.
  bool Admits(const Change& change, const std::vector<int>& oldFaces, bool mayGrow);

  /// After a refusal, the place in the change of a face that crosses.
  int Culprit() const { return Crossing; }

private:
  /// The sheets of two faces that cross, lower first.
  using Pair = std::pair<int, int>;

  void Begin();
  void Add(const Corners& corners, const FloatBox& box, int sheet);
  void FindPairs(const std::vector<int>& oldFaces, std::vector<Pair>& pairs);

  const Mesh& Base;
  const BoxTree& Tree;
  std::vector<Corners> Shapes; ///< the faces under test, then the unchanged ones near them
  std::vector<int> Sheets;
  std::vector<BoxBlock> Boxes;
  FloatBox Bounds;
  std::vector<int> Nearby;
  std::vector<std::uint8_t> IsOld;
  int Crossing = None;
  std::vector<Pair> Before;
  std::vector<Pair> After;
};

/// Whether a new face of one change crosses a new face of the other.
bool ChangesCross(const Change& first, const Change& second);

} // namespace boundedremesh
