// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Complex.h"
#include "Mesh/Cover.h"

namespace boundedremesh
{

/// Places where no move may take an angle under a floor, not even on the way to a better one.
struct AngleGuard
{
  double Sine = 0;
  std::vector<Box> Places;

  bool Covers(const Corners& face) const
  {
    return std::any_of(Places.begin(), Places.end(),
      [&](const Box& place) { return place.intersects(BoundsOf(face)); });
  }

  bool IsBrokenBy(const Corners& face) const
  {
    return Sine > 0 && SmallestSine(face) < Sine && Covers(face);
  }
};

/// The output as it evolves, with the part of the proof that each face carries.
class Mesh : public Complex<VertexId, Vertex, FaceId, Face>
{
public:
  Table<FaceId, Cover> Covers; ///< per face

  AngleGuard Guard;

  Mesh() = default;

  /// A copy of the input, with the same indices, in which each face covers its own triangle.
  Mesh(const Reference& reference, Workers& workers);

  int VertexCount() const { return LiveVertices; }
  int FaceCount() const { return LiveFaces; }

  /// Makes room for so many more vertices, and their faces.
  void Reserve(int vertices);

  VertexId AddVertex(const Vertex& vertex);
  FaceId AddFace(const Face& face);
  void SetVertex(VertexId index, const Vertex& vertex) { Vertices[index] = vertex; }
  Concessions& ConcessionsAt(VertexId vertex) { return Vertices[vertex].Conceded; }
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
  std::vector<MeshEdge> Edges() const
  {
    return EdgesAt([](VertexId) { return true; });
  }

  /// Those with an end that passes a test.
  std::vector<MeshEdge> EdgesAt(const std::function<bool(VertexId)>& passes) const;

private:
  void LinkInput(const Reference& reference);

  int LiveVertices = 0;
  int LiveFaces = 0;
};

} // namespace boundedremesh
