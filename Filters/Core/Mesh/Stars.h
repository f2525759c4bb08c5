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

  void AddVertex() { Heads.emplace_back(); }
  void AddFace() { Links.emplace_back(); }

  /// The number of faces at a vertex.
  int Valence(int vertex) const { return Heads[vertex].Valence; }

  void Link(int vertex, int face, int corner)
  {
    Links[face][corner] = Heads[vertex].First;
    Heads[vertex] = { 4 * face + corner, Heads[vertex].Valence + 1 };
  }

  void Unlink(int vertex, int face, int corner)
  {
    int* link = &Heads[vertex].First;
    while (*link != 4 * face + corner)
    {
      link = &Links[*link >> 2][*link & 3];
    }
    *link = Links[face][corner];
    --Heads[vertex].Valence;
  }

  /// Calls `visit(face, corner)` for each face at `vertex`. It may unlink that corner.
  template <typename Visit>
  void ForEach(int vertex, Visit&& visit) const
  {
    for (int link = Heads[vertex].First; link != None;)
    {
      const int next = Links[link >> 2][link & 3];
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

  std::vector<Head> Heads;
  std::vector<std::array<int, 3>> Links;
};

} // namespace boundedremesh
