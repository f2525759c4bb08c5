// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Subdomain.h"

#include <unordered_map>

namespace boundedremesh
{
namespace
{

/// The new indices of a subdomain's elements, None for those that have none.
struct Renumbering
{
  std::vector<int> Points;
  std::vector<int> Triangles;
  std::vector<int> Vertices;

  void Apply(SubdomainTriangle& triangle) const
  {
    for (int& point : triangle.Points)
    {
      point = Points[point];
    }
  }

  void Apply(SubdomainVertex& vertex) const
  {
    Vertex& state = vertex.State;
    state.Foot = InputTriangleId(Triangles[state.Foot]);
    state.Source = state.Source == None ? None : InputPointId(Points[state.Source]);
  }

  void Apply(SubdomainFace& face, Cover& cover) const
  {
    face.State.Foot = InputTriangleId(Triangles[face.State.Foot]);
    for (int i = 0; i < 3; ++i)
    {
      int& side = face.State.Segments[i];
      side = side == None ? None : 3 * Triangles[side / 3] + side % 3;
      face.State.Vertices[i] = VertexId(Vertices[face.State.Vertices[i]]);
    }
    for (Piece& piece : cover.Pieces)
    {
      piece.TriangleId = InputTriangleId(Triangles[piece.TriangleId]);
    }
  }
};

/// Appends the wanted items to `copies`, and returns their new indices.
template <typename Item>
std::vector<int> CopyWanted(
  const std::vector<Item>& items, const std::vector<bool>& wanted, std::vector<Item>& copies)
{
  std::vector<int> indices(items.size(), None);
  for (int i = 0; i < Count(items); ++i)
  {
    if (wanted[i])
    {
      indices[i] = Count(copies);
      copies.push_back(items[i]);
    }
  }
  return indices;
}

void AppendFields(const CornerFields& from, int triangle, CornerFields& to)
{
  to.Components = from.Components;
  to.Values.insert(to.Values.end(), from.Of(triangle), from.Of(triangle + 1));
}

std::vector<bool> VerticesOf(const Subdomain& subdomain, const std::vector<bool>& faces)
{
  std::vector<bool> used(subdomain.Vertices.size(), false);
  for (int face = 0; face < Count(faces); ++face)
  {
    for (int i = 0; i < 3 && faces[face]; ++i)
    {
      used[subdomain.Faces[face].State.Vertices[i]] = true;
    }
  }
  return used;
}

std::vector<bool> PointsOf(const Subdomain& subdomain, const std::vector<bool>& triangles)
{
  std::vector<bool> used(subdomain.Points.size(), false);
  for (int t = 0; t < Count(triangles); ++t)
  {
    for (int i = 0; i < 3 && triangles[t]; ++i)
    {
      used[subdomain.Triangles[t].Points[i]] = true;
    }
  }
  return used;
}

/// The triangles that some faces refer to and one ring more, which keeps the cut off their points.
std::vector<bool> InputUnder(const Subdomain& subdomain, const std::vector<bool>& faces)
{
  std::vector<bool> needed(subdomain.Triangles.size(), false);
  for (int face = 0; face < Count(faces); ++face)
  {
    if (!faces[face])
    {
      continue;
    }
    const Face& state = subdomain.Faces[face].State;
    for (int i = 0; i < 3; ++i)
    {
      needed[subdomain.Vertices[state.Vertices[i]].State.Foot] = true;
      needed[state.Segments[i] == None ? int{ state.Foot } : state.Segments[i] / 3] = true;
    }
    needed[state.Foot] = true;
    for (const Piece& piece : subdomain.Covers[face].Pieces)
    {
      needed[piece.TriangleId] = true;
    }
  }
  const std::vector<bool> points = PointsOf(subdomain, needed);
  for (int t = 0; t < Count(needed); ++t)
  {
    const auto [a, b, c] = subdomain.Triangles[t].Points;
    needed[t] = points[a] || points[b] || points[c];
  }
  return needed;
}

/// Adds the items of `added` whose keys are new, passes the others to `combine` with the item that
/// has their key, and returns where each went. Only `added`, which is the smaller, is hashed.
template <typename Item, typename Combine>
std::vector<int> Unite(std::vector<Item>& items, const std::vector<Item>& added, Combine combine)
{
  std::unordered_map<Key, int> places;
  for (const Item& item : added)
  {
    places.emplace(item.Id, None);
  }
  for (int i = 0; i < Count(items); ++i)
  {
    if (const auto found = places.find(items[i].Id); found != places.end())
    {
      found->second = i;
    }
  }
  std::vector<int> indices;
  for (const Item& item : added)
  {
    int& place = places[item.Id];
    if (place == None)
    {
      place = Count(items);
      items.push_back(item);
    }
    combine(items[place], item);
    indices.push_back(place);
  }
  return indices;
}

} // namespace

void StartFromInput(Subdomain& subdomain)
{
  subdomain.Vertices.clear();
  subdomain.Faces.clear();
  subdomain.Covers.assign(subdomain.Triangles.size(), {});
  std::vector<int> vertices(subdomain.Points.size(), None);
  for (int t = 0; t < Count(subdomain.Triangles); ++t)
  {
    Face face{};
    face.Segments.fill(None);
    face.Foot = InputTriangleId(t);
    for (int i = 0; i < 3; ++i)
    {
      const int point = subdomain.Triangles[t].Points[i];
      if (vertices[point] == None)
      {
        vertices[point] = Count(subdomain.Vertices);
        Vertex vertex;
        vertex.Position = subdomain.Points[point].Position;
        vertex.Foot = InputTriangleId(t);
        vertex.Source = InputPointId(point);
        subdomain.Vertices.push_back({ subdomain.Points[point].Id, vertex });
      }
      face.Vertices[i] = VertexId(vertices[point]);
    }
    subdomain.Faces.push_back({ face });
    subdomain.Covers[t].AddWhole(face.Foot);
  }
}

Subdomain Excerpt(const Subdomain& subdomain, const std::vector<bool>& chosen)
{
  const std::vector<bool> input = InputUnder(subdomain, chosen);
  Subdomain part;
  const Renumbering indices = { CopyWanted(
                                  subdomain.Points, PointsOf(subdomain, input), part.Points),
    CopyWanted(subdomain.Triangles, input, part.Triangles),
    CopyWanted(subdomain.Vertices, VerticesOf(subdomain, chosen), part.Vertices) };
  for (int t = 0; t < Count(input); ++t)
  {
    if (input[t])
    {
      AppendFields(subdomain.Fields, t, part.Fields);
    }
  }
  CopyWanted(subdomain.Faces, chosen, part.Faces);
  CopyWanted(subdomain.Covers, chosen, part.Covers);
  for (SubdomainTriangle& triangle : part.Triangles)
  {
    indices.Apply(triangle);
  }
  for (SubdomainVertex& vertex : part.Vertices)
  {
    indices.Apply(vertex);
  }
  for (int face = 0; face < Count(part.Faces); ++face)
  {
    indices.Apply(part.Faces[face], part.Covers[face]);
  }
  return part;
}

void RemoveFaces(Subdomain& subdomain, const std::vector<bool>& chosen)
{
  std::vector<bool> kept = chosen;
  kept.flip();
  Subdomain rest;
  const std::vector<int> indices =
    CopyWanted(subdomain.Vertices, VerticesOf(subdomain, kept), rest.Vertices);
  for (int face = 0; face < Count(kept); ++face)
  {
    if (kept[face])
    {
      for (VertexId& vertex : rest.Faces.emplace_back(subdomain.Faces[face]).State.Vertices)
      {
        vertex = VertexId(indices[vertex]);
      }
      rest.Covers.push_back(std::move(subdomain.Covers[face]));
    }
  }
  subdomain.Vertices = std::move(rest.Vertices);
  subdomain.Faces = std::move(rest.Faces);
  subdomain.Covers = std::move(rest.Covers);
}

void Merge(Subdomain& subdomain, Subdomain addition)
{
  Renumbering indices;
  indices.Points =
    Unite(subdomain.Points, addition.Points, [](SubdomainPoint&, const SubdomainPoint&) {});
  for (SubdomainTriangle& triangle : addition.Triangles)
  {
    indices.Apply(triangle);
  }
  const int known = Count(subdomain.Triangles);
  indices.Triangles = Unite(subdomain.Triangles, addition.Triangles,
    [](SubdomainTriangle& kept, const SubdomainTriangle& added)
    {
      for (int i = 0; i < 3; ++i)
      {
        kept.Sides[i] = std::max(kept.Sides[i], added.Sides[i]);
      }
    });
  for (int t = 0; t < Count(indices.Triangles); ++t)
  {
    if (indices.Triangles[t] >= known)
    {
      AppendFields(addition.Fields, t, subdomain.Fields);
    }
  }
  for (SubdomainVertex& vertex : addition.Vertices)
  {
    indices.Apply(vertex);
  }
  indices.Vertices = Unite(subdomain.Vertices, addition.Vertices,
    [](SubdomainVertex& kept, const SubdomainVertex& added)
    {
      kept.Pending = kept.Pending || added.Pending;
      kept.Intensity = added.Intensity;
    });
  for (int face = 0; face < Count(addition.Faces); ++face)
  {
    indices.Apply(addition.Faces[face], addition.Covers[face]);
    subdomain.Faces.push_back(addition.Faces[face]);
    subdomain.Covers.push_back(std::move(addition.Covers[face]));
  }
}

} // namespace boundedremesh
