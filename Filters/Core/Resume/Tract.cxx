// SPDX-License-Identifier: BSD-3-Clause
#include "Resume/Tract.h"

#include <unordered_map>

namespace boundedremesh
{
namespace
{

/// The new indices of a tract's elements, None for those that have none.
struct Renumbering
{
  std::vector<int> Points;
  std::vector<int> Triangles;
  std::vector<int> Vertices;

  void Apply(GroundTriangle& triangle) const
  {
    for (int& point : triangle.Points)
    {
      point = this->Points[point];
    }
  }

  void Apply(TractVertex& vertex) const
  {
    Vertex& state = vertex.State;
    state.Foot = this->Triangles[state.Foot];
    state.Source = state.Source == None ? None : this->Points[state.Source];
  }

  void Apply(TractFace& face, Cover& cover) const
  {
    face.State.Foot = this->Triangles[face.State.Foot];
    for (int i = 0; i < 3; ++i)
    {
      int& side = face.State.Segments[i];
      side = side == None ? None : 3 * this->Triangles[side / 3] + side % 3;
      face.State.Vertices[i] = this->Vertices[face.State.Vertices[i]];
    }
    for (Piece& piece : cover.Pieces)
    {
      piece.TriangleId = this->Triangles[piece.TriangleId];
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

std::vector<bool> VerticesOf(const Tract& tract, const std::vector<bool>& faces)
{
  std::vector<bool> used(tract.Vertices.size(), false);
  for (int face = 0; face < Count(faces); ++face)
  {
    for (int i = 0; i < 3 && faces[face]; ++i)
    {
      used[tract.Faces[face].State.Vertices[i]] = true;
    }
  }
  return used;
}

std::vector<bool> PointsOf(const Tract& tract, const std::vector<bool>& triangles)
{
  std::vector<bool> used(tract.Points.size(), false);
  for (int t = 0; t < Count(triangles); ++t)
  {
    for (int i = 0; i < 3 && triangles[t]; ++i)
    {
      used[tract.Triangles[t].Points[i]] = true;
    }
  }
  return used;
}

/// The triangles that some faces refer to and one ring more, which keeps the cut off their points.
std::vector<bool> GroundUnder(const Tract& tract, const std::vector<bool>& faces)
{
  std::vector<bool> needed(tract.Triangles.size(), false);
  for (int face = 0; face < Count(faces); ++face)
  {
    if (!faces[face])
    {
      continue;
    }
    const Face& state = tract.Faces[face].State;
    for (int i = 0; i < 3; ++i)
    {
      needed[tract.Vertices[state.Vertices[i]].State.Foot] = true;
      needed[state.Segments[i] == None ? state.Foot : state.Segments[i] / 3] = true;
    }
    needed[state.Foot] = true;
    for (const Piece& piece : tract.Covers[face].Pieces)
    {
      needed[piece.TriangleId] = true;
    }
  }
  const std::vector<bool> points = PointsOf(tract, needed);
  for (int t = 0; t < Count(needed); ++t)
  {
    const auto [a, b, c] = tract.Triangles[t].Points;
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

void StartFromGround(Tract& tract)
{
  tract.Vertices.clear();
  tract.Faces.clear();
  tract.Covers.assign(tract.Triangles.size(), {});
  std::vector<int> vertices(tract.Points.size(), None);
  for (int t = 0; t < Count(tract.Triangles); ++t)
  {
    Face face{};
    face.Segments.fill(None);
    face.Foot = t;
    for (int i = 0; i < 3; ++i)
    {
      const int point = tract.Triangles[t].Points[i];
      if (vertices[point] == None)
      {
        vertices[point] = Count(tract.Vertices);
        Vertex vertex;
        vertex.Position = tract.Points[point].Position;
        vertex.Foot = t;
        vertex.Source = point;
        tract.Vertices.push_back({ tract.Points[point].Id, vertex });
      }
      face.Vertices[i] = vertices[point];
    }
    tract.Faces.push_back({ face });
    tract.Covers[t].AddWhole(t);
  }
}

Tract Excerpt(const Tract& tract, const std::vector<bool>& chosen)
{
  const std::vector<bool> ground = GroundUnder(tract, chosen);
  Tract part;
  const Renumbering indices = { CopyWanted(tract.Points, PointsOf(tract, ground), part.Points),
    CopyWanted(tract.Triangles, ground, part.Triangles),
    CopyWanted(tract.Vertices, VerticesOf(tract, chosen), part.Vertices) };
  CopyWanted(tract.Faces, chosen, part.Faces);
  CopyWanted(tract.Covers, chosen, part.Covers);
  for (GroundTriangle& triangle : part.Triangles)
  {
    indices.Apply(triangle);
  }
  for (TractVertex& vertex : part.Vertices)
  {
    indices.Apply(vertex);
  }
  for (int face = 0; face < Count(part.Faces); ++face)
  {
    indices.Apply(part.Faces[face], part.Covers[face]);
  }
  return part;
}

void RemoveFaces(Tract& tract, const std::vector<bool>& chosen)
{
  std::vector<bool> kept = chosen;
  kept.flip();
  Tract rest;
  const std::vector<int> indices =
    CopyWanted(tract.Vertices, VerticesOf(tract, kept), rest.Vertices);
  for (int face = 0; face < Count(kept); ++face)
  {
    if (kept[face])
    {
      for (int& vertex : rest.Faces.emplace_back(tract.Faces[face]).State.Vertices)
      {
        vertex = indices[vertex];
      }
      rest.Covers.push_back(std::move(tract.Covers[face]));
    }
  }
  tract.Vertices = std::move(rest.Vertices);
  tract.Faces = std::move(rest.Faces);
  tract.Covers = std::move(rest.Covers);
}

void Merge(Tract& tract, Tract addition)
{
  Renumbering indices;
  indices.Points = Unite(tract.Points, addition.Points, [](GroundPoint&, const GroundPoint&) {});
  for (GroundTriangle& triangle : addition.Triangles)
  {
    indices.Apply(triangle);
  }
  indices.Triangles = Unite(tract.Triangles, addition.Triangles,
    [](GroundTriangle& kept, const GroundTriangle& added)
    {
      for (int i = 0; i < 3; ++i)
      {
        kept.Sides[i] = std::max(kept.Sides[i], added.Sides[i]);
      }
    });
  for (TractVertex& vertex : addition.Vertices)
  {
    indices.Apply(vertex);
  }
  indices.Vertices = Unite(tract.Vertices, addition.Vertices,
    [](TractVertex& kept, const TractVertex& added)
    {
      kept.Pending = kept.Pending || added.Pending;
      kept.Intensity = added.Intensity;
    });
  for (int face = 0; face < Count(addition.Faces); ++face)
  {
    indices.Apply(addition.Faces[face], addition.Covers[face]);
    tract.Faces.push_back(addition.Faces[face]);
    tract.Covers.push_back(std::move(addition.Covers[face]));
  }
}

} // namespace boundedremesh
