// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Export.h"

#include "Editing/Diagnosis.h"
#include "Mesh/Intensity.h"
#include "Mesh/Places.h"
#include "Proof/Distance.h"

namespace boundedremesh
{
namespace
{

/// The input triangle under the middle of a face. Its own pieces settle which side of a thin part
/// that is.
InputTriangleId SourceOf(const Shape& input, const Mesh& mesh, FaceId face)
{
  const Corners corners = mesh.CornersOf(face);
  const Vec3 middle = Centroid(corners);
  const Vec3 normal = AreaNormal(corners);
  const auto facesAlike = [&](const Foot& foot)
  { return AreaNormal(input.CornersOf(foot.TriangleId)).dot(normal) > 0; };
  Foot best = input.Walk(middle, mesh[face].Foot);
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
Foot PlaceFrom(const Reference& reference, const Vec3& position, InputTriangleId start)
{
  Foot foot = reference.Input.Walk(position, start);
  if (foot.SquaredDistance > Square(reference.Tolerance.Global()))
  {
    foot = reference.Input.Nearest(position, reference.Input.Sheets[start], foot);
  }
  return foot;
}

/// Gives one place to the corners at a vertex that no wall separates, unless they have theirs.
void PlaceCorners(const Reference& reference, const Mesh& mesh, VertexId vertex, Remeshed& result)
{
  const InputPointId unmoved = UnmovedSource(reference, mesh[vertex]);
  const auto place = [&](FaceId face) -> Location&
  { return result.SourceCorners[face][CornerOf(mesh[face].Vertices, vertex)]; };
  mesh.ForEachAround(vertex,
    [&](FaceId first, int corner)
    {
      if (place(first).TriangleId != None)
      {
        return;
      }
      const auto isCornerOf = [&](InputTriangleId triangle)
      { return Holds(reference.Input.Triangles[triangle], unmoved); };
      Foot foot = { InputTriangleId(result.SourceTriangles[first]) };
      foot = isCornerOf(foot.TriangleId)
        ? foot
        : PlaceFrom(reference, mesh.Position(vertex), foot.TriangleId);
      place(first) = { foot.TriangleId,
        isCornerOf(foot.TriangleId)
          ? Vec3(Vec3::Unit(CornerOf(reference.Input.Triangles[foot.TriangleId], unmoved)))
          : foot.Weights };
      for (const int start : { Next(corner), Previous(corner) })
      {
        VertexId far = mesh[first].Vertices[start];
        for (FaceId face = first;;)
        {
          const int side = SideOf(mesh[face].Vertices, vertex, far);
          face = reference.IsWall(mesh[face].Segments[side]) ? None : mesh.Across(face, side);
          if (face == None || place(face).TriangleId != None)
          {
            break;
          }
          place(face) = place(first);
          far = TipOf(mesh[face].Vertices, vertex, far);
        }
      }
    });
}

/// How far the output is from a thin place. A hair that has swollen can still lie along one side of
/// what it became, so where the output is coarse for the place the other direction counts too.
double Departure(const Reference& reference, const Shape& output, const ThinPlace& place)
{
  const Shape& input = reference.Input;
  const double tolerance = reference.ToleranceAt(place.TriangleId, place.Position);
  const Foot foot = output.Nearest(place.Position, None);
  double square = foot.SquaredDistance;
  if (tolerance > 2 * place.Tolerance)
  {
    for (const Vec3& corner : output.CornersOf(foot.TriangleId))
    {
      square = std::max(square, input.Nearest(corner, None).SquaredDistance);
    }
  }
  return std::sqrt(square);
}

/// Tells how many points thin parts have taken, and which of them is farthest from its own
/// tolerance.
void ReportThinParts(const Reference& reference, const Mesh& mesh, const Shape& covered,
  const Shape& output, Workers& workers, Report& report)
{
  // In δ: less than this is no change of shape, even where sheets touch.
  constexpr double negligible = 0.02;
  const double delta = reference.Tolerance.Global();
  std::vector<double> distances(reference.ThinPlaces.size());
  workers.ForSmall(Count(distances),
    [&](int i) { distances[i] = Departure(reference, output, reference.ThinPlaces[i]); });
  double worst = 2;
  for (const int i : IdRange<int>{ Count(distances) })
  {
    const ThinPlace& place = reference.ThinPlaces[i];
    const double share = distances[i] / std::max(place.Tolerance, negligible * delta / 2);
    if (share > worst &&
      covered.Nearest(place.Position, None).SquaredDistance < Square(negligible * delta))
    {
      worst = share;
      Vec3::Map(report.GaveWayAt.emplace().data()) = place.Position / reference.Scale;
    }
  }
  const auto isOnThinPart = [&](const Vertex& vertex)
  {
    return ToleranceAt(reference, vertex) <
      std::min(delta, reference.AskedLengthOn(vertex.Foot) / 12) / 2;
  };
  const auto count = reference.ThinPlaces.empty()
    ? 0
    : std::count_if(mesh.VertexTable().begin(), mesh.VertexTable().end(), isOnThinPart);
  report.ShareOnThinParts = static_cast<double>(count) / mesh.VertexCount();
}

void ReportDistances(Editor& editor, const Shape& covered, Report& report)
{
  const Reference& reference = editor.Original();
  const Mesh& mesh = editor.Current();
  double bound = reference.Tolerance.Global();
  if (!editor.Progress().ShouldStop())
  {
    Shape output;
    output.Points.reserve(mesh.VertexCount());
    output.Triangles.reserve(mesh.FaceCount());
    for (const VertexId vertex : mesh.VertexIds())
    {
      output.Points.push_back(mesh.Position(vertex));
    }
    for (const FaceId face : mesh.FaceIds())
    {
      output.Triangles.push_back(AsIds<InputPointId>(mesh[face].Vertices));
    }
    output.Connect(Incidence(Count(output.Points), output.Triangles), editor.Threads());
    ReportThinParts(reference, mesh, covered, output, editor.Threads(), report);
    bound =
      TightenBound(reference.Input, covered, output, bound, editor.Threads(), editor.Progress());
  }
  report.AchievedError = reference.Tolerance.Achieved(bound);
}

} // namespace

Remeshed Export(Editor& editor, const Shape& covered, Report& report)
{
  editor.Finish();
  const Reference& reference = editor.Original();
  const Mesh& mesh = editor.Current();
  Workers& workers = editor.Threads();

  // In this order each step can use the memory that the one before has freed.
  Remeshed result;
  result.SourceTriangles.resize(mesh.FaceCount());
  workers.ForSmall(mesh.FaceIds(),
    [&](FaceId face) { result.SourceTriangles[face] = SourceOf(reference.Input, mesh, face); });
  editor.DropProofs();
  ReportDistances(editor, covered, report);

  result.Points.reserve(mesh.VertexCount());
  for (const Vertex& vertex : mesh.VertexTable())
  {
    result.Points.emplace_back(vertex.Position / reference.Scale);
  }
  double smallestSine = 1;
  result.Triangles.reserve(mesh.FaceCount());
  for (const FaceId face : mesh.FaceIds())
  {
    result.Triangles.push_back(AsIds<int>(mesh[face].Vertices));
    smallestSine = std::min(smallestSine, SmallestSine(mesh.CornersOf(face)));
    for (int side = 0; side < 3; ++side)
    {
      const MeshEdge ends = EndsOf(mesh[face].Vertices, side);
      if (const int segment = mesh[face].Segments[side];
          reference.IsEmbedded(segment) && mesh.FaceOn(ends[0], ends[1]) == face)
      {
        result.Embedded.push_back({ AsIds<int>(ends), reference.Lines.Segments[segment].Run });
      }
    }
  }
  report.AchievedMinimumAngle = Degrees(ArcSine(smallestSine));

  Grow(result.SourceCorners, mesh.FaceCount());
  result.FeatureIntensity.resize(mesh.VertexCount());
  workers.ForSmall(IdRange<FaceId>{ reference.Fields.Components > 0 ? mesh.FaceCount() : 0 },
    [&](FaceId face)
    {
      for (int corner = 0; corner < 3; ++corner)
      {
        result.SourceCorners[face][corner] =
          PlaceOfValues(reference, mesh[mesh[face].Vertices[corner]], mesh[face].Foot);
      }
    });
  workers.ForSmall(mesh.VertexIds(),
    [&](VertexId vertex)
    {
      PlaceCorners(reference, mesh, vertex, result);
      if (editor.Settings().GenerateQualityArrays)
      {
        result.FeatureIntensity[vertex] = IntensityAt(mesh, vertex).Combined();
      }
    });
  Diagnose(editor, report);
  return result;
}

} // namespace boundedremesh
