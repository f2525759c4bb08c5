// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Export.h"

#include "Editing/Diagnosis.h"
#include "Mesh/Intensity.h"
#include "Proof/Distance.h"

namespace boundedremesh
{
namespace
{

/// The input triangle under the middle of a face. Its own pieces settle which side of a thin part
/// that is.
int SourceOf(const Shape& input, const Mesh& mesh, int face)
{
  const Corners corners = mesh.CornersOf(face);
  const Vec3 middle = Centroid(corners);
  const Vec3 normal = AreaNormal(corners);
  const auto facesAlike = [&](const Foot& foot)
  { return AreaNormal(input.CornersOf(foot.TriangleId)).dot(normal) > 0; };
  Foot best = input.Walk(middle, mesh.Faces[face].Foot);
  if (facesAlike(best))
  {
    return best.TriangleId;
  }
  bool isAlike = false;
  for (const Piece& piece : mesh.Covers[face].Pieces)
  {
    const Foot foot = input.FootOn(middle, piece.TriangleId);
    const bool isClose = foot.SquaredDistance < 4; // the tolerance is below 2
    if (isClose && facesAlike(foot) && (!isAlike || foot.SquaredDistance < best.SquaredDistance))
    {
      best = foot;
      isAlike = true;
    }
  }
  return best.TriangleId;
}

/// The place of a vertex on the input as seen from one of its faces, so on that face's side of any
/// wall.
Location PlaceFrom(const Reference& reference, const Vec3& position, int start)
{
  Foot foot = reference.Input.Walk(position, start);
  if (foot.SquaredDistance > Square(reference.Tolerance.Global()))
  {
    foot = reference.Input.Nearest(position, reference.Input.Sheets[start], foot);
  }
  return { foot.TriangleId, foot.Weights };
}

/// The input point that a vertex is an unmoved copy of, or None.
int UnmovedSource(const Reference& reference, const Vertex& vertex)
{
  const bool isUnmoved = vertex.Source != None &&
    vertex.Position == reference.Round(reference.Input.Points[vertex.Source]);
  return isUnmoved ? vertex.Source : None;
}

/// Gives one place to the corners at a vertex that no wall separates.
void PlaceCorners(const Reference& reference, const Mesh& mesh, int vertex, Remeshed& result)
{
  const int unmoved = UnmovedSource(reference, mesh.Vertices[vertex]);
  const auto place = [&](int face) -> Location&
  { return result.SourceCorners[face][CornerOf(mesh.Faces[face].Vertices, vertex)]; };
  mesh.ForEachAround(vertex,
    [&](int first, int corner)
    {
      if (place(first).TriangleId != None)
      {
        return;
      }
      const auto isCornerOf = [&](int triangle)
      { return Holds(reference.Input.Triangles[triangle], unmoved); };
      Location& found = place(first) = { result.SourceTriangles[first] };
      found = isCornerOf(found.TriangleId)
        ? found
        : PlaceFrom(reference, mesh.Position(vertex), found.TriangleId);
      if (isCornerOf(found.TriangleId))
      {
        found.Weights = Vec3::Unit(CornerOf(reference.Input.Triangles[found.TriangleId], unmoved));
      }
      for (const int start : { Next(corner), Previous(corner) })
      {
        int far = mesh.Faces[first].Vertices[start];
        for (int face = first;;)
        {
          const int side = SideOf(mesh.Faces[face].Vertices, vertex, far);
          face = reference.IsWall(mesh.Faces[face].Segments[side]) ? None : mesh.Across(face, side);
          if (face == None || place(face).TriangleId != None)
          {
            break;
          }
          place(face) = place(first);
          far = TipOf(mesh.Faces[face].Vertices, vertex, far);
        }
      }
    });
}

} // namespace

Remeshed Export(Editor& editor, const Shape& covered, Report& report)
{
  editor.Compact();
  const Reference& reference = editor.Original();
  const Mesh& mesh = editor.Current();
  Workers& workers = editor.Threads();

  Remeshed result;
  Shape output;
  for (const Vertex& vertex : mesh.Vertices)
  {
    output.Points.push_back(vertex.Position);
    result.Points.emplace_back(vertex.Position / reference.Scale);
  }
  double smallestSine = 1;
  for (int face = 0; face < mesh.FaceCount(); ++face)
  {
    output.Triangles.push_back(mesh.Faces[face].Vertices);
    smallestSine = std::min(smallestSine, SmallestSine(mesh.CornersOf(face)));
  }
  report.AchievedMinimumAngle = Degrees(std::asin(smallestSine));

  result.SourceTriangles.resize(mesh.FaceCount());
  result.SourceCorners.resize(mesh.FaceCount());
  result.FeatureIntensity.resize(mesh.VertexCount());
  workers.ForSmall(mesh.FaceCount(),
    [&](int face) { result.SourceTriangles[face] = SourceOf(reference.Input, mesh, face); });
  workers.ForSmall(mesh.VertexCount(),
    [&](int vertex)
    {
      PlaceCorners(reference, mesh, vertex, result);
      result.FeatureIntensity[vertex] = IntensityAt(mesh, vertex).Combined();
    });

  double bound = reference.Tolerance.Global();
  if (!editor.Progress().ShouldStop())
  {
    output.Connect(Incidence(Count(output.Points), output.Triangles), workers);
    bound = TightenBound(reference.Input, covered, output, bound, workers, editor.Progress());
  }
  report.AchievedError = reference.Tolerance.Achieved(bound);
  Diagnose(editor, report);
  result.Triangles = std::move(output.Triangles);
  return result;
}

} // namespace boundedremesh
