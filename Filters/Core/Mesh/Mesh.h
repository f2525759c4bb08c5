// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Complex.h"
#include "Mesh/Cover.h"

namespace boundedremesh
{

/// What the limits on edge length are taken to be for now.
struct SizeAdjustment
{
  double Stretch = 1;    ///< over one where the limit on points comes first
  double Cap = Infinity; ///< on the way to a target

  double operator()(double size) const { return std::min(Stretch * size, Cap); }
};

/// The output as it evolves, with the part of the proof that each face carries.
class Mesh : public Complex<VertexId, Vertex, FaceId, Face>
{
public:
  Table<FaceId, Cover> Covers;    ///< per face
  Table<FaceId, Landmarks> Marks; ///< empty, or per face

  SizeAdjustment Sizes;

  Mesh() = default;

  /// A copy of the input, with the same indices, in which each face covers its own triangle.
  Mesh(const Reference& reference, Workers& workers);

  int VertexCount() const { return LiveVertices; }
  int FaceCount() const { return LiveFaces; }

  VertexId AddVertex(const Vertex& vertex);
  FaceId AddFace(const Face& face);
  void SetVertex(VertexId index, const Vertex& vertex) { Vertices[index] = vertex; }
  void SetFace(FaceId index, const Face& face);
  void RemoveFace(FaceId index);

  /// Notes that some vertices have lost their last face.
  void RemoveVertices(int count) { LiveVertices -= count; }

  /// Closes the gaps that removals left, keeping the order. Returns each vertex's new index.
  std::vector<VertexId> Compact(Workers& workers);

  std::array<Vertex, 3> VerticesOf(FaceId face) const
  {
    const auto [a, b, c] = Faces[face].Vertices;
    return { Vertices[a], Vertices[b], Vertices[c] };
  }

  /// Every edge once.
  std::vector<MeshEdge> Edges() const;

private:
  void LinkInput(const Reference& reference);

  int LiveVertices = 0;
  int LiveFaces = 0;
};

} // namespace boundedremesh
