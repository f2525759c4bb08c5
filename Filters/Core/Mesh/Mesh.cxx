// SPDX-License-Identifier: BSD-3-Clause
#include "Mesh/Mesh.h"

namespace boundedremesh
{

Mesh::Mesh(const Reference& reference, Workers& workers)
  : LiveFaces(Count(reference.Input.Triangles))
{
  const Shape& input = reference.Input;
  const auto copyFaces = [&]
  {
    Faces.reserve(LiveFaces);
    for (const InputTriangleId t : input.Triangles.Ids())
    {
      Faces.push_back(
        { AsIds<VertexId>(input.Triangles[t]), reference.SideSegments[t], t, input.Sheets[t] });
    }
  };
  workers.Together({ [&] { LinkInput(reference); }, [&] { Grow(Covers, LiveFaces); }, copyFaces });
  workers.ForSmall(LiveFaces,
    [&](int t)
    {
      Covers[FaceId(t)].AddWhole(InputTriangleId(t));
      FindSize(reference, CornersOf(FaceId(t)), Faces[FaceId(t)]);
    });
}

void Mesh::LinkInput(const Reference& reference)
{
  const Shape& input = reference.Input;
  Grow(Vertices, input.Points.size(), Vertex{ Vec3::Zero() });
  Around.Prepare(Count(Vertices), LiveFaces);
  for (const InputTriangleId t : input.Triangles.Ids())
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      const InputPointId point = input.Triangles[t][corner];
      if (const VertexId vertex(int{ point }); !HasVertex(vertex))
      {
        Vertices[vertex] = { reference.Round(input.Points[point]),
          reference.SizeAt(t, Vec3::Unit(corner)), t, point, reference.PointPins[point] };
        ++LiveVertices;
      }
      Around.Link(point, t, corner);
    }
  }
}

VertexId Mesh::AddVertex(const Vertex& vertex)
{
  ++LiveVertices;
  return Append(vertex);
}

FaceId Mesh::AddFace(const Face& face)
{
  ++LiveFaces;
  Covers.emplace_back();
  Marks.resize(Marks.empty() ? 0 : Covers.size());
  return Append(face);
}

void Mesh::SetFace(FaceId index, const Face& face)
{
  for (int corner = 0; corner < 3; ++corner)
  {
    if (Faces[index].Vertices[corner] != face.Vertices[corner])
    {
      Reconnect(index, corner, face.Vertices[corner]);
    }
  }
  Faces[index] = face;
}

void Mesh::RemoveFace(FaceId index)
{
  Erase(index);
  --LiveFaces;
}

std::vector<VertexId> Mesh::Compact(Workers& workers)
{
  Mesh packed;
  std::vector<VertexId> indices(Vertices.size(), None);
  const auto packFaces = [&]
  {
    packed.Vertices.reserve(LiveVertices);
    packed.Faces.reserve(LiveFaces);
    for (const VertexId vertex : VertexIds())
    {
      indices[vertex] = HasVertex(vertex) ? packed.AddVertex(Vertices[vertex]) : None;
    }
    for (const FaceId id : FaceIds())
    {
      if (Face face = Faces[id]; HasFace(id))
      {
        std::transform(face.Vertices.begin(), face.Vertices.end(), face.Vertices.begin(),
          [&](VertexId vertex) { return indices[vertex]; });
        packed.Append(face);
      }
    }
  };
  const auto packProofs = [&]
  {
    packed.Covers.reserve(LiveFaces);
    for (const FaceId face : FaceIds())
    {
      if (HasFace(face))
      {
        packed.Covers.push_back(std::move(Covers[face]));
      }
      if (HasFace(face) && !Marks.empty())
      {
        packed.Marks.push_back(Marks[face]);
      }
    }
    Covers = std::vector<Cover>();
  };
  workers.Together({ packProofs, packFaces });
  packed.LiveFaces = LiveFaces;
  packed.Sizes = Sizes;
  *this = std::move(packed);
  return indices;
}

std::vector<MeshEdge> Mesh::Edges() const
{
  std::vector<MeshEdge> edges;
  edges.reserve(LiveVertices + LiveFaces);
  std::vector<VertexId> lastSeenFrom(Vertices.size(), None);
  for (const VertexId a : VertexIds())
  {
    ForEachAround(a,
      [&](FaceId face, int)
      {
        for (const VertexId b : Faces[face].Vertices)
        {
          if (b > a && lastSeenFrom[b] != a)
          {
            lastSeenFrom[b] = a;
            edges.push_back({ a, b });
          }
        }
      });
  }
  return edges;
}

} // namespace boundedremesh
