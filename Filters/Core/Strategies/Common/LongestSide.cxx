// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/LongestSide.h"

namespace boundedremesh
{

MeshEdge LongestSidePathEnd(const Reference& reference, const Mesh& mesh, FaceId face)
{
  const int first = LongestSide(mesh.CornersOf(face));
  MeshEdge edge = { mesh[face].Vertices[first], mesh[face].Vertices[Next(first)] };
  for (MeshEdge last = { None, None }; last != edge;)
  {
    last = edge;
    mesh.ForEachOnEdge(last[0], last[1],
      [&](FaceId index)
      {
        const Face& other = mesh[index];
        const int side = LongestSide(mesh.CornersOf(index));
        const MeshEdge next = { other.Vertices[side], other.Vertices[Next(side)] };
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
