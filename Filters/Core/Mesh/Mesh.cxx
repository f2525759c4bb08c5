// SPDX-License-Identifier: BSD-3-Clause
#include "Mesh/Mesh.h"

namespace boundedremesh
{

Mesh::Mesh(const Reference& reference, Workers& workers)
  : Covers(reference.Input.Triangles.size())
  , LiveFaces(Count(Covers))
{
  const Shape& input = reference.Input;
  Vertices.resize(input.Points.size());
  Faces.resize(input.Triangles.size());
  Around.Resize(Count(Vertices), Count(Faces));
  workers.ForSmall(Count(Faces),
    [&](int t)
    {
      Faces[t] = { input.Triangles[t], reference.SideSegments[t], t, input.Sheets[t] };
      Covers[t].AddWhole(t);
    });
  for (int t = 0; t < Count(Faces); ++t)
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

std::vector<int> Mesh::Compact()
{
  Mesh packed;
  packed.Vertices.reserve(LiveVertices);
  packed.Faces.reserve(LiveFaces);
  packed.Covers.reserve(LiveFaces);
  std::vector<int> indices(Vertices.size(), None);
  for (int vertex = 0; vertex < Count(Vertices); ++vertex)
  {
    indices[vertex] = HasVertex(vertex) ? packed.AddVertex(Vertices[vertex]) : None;
  }
  std::vector<Landmarks> marks;
  for (int index = 0; index < Count(Faces); ++index)
  {
    if (!HasFace(index))
    {
      continue;
    }
    Face face = Faces[index];
    for (int& vertex : face.Vertices)
    {
      vertex = indices[vertex];
    }
    packed.AddFace(face);
    packed.Covers.back() = std::move(Covers[index]);
    if (!Marks.empty())
    {
      marks.push_back(Marks[index]);
    }
  }
  packed.Marks = std::move(marks);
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
