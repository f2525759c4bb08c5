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

bool HasWallAt(const Surroundings& where, VertexId vertex, bool mustBeOpen)
{
  bool hasWall = false;
  where.Current.ForEachAround(vertex,
    [&](FaceId face, int corner)
    {
      for (const int side : { corner, Previous(corner) })
      {
        int faces = 0;
        const auto [a, b] = EndsOf(where.Current[face].Vertices, side);
        where.Current.ForEachOnEdge(a, b, [&](FaceId) { ++faces; });
        hasWall = hasWall ||
          (where.Input.IsWall(where.Current[face].Segments[side]) && (faces == 1 || !mustBeOpen));
      }
    });
  return hasWall;
}

/// The faces that are within a quarter of δ of a face, and are not joined to its surroundings.
std::vector<FaceId> FacesAcrossFrom(const Surroundings& where, FaceId face)
{
  const Mesh& mesh = where.Current;
  const double reach = where.Input.Tolerance.Global() / 4;
  const std::set<VertexId> around = VerticesAround(mesh, face);
  std::vector<FaceId> found;
  for (const FaceId other : mesh.FaceIds())
  {
    const MeshTriangle& t = mesh[other].Vertices;
    if (Widened(BoundsOf(mesh.CornersOf(face)), reach)
          .intersects(BoundsOf(mesh.CornersOf(other))) &&
      around.count(t[0]) + around.count(t[1]) + around.count(t[2]) == 0 &&
      Clearance(mesh.CornersOf(face), mesh.CornersOf(other), reach) <= reach)
    {
      found.push_back(other);
    }
  }
  return found;
}

} // namespace

std::string DescribeObstacle(
  const std::vector<FaceId>& misses, const Surroundings& where, const Options& options)
{
  const Mesh& mesh = where.Current;
  const auto sineOf = [&](FaceId face) { return SmallestSine(mesh.CornersOf(face)); };
  const FaceId worst = *std::min_element(
    misses.begin(), misses.end(), [&](FaceId a, FaceId b) { return sineOf(a) < sineOf(b); });
  const auto isOnWall = [&](FaceId face, bool mustBeOpen)
  {
    return std::any_of(mesh[face].Vertices.begin(), mesh[face].Vertices.end(),
      [&](VertexId vertex) { return HasWallAt(where, vertex, mustBeOpen); });
  };
  const std::set<VertexId> around = VerticesAround(mesh, worst);
  if (std::any_of(
        around.begin(), around.end(), [&](VertexId vertex) { return mesh[vertex].Held.Fixed; }))
  {
    return Text("A fixed boundary or frozen cells are in the way there, and they come first. Set "
                "BoundaryMode to Remesh, or freeze less.",
      options.KeepEmbeddedCells ? " If embedded cells are, turn KeepEmbeddedCells off." : "");
  }
  if (sineOf(worst) >= SineOf(Radians(options.MinimumAngle)))
  {
    return "Splitting them would make a crossing, or an angle under both MinimumAngle and the "
           "input's smallest. Lower MinimumAngle.";
  }
  const int reached = static_cast<int>(Degrees(ArcSine(sineOf(worst))));
  if (constexpr int usualAngle = 35; options.MinimumAngle > usualAngle && reached >= usualAngle - 2)
  {
    return Text(
      "That angle is more than this surface allows. Lower MinimumAngle to ", reached - 1, ".");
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
  if (where.Input.Fields.Components > 0)
  {
    return options.PreservedArrayNames.empty()
      ? "The texture is too steep there, or its seams too close, and it comes first. Turn "
        "PreserveTextureCoordinates off."
      : "Preserved values are too steep there, or their seams too close, and they come first. "
        "Raise MaximumArrayError, or preserve fewer arrays.";
  }
  const std::vector<FaceId> across = FacesAcrossFrom(where, worst);
  if (isOnWall(worst, true) &&
    std::any_of(across.begin(), across.end(), [&](FaceId face) { return isOnWall(face, true); }))
  {
    return "Two open edges lie side by side there. If that is a crack, raise WeldTolerance.";
  }
  if (options.PreventSelfIntersections && !across.empty())
  {
    return "Sheets touch, cross or lie close together there, and better triangles would make new "
           "crossings. Turn PreventSelfIntersections off.";
  }
  return isOnWall(worst, false)
    ? "Boundaries or region borders meet or run close together there, and the tolerance leaves too "
      "little room between them. Raise MaximumError, or merge narrow regions."
    : "The surface is too sharp there to be blunted within the tolerance. Raise MaximumError.";
}

} // namespace boundedremesh
