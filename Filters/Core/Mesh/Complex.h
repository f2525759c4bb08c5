// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Stars.h"
#include "Reference/Reference.h"

namespace boundedremesh
{

struct Vertex
{
  Vec3 Position;
  double Size = Infinity; ///< the longest edge allowed here
  int Foot = None;        ///< an input triangle near by
  int Source = None;      ///< the input point that this vertex started as
  Pins Held;
  bool Loose = false;      ///< it may leave its corner, curve or flat face
  std::uint8_t Effort = 0; ///< how often the faces here have resisted improvement
  int SparedUntil = 0;     ///< the round up to which a forced split that made it is not undone
};

struct Face
{
  Triangle Vertices;
  std::array<int, 3> Segments; ///< per side, a segment of the curve that it follows, or None
  int Foot;                    ///< an input triangle under it, on its sheet
  int Sheet;
};

/// Triangles over shared vertices, and the faces around each vertex. Nothing assumes a manifold or
/// an orientation. Removed elements keep their index.
template <typename VertexType, typename FaceType>
class Complex
{
public:
  std::vector<VertexType> Vertices;
  std::vector<FaceType> Faces;

  bool HasVertex(int vertex) const { return Valence(vertex) > 0; }
  bool HasFace(int face) const { return Faces[face].Vertices[0] != None; }

  /// The number of faces at a vertex.
  int Valence(int vertex) const { return Around.Valence(vertex); }

  const Vec3& Position(int vertex) const { return Vertices[vertex].Position; }

  double Length(int a, int b) const { return (Position(a) - Position(b)).norm(); }

  Corners CornersOf(int face) const
  {
    const Triangle& t = Faces[face].Vertices;
    return { Position(t[0]), Position(t[1]), Position(t[2]) };
  }

  /// Calls `visit(face, corner)` for each face at `vertex`.
  template <typename Visit>
  void ForEachAround(int vertex, Visit&& visit) const
  {
    Around.ForEach(vertex, visit);
  }

  /// Calls `visit(face)` for each face on an edge.
  template <typename Visit>
  void ForEachOnEdge(int a, int b, Visit&& visit) const
  {
    const int far = Valence(a) <= Valence(b) ? b : a;
    Around.ForEach(a ^ b ^ far,
      [&](int face, int)
      {
        if (Holds(Faces[face].Vertices, far))
        {
          visit(face);
        }
      });
  }

  /// The face on an edge that has the lowest index, or None when there is no such edge.
  int FaceOn(int a, int b) const
  {
    int lowest = None;
    ForEachOnEdge(a, b, [&](int face) { lowest = lowest == None ? face : std::min(lowest, face); });
    return lowest;
  }

  /// The face with these vertices, in any order, or None.
  int FaceWith(const Triangle& t) const
  {
    int found = None;
    ForEachOnEdge(
      t[0], t[1], [&](int face) { found = Holds(Faces[face].Vertices, t[2]) ? face : found; });
    return found;
  }

  /// The only other face on a side, or None.
  int Across(int face, int side) const
  {
    int count = 0;
    int other = face;
    ForEachOnEdge(Faces[face].Vertices[side], Faces[face].Vertices[Next(side)],
      [&](int member)
      {
        ++count;
        other ^= member;
      });
    return count == 2 ? other : None;
  }

  /// A segment of the curve that an existing edge follows, or None.
  int SegmentOn(int a, int b) const
  {
    const FaceType& face = Faces[FaceOn(a, b)];
    return face.Segments[SideOf(face.Vertices, a, b)];
  }

protected:
  int Append(const VertexType& vertex)
  {
    Vertices.push_back(vertex);
    Around.AddVertex();
    return Count(Vertices) - 1;
  }

  int Append(const FaceType& face)
  {
    const int index = Count(Faces);
    Faces.push_back(face);
    Around.AddFace();
    for (int corner = 0; corner < 3; ++corner)
    {
      Around.Link(face.Vertices[corner], index, corner);
    }
    return index;
  }

  void Reconnect(int face, int corner, int vertex)
  {
    int& current = Faces[face].Vertices[corner];
    Around.Unlink(current, face, corner);
    current = vertex;
    Around.Link(vertex, face, corner);
  }

  void Erase(int face)
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      Around.Unlink(Faces[face].Vertices[corner], face, corner);
    }
    Faces[face].Vertices.fill(None);
  }

  Stars Around;
};

} // namespace boundedremesh
