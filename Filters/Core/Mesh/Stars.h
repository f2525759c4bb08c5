// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <vector>

namespace boundedremesh
{

/// The face corners at each vertex, as linked lists in two flat arrays.
class Stars
{
public:
  void Clear()
  {
    Heads.clear();
    Links.clear();
  }

  void Prepare(int vertices, int faces)
  {
    Grow(Heads, vertices);
    Grow(Links, faces);
  }

  void Reserve(std::size_t vertices, std::size_t faces)
  {
    Heads.reserve(vertices);
    Links.reserve(faces);
  }

  void AddVertex() { Heads.emplace_back(); }
  void AddFace() { Links.emplace_back(); }

  /// The number of faces at a vertex.
  int Valence(int vertex) const { return Heads[vertex].Valence; }

  void Link(int vertex, int face, int corner)
  {
    const int first = Heads[vertex].First;
    Links[face][corner] = { first, None };
    if (first != None)
    {
      At(first).Before = 4 * face + corner;
    }
    Heads[vertex] = { 4 * face + corner, Heads[vertex].Valence + 1 };
  }

  void Unlink(int vertex, int face, int corner)
  {
    const auto [after, before] = Links[face][corner];
    (before == None ? Heads[vertex].First : At(before).After) = after;
    if (after != None)
    {
      At(after).Before = before;
    }
    --Heads[vertex].Valence;
  }

  /// Calls `visit(face, corner)` for each face at `vertex`. It may unlink that corner.
  template <typename Visit>
  void ForEach(int vertex, Visit&& visit) const
  {
    for (int link = Heads[vertex].First; link != None;)
    {
      const int next = Links[link >> 2][link & 3].After;
      visit(link >> 2, link & 3);
      link = next;
    }
  }

private:
  struct Head
  {
    int First = None; ///< a link: four times the face, plus the corner
    int Valence = 0;
  };

  struct Neighbors
  {
    int After;
    int Before;
  };

  Neighbors& At(int link) { return Links[link >> 2][link & 3]; }

  std::vector<Head> Heads;
  std::vector<std::array<Neighbors, 3>> Links;
};

} // namespace boundedremesh
