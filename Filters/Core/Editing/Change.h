// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

/// A move that has passed every check, ready to be written into the mesh. Only a `Transaction` can
/// fill one, and nothing can alter it. Reusing one keeps its storage.
class Change
{
public:
  /// The faces as they will be, with the one that each replaces, or None. A commit fills in the ids
  /// of new faces and vertices.
  const std::vector<std::pair<FaceId, Face>>& NewFaces() const { return Faces; }
  const std::vector<FaceId>& RemovedFaces() const { return FacesRemoved; }
  int AddedVertexCount() const { return Count(Added); }

  /// Every vertex of the mesh on a face that goes or changes. Two changes that have none in common
  /// do not affect each other's checks, apart from crossings.
  const std::vector<VertexId>& Footprint() const { return Touched; }

  /// Around the new faces, unless crossings are allowed.
  const FloatBox& Bounds() const { return AllBoxes; }

  /// Whether a new face of this change crosses a new face of the other, or one has reserved the
  /// space.
  bool ConflictsWith(const Change& other) const;

private:
  friend class Editor;
  friend class Transaction;

  /// The id by which a face refers to the added vertex `i`, and back.
  static int Provisional(int i) { return -2 - i; }

  /// The time of the mesh that it passed the checks on. None if it did not, or is written already.
  std::int64_t CheckedAt = None;

  std::vector<std::pair<VertexId, Vertex>> Updated;
  std::vector<Vertex> Added;
  int VerticesRemoved = 0;
  std::vector<VertexId> Touched;
  std::vector<std::pair<FaceId, Face>> Faces;
  std::vector<FaceId> FacesRemoved;

  // In step with `Faces`; `Covers` may be longer.
  std::vector<Cover> Covers;

  std::vector<Corners> Shapes;
  std::vector<FloatBox> Boxes;
  FloatBox AllBoxes;
  bool IsExclusive = false;
};

} // namespace boundedremesh
