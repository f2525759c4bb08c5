// SPDX-License-Identifier: BSD-3-Clause
#include "Mesh/Mesh.h"

namespace boundedremesh
{

namespace
{

/// Gives back the room of a vector that has shrunk to a small part of it.
template <typename Vector>
void Trim(Vector& items)
{
  if (items.size() < items.capacity() / 4)
  {
    items.shrink_to_fit();
  }
}

} // namespace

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

void Mesh::Reserve(int vertices)
{
  Vertices.reserve(Vertices.size() + vertices);
  Faces.reserve(Faces.size() + 2 * static_cast<std::size_t>(vertices));
  Covers.reserve(Faces.capacity());
  Around.Reserve(Vertices.capacity(), Faces.capacity());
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

// In place, since a copy would be the peak of a fine mesh's memory.
std::vector<VertexId> Mesh::Compact(Workers& workers)
{
  std::vector<VertexId> indices(Vertices.size(), None);
  std::vector<FaceId> kept;
  kept.reserve(LiveFaces);
  for (const FaceId face : FaceIds())
  {
    if (HasFace(face))
    {
      kept.push_back(face);
    }
  }
  const auto pack = [&](auto& table)
  {
    for (const FaceId face : IdRange<FaceId>{ LiveFaces })
    {
      std::swap(table[face], table[kept[face]]);
    }
    table.resize(LiveFaces);
    Trim(table);
  };
  const auto packFaces = [&]
  {
    int count = 0;
    for (const VertexId vertex : VertexIds())
    {
      if (HasVertex(vertex))
      {
        indices[vertex] = VertexId(count++);
        Vertices[indices[vertex]] = Vertices[vertex];
      }
    }
    Vertices.erase(Vertices.begin() + count, Vertices.end());
    Trim(Vertices);
    pack(Faces);
    Around.Clear();
    Around.Prepare(count, LiveFaces);
    for (const FaceId face : FaceIds())
    {
      for (int corner = 0; corner < 3; ++corner)
      {
        VertexId& vertex = Faces[face].Vertices[corner];
        vertex = indices[vertex];
        Around.Link(vertex, face, corner);
      }
    }
  };
  workers.Together({ [&] { pack(Covers); }, packFaces });
  return indices;
}

std::vector<MeshEdge> Mesh::EdgesAt(const std::function<bool(VertexId)>& passes) const
{
  std::vector<MeshEdge> edges;

  std::vector<VertexId> lastSeenFrom(Vertices.size(), None);
  std::vector<bool> isDone(Vertices.size(), false);
  for (const VertexId a : VertexIds())
  {
    if (!passes(a))
    {
      continue;
    }
    isDone[a] = true;
    ForEachAround(a,
      [&](FaceId face, int)
      {
        for (const VertexId b : Faces[face].Vertices)
        {
          if (!isDone[b] && lastSeenFrom[b] != a)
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
