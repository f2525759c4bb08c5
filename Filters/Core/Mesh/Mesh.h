// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Complex.h"
#include "Mesh/Cover.h"

namespace boundedremesh
{

/// The output as it evolves, with the part of the proof that each face carries.
class Mesh : public Complex<Vertex, Face>
{
public:
  std::vector<Cover> Covers;    ///< per face
  std::vector<Landmarks> Marks; ///< empty, or per face

  Mesh() = default;

  /// A copy of the input, with the same indices, in which each face covers its own triangle.
  Mesh(const Reference& reference, Workers& workers);

  int VertexCount() const { return LiveVertices; }
  int FaceCount() const { return LiveFaces; }

  int AddVertex(const Vertex& vertex);
  int AddFace(const Face& face);
  void SetFace(int index, const Face& face);
  void RemoveFace(int index);

  /// Notes that some vertices have lost their last face.
  void RemoveVertices(int count) { LiveVertices -= count; }

  /// Closes the gaps that removals left, keeping the order. Returns each vertex's new index.
  std::vector<int> Compact(Workers& workers);

  /// Every edge once.
  std::vector<Edge> Edges() const;

private:
  void LinkInput(const Reference& reference);

  int LiveVertices = 0;
  int LiveFaces = 0;
};

} // namespace boundedremesh
