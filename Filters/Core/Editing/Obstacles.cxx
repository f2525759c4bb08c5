// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Obstacles.h"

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

/// Whether walls cut the surroundings of a vertex into so many sectors that one must be under θ.
bool IsCrowded(const Surroundings& where, VertexId vertex, double angle)
{
  int sides = 0;
  where.Current.ForEachAround(vertex,
    [&](FaceId face, int corner)
    {
      const std::array<int, 3>& segments = where.Current[face].Segments;
      sides += (where.Input.IsWall(segments[corner]) ? 1 : 0) +
        (where.Input.IsWall(segments[Previous(corner)]) ? 1 : 0);
    });
  return sides * angle > 2 * 360;
}

/// The verdicts that have stopped moves which would have improved a face.
unsigned RefusalsAt(const Mesh& mesh, FaceId face)
{
  const auto [a, b, c] = mesh.VerticesOf(face);
  return a.Conceded.Refusals | b.Conceded.Refusals | c.Conceded.Refusals;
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
  const std::string walls = "Boundaries, region borders or seams meet or run close together there. "
                            "Merge narrow regions. Or else: " +
    lower;
  std::string values =
    "Preserved values are too steep there, or their seams too close, and they come first. " +
    std::string(options.PreservedArrayNames.empty() ? "Turn PreserveTextureCoordinates off."
                                                    : "Preserve fewer arrays.");
  for (const VertexId vertex : around)
  {
    if (IsCrowded(where, vertex, options.MinimumAngle))
    {
      return mesh[vertex].Held.OnSeam ? values : walls;
    }
  }
  if (options.Strategy == Strategy::Published)
  {
    return "No move of a single vertex improves them. Set Strategy to Extended.";
  }
  const auto wasRefused = [&](Verdict verdict)
  { return (RefusalsAt(mesh, worst) & BitOf(verdict)) != 0; };
  if (wasRefused(Verdict::ValuesDiffer))
  {
    return values;
  }
  // No check sees this one: it keeps the moves from being found.
  if (options.PointsOnSurface &&
    std::any_of(around.begin(), around.end(),
      [&](VertexId id)
      {
        return mesh[id].Conceded.Features > Freedom::Held || mesh[id].Held.Corner ||
          mesh[id].Held.Joint;
      }))
  {
    return "The surface is too sharp there for points that lie on it, which comes first. Turn "
           "PointsOnSurface off.";
  }
  if (wasRefused(Verdict::Crossed))
  {
    return "Sheets touch, cross or lie close together there, and better triangles would make new "
           "crossings. Turn PreventSelfIntersections off.";
  }
  if (wasRefused(Verdict::TooLong))
  {
    return "Better triangles would have edges over their limit, which comes first. Raise the limit "
           "there. Or else: " +
      lower;
  }
  const bool isLocal =
    where.Input.Tolerance.LargestOn(mesh[worst].Foot) < where.Input.Tolerance.Global();
  return IsOnWall(where, worst) ? walls
                                : Text("The surface is too sharp there to be blunted within ",
                                    isLocal ? "the error array's" : "the", " tolerance. ", lower);
}

} // namespace boundedremesh
