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
    for (int t = 0; t < LiveFaces; ++t)
    {
      Faces.push_back({ input.Triangles[t], reference.SideSegments[t], t, input.Sheets[t] });
    }
  };
  workers.Together({ [&] { LinkInput(reference); }, [&] { Covers.resize(LiveFaces); }, copyFaces });
  workers.ForSmall(LiveFaces, [&](int t) { Covers[t].AddWhole(t); });
}

void Mesh::LinkInput(const Reference& reference)
{
  const Shape& input = reference.Input;
  Vertices.resize(input.Points.size());
  Around.Resize(Count(Vertices), LiveFaces);
  for (int t = 0; t < LiveFaces; ++t)
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      const int point = input.Triangles[t][corner];
      if (!HasVertex(point))
      {
        Vertices[point] = { reference.Round(input.Points[point]),
          reference.SizeAt(t, Vec3::Unit(corner)), t, point, reference.PointPins[point] };
        ++LiveVertices;
      }
      Around.Link(point, t, corner);
    }
  }
}

int Mesh::AddVertex(const Vertex& vertex)
{
  ++LiveVertices;
  return Append(vertex);
}

int Mesh::AddFace(const Face& face)
{
  ++LiveFaces;
  Covers.emplace_back();
  Marks.resize(Marks.empty() ? 0 : Covers.size());
  return Append(face);
}

void Mesh::SetFace(int index, const Face& face)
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

void Mesh::RemoveFace(int index)
{
  Erase(index);
  --LiveFaces;
}

std::vector<int> Mesh::Compact(Workers& workers)
{
  Mesh packed;
  std::vector<int> indices(Vertices.size(), None);
  const auto packFaces = [&]
  {
    packed.Vertices.reserve(LiveVertices);
    packed.Faces.reserve(LiveFaces);
    for (int vertex = 0; vertex < Count(Vertices); ++vertex)
    {
      indices[vertex] = HasVertex(vertex) ? packed.AddVertex(Vertices[vertex]) : None;
    }
    for (Face face : Faces)
    {
      if (face.Vertices[0] != None)
      {
        std::transform(face.Vertices.begin(), face.Vertices.end(), face.Vertices.begin(),
          [&](int vertex) { return indices[vertex]; });
        packed.Append(face);
      }
    }
  };
  const auto packProofs = [&]
  {
    packed.Covers.reserve(LiveFaces);
    for (int face = 0; face < Count(Faces); ++face)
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
  *this = std::move(packed);
  return indices;
}

std::vector<Edge> Mesh::Edges() const
{
  std::vector<Edge> edges;
  edges.reserve(LiveVertices + LiveFaces);
  std::vector<int> lastSeenFrom(Vertices.size(), None);
  for (int a = 0; a < Count(Vertices); ++a)
  {
    ForEachAround(a,
      [&](int face, int)
      {
        for (const int b : Faces[face].Vertices)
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
