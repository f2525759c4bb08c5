// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

/// A move that has passed every check, ready to be written into the mesh. Reusing one keeps its
/// storage.
struct Change
{
  /// The index by which a face refers to the added vertex `i`, and back.
  static int Provisional(int i) { return -2 - i; }

  std::vector<std::pair<int, Vertex>> Updated;
  std::vector<Vertex> Added;
  int VerticesRemoved = 0;

  /// Every vertex of the mesh on a face that goes or changes. Two changes that have none in common
  /// do not affect each other's checks, apart from crossings.
  std::vector<int> Footprint;

  /// The faces as they will be, with the index of the one that each replaces, or None. A commit
  /// fills in the indices of new faces and vertices.
  std::vector<std::pair<int, Face>> Faces;
  std::vector<int> FacesRemoved;

  // In step with `Faces`; `Covers` may be longer, `Marks` empty.
  std::vector<Cover> Covers;
  std::vector<Landmarks> Marks;
  std::vector<Corners> Shapes;
  std::vector<FloatBox> Boxes;

  FloatBox Bounds;
};

} // namespace boundedremesh
