// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/LongestSide.h"

namespace boundedremesh
{

Edge LongestSidePathEnd(const Reference& reference, const Mesh& mesh, int face)
{
  const int first = LongestSide(mesh.CornersOf(face));
  Edge edge = { mesh.Faces[face].Vertices[first], mesh.Faces[face].Vertices[Next(first)] };
  for (Edge last = { None, None }; last != edge;)
  {
    last = edge;
    mesh.ForEachOnEdge(last[0], last[1],
      [&](int index)
      {
        const Face& other = mesh.Faces[index];
        const int side = LongestSide(mesh.CornersOf(index));
        const Edge next = { other.Vertices[side], other.Vertices[Next(side)] };
        if (mesh.Length(next[0], next[1]) > mesh.Length(edge[0], edge[1]) &&
          !reference.IsFixed(other.Segments[side]))
        {
          edge = next;
        }
      });
  }
  return edge;
}

} // namespace boundedremesh
