// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Obstacles.h"

#include "Geometry/Meetings.h"

#include <set>

namespace boundedremesh
{

namespace
{

/// The vertices of a face and their neighbours.
std::set<VertexId> VerticesAround(const Mesh& mesh, FaceId face)
{
  std::set<VertexId> vertices;
  for (const VertexId vertex : mesh[face].Vertices)
  {
    mesh.ForEachAround(vertex,
      [&](FaceId other, int)
      { vertices.insert(mesh[other].Vertices.begin(), mesh[other].Vertices.end()); });
  }
  return vertices;
}

bool IsOnWall(const Surroundings& where, FaceId face)
{
  bool isOnWall = false;
  for (const VertexId vertex : where.Current[face].Vertices)
  {
    where.Current.ForEachAround(vertex,
      [&](FaceId other, int corner)
      { isOnWall = isOnWall || where.Input.IsWall(where.Current[other].Segments[corner]); });
  }
  return isOnWall;
}

/// Whether a face is within a quarter of δ of one that is not joined to its surroundings.
bool IsHemmedIn(const Surroundings& where, FaceId face)
{
  const Mesh& mesh = where.Current;
  const double reach = where.Input.Tolerance.Global() / 4;
  const std::set<VertexId> around = VerticesAround(mesh, face);

  for (const FaceId other : mesh.FaceIds())
  {
    const MeshTriangle& t = mesh[other].Vertices;
    if (Widened(BoundsOf(mesh.CornersOf(face)), reach)
          .intersects(BoundsOf(mesh.CornersOf(other))) &&
      around.count(t[0]) + around.count(t[1]) + around.count(t[2]) == 0 &&
      Clearance(mesh.CornersOf(face), mesh.CornersOf(other), reach) <= reach)
    {
      return true;
    }
  }
  return false;
}

} // namespace

std::string DescribeObstacle(
  const std::vector<FaceId>& misses, const Surroundings& where, const Options& options)
{
  const Mesh& mesh = where.Current;
  const auto sineOf = [&](FaceId face) { return SmallestSine(mesh.CornersOf(face)); };
  const FaceId worst = *std::min_element(
    misses.begin(), misses.end(), [&](FaceId a, FaceId b) { return sineOf(a) < sineOf(b); });
  const bool isSharp = sineOf(worst) < SineOf(Radians(options.MinimumAngle));
  const auto isFixed = [](const Vertex& vertex) { return vertex.Held.Fixed; };
  const std::set<VertexId> around = VerticesAround(mesh, worst);
  // A long fixed edge keeps edges long for some way.
  if (isSharp
      ? std::any_of(around.begin(), around.end(), [&](VertexId id) { return isFixed(mesh[id]); })
      : std::any_of(mesh.VertexTable().begin(), mesh.VertexTable().end(), isFixed))
  {
    return Text("A fixed boundary or frozen cells are in the way there, and they come first. Set "
                "BoundaryMode to Remesh, or freeze less.",
      options.KeepEmbeddedCells ? " If embedded cells are, turn KeepEmbeddedCells off." : "");
  }
  if (!isSharp)
  {
    return "Splitting them would make a crossing, or an angle under both MinimumAngle and the "
           "input's smallest. Raise the limit there.";
  }
  const int reached = static_cast<int>(Degrees(ArcSine(sineOf(worst))));
  const std::string lower = Text("Lower MinimumAngle to ", std::max(0, reached - 1), ".");
  if (constexpr int usualAngle = 35; options.MinimumAngle > usualAngle && reached >= usualAngle - 2)
  {
    return "That angle is more than this surface allows. " + lower;
  }
  if (options.Strategy == Strategy::Published)
  {
    return "No move of a single vertex improves them. Set Strategy to Extended.";
  }
  if (options.PointsOnSurface)
  {
    return "The surface is too sharp there for points that lie on it, which comes first. Turn "
           "PointsOnSurface off.";
  }
  if (!options.PreservedArrayNames.empty())
  {
    return "Preserved values are too steep there, or their seams too close, and they come first. "
           "Preserve fewer arrays.";
  }
  const auto isJoint = [&](VertexId vertex) { return mesh[vertex].Held.Joint; };
  if (options.PreventSelfIntersections && IsHemmedIn(where, worst) &&
    std::none_of(around.begin(), around.end(), isJoint))
  {
    return "Sheets touch, cross or lie close together there, and better triangles would make new "
           "crossings. Turn PreventSelfIntersections off.";
  }
  return IsOnWall(where, worst)
    ? "Boundaries, region borders or seams meet or run close together there. Merge narrow regions. "
      "Or else: " +
      lower
    : Text("The surface", where.Input.Fields.Components > 0 ? " or its texture" : "",
        " is too sharp there to be blunted within the tolerance. ", lower);
}

} // namespace boundedremesh
