// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Stars.h"
#include "Reference/Reference.h"

namespace boundedremesh
{

/// How far the features at a vertex have given way.
enum class Freedom : std::uint8_t
{
  Held,
  Loose,  ///< it may leave its corner or curve
  Unbound ///< it may leave the surface too, to blunt a tip or an edge
};

/// What has given way at a vertex, and why. None of it touches δ.
struct Concessions
{
  float Slack = 1; ///< how many times the preferred tolerance the faces here may take
  Freedom Features = Freedom::Held;
  std::uint8_t Rounds = 0;   ///< for which the faces here have resisted improvement
  std::uint8_t Refusals = 0; ///< a bit for each `Verdict` that has stopped an improvement
  int SparedUntil = 0;       ///< the round up to which a forced split that made it is not undone
};

struct Vertex
{
  Vec3 Position;
  double Size = Infinity;      ///< the longest edge allowed here
  InputTriangleId Foot = None; ///< an input triangle near by
  InputPointId Source = None;  ///< the input point that this vertex started as
  Pins Held = {};
  Concessions Conceded = {};
};

/// The tolerance at a vertex, which is the yardstick for what counts as small there.
inline double ToleranceAt(const Reference& reference, const Vertex& vertex)
{
  return reference.Tolerance.On(vertex.Foot, vertex.Conceded.Slack).At(vertex.Position);
}

inline double ToleranceBetween(const Reference& reference, const Vertex& a, const Vertex& b)
{
  return std::min(ToleranceAt(reference, a), ToleranceAt(reference, b));
}

template <typename VertexKey>
struct BasicFace
{
  std::array<VertexKey, 3> Vertices;
  std::array<int, 3> Segments; ///< per side, a segment of the curve that it follows, or None
  InputTriangleId Foot;        ///< an input triangle under it, on its sheet
  int Sheet;
  float Size =
    std::numeric_limits<float>::infinity(); ///< the longest side that the sizing array allows
};

/// Finds the `Size` of a face that has these corners.
template <typename VertexKey>
void FindSize(const Reference& reference, const Corners& corners, BasicFace<VertexKey>& face)
{
  if (reference.SizesVary())
  {
    const bool isOnWall = std::any_of(face.Segments.begin(), face.Segments.end(),
      [&](int segment) { return reference.IsWall(segment); });
    face.Size = reference.SizeUnder(corners, face.Sheet, isOnWall);
  }
}

using Face = BasicFace<VertexId>;

/// Triangles over shared vertices, and the faces around each vertex. Nothing assumes a manifold or
/// an orientation. Removed elements keep their index.
template <typename VertexKey, typename VertexType, typename FaceKey, typename FaceType>
class Complex
{
public:
  const VertexType& operator[](VertexKey vertex) const { return Vertices[vertex]; }
  const FaceType& operator[](FaceKey face) const { return Faces[face]; }

  // These take in the removed elements too.
  const Table<VertexKey, VertexType>& VertexTable() const { return Vertices; }
  const Table<FaceKey, FaceType>& FaceTable() const { return Faces; }
  IdRange<VertexKey> VertexIds() const { return Vertices.Ids(); }
  IdRange<FaceKey> FaceIds() const { return Faces.Ids(); }

  bool HasVertex(VertexKey vertex) const { return Valence(vertex) > 0; }
  bool HasFace(FaceKey face) const { return Faces[face].Vertices[0] != None; }

  /// The number of faces at a vertex.
  int Valence(VertexKey vertex) const { return Around.Valence(vertex); }

  const Vec3& Position(VertexKey vertex) const { return Vertices[vertex].Position; }

  double Length(VertexKey a, VertexKey b) const { return (Position(a) - Position(b)).norm(); }

  Corners CornersOf(FaceKey face) const
  {
    const auto& t = Faces[face].Vertices;
    return { Position(t[0]), Position(t[1]), Position(t[2]) };
  }

  double SlackOf(const std::array<VertexKey, 3>& t) const
  {
    return std::max({ Vertices[t[0]].Conceded.Slack, Vertices[t[1]].Conceded.Slack,
      Vertices[t[2]].Conceded.Slack });
  }

  /// Calls `visit(face, corner)` for each face at `vertex`.
  template <typename Visit>
  void ForEachAround(VertexKey vertex, Visit&& visit) const
  {
    Around.ForEach(vertex, [&](int face, int corner) { visit(FaceKey(face), corner); });
  }

  /// Calls `visit(face)` for each face on an edge.
  template <typename Visit>
  void ForEachOnEdge(VertexKey a, VertexKey b, Visit&& visit) const
  {
    const VertexKey far = Valence(a) <= Valence(b) ? b : a;
    ForEachAround(VertexKey(a ^ b ^ far),
      [&](FaceKey face, int)
      {
        if (Holds(Faces[face].Vertices, far))
        {
          visit(face);
        }
      });
  }

  /// The face on an edge that has the lowest index, or None when there is no such edge.
  FaceKey FaceOn(VertexKey a, VertexKey b) const
  {
    FaceKey lowest = None;
    ForEachOnEdge(
      a, b, [&](FaceKey face) { lowest = lowest == None ? face : std::min(lowest, face); });
    return lowest;
  }

  /// The face with these vertices, in any order, or None.
  FaceKey FaceWith(const std::array<VertexKey, 3>& t) const
  {
    FaceKey found = None;
    ForEachOnEdge(
      t[0], t[1], [&](FaceKey face) { found = Holds(Faces[face].Vertices, t[2]) ? face : found; });
    return found;
  }

  /// The only other face on a side, or None.
  FaceKey Across(FaceKey face, int side) const
  {
    int count = 0;
    FaceKey other = face;
    ForEachOnEdge(Faces[face].Vertices[side], Faces[face].Vertices[Next(side)],
      [&](FaceKey member)
      {
        ++count;
        other = FaceKey(other ^ member);
      });
    return count == 2 ? other : None;
  }

  /// A segment of the curve that an existing edge follows, or None.
  int SegmentOn(VertexKey a, VertexKey b) const
  {
    const FaceType& face = Faces[FaceOn(a, b)];
    return face.Segments[SideOf(face.Vertices, a, b)];
  }

protected:
  VertexKey Append(const VertexType& vertex)
  {
    Vertices.push_back(vertex);
    Around.AddVertex();
    return VertexKey(Count(Vertices) - 1);
  }

  FaceKey Append(const FaceType& face)
  {
    const FaceKey index(Count(Faces));
    Faces.push_back(face);
    Around.AddFace();
    for (int corner = 0; corner < 3; ++corner)
    {
      Around.Link(face.Vertices[corner], index, corner);
    }
    return index;
  }

  void Reconnect(FaceKey face, int corner, VertexKey vertex)
  {
    VertexKey& current = Faces[face].Vertices[corner];
    Around.Unlink(current, face, corner);
    current = vertex;
    Around.Link(vertex, face, corner);
  }

  void Erase(FaceKey face)
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      Around.Unlink(Faces[face].Vertices[corner], face, corner);
    }
    Faces[face].Vertices.fill(None);
  }

  Table<VertexKey, VertexType> Vertices;
  Table<FaceKey, FaceType> Faces;
  Stars Around;
};

} // namespace boundedremesh
