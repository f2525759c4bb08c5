// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Resume.h"

#include "Distributed/SubdomainMesh.h"
#include "Editing/Diagnosis.h"
#include "Proof/Distance.h"
#include "Strategies/Strategy.h"
#include "Transfer/Export.h"

namespace boundedremesh
{
namespace
{

Shape Connected(Shape shape, Workers& workers)
{
  shape.Connect(Incidence(Count(shape.Points), shape.Triangles), workers);
  shape.NumberSheets();
  return shape;
}

Shape ShapeOfFaces(const Mesh& mesh)
{
  Shape shape;
  for (const Vertex& vertex : mesh.Vertices)
  {
    shape.Points.push_back(vertex.Position);
  }
  for (const Face& face : mesh.Faces)
  {
    shape.Triangles.push_back(face.Vertices);
  }
  return shape;
}

/// The part of the input that the faces answer for.
Shape ShapeOfPieces(const Mesh& mesh, const Shape& input)
{
  Shape shape;
  shape.Points = input.Points;
  const auto add = [&](const Piece& piece, const Vec2* corners)
  {
    if (piece.CornerCount == 0)
    {
      shape.Triangles.push_back(input.Triangles[piece.TriangleId]);
    }
    const int first = Count(shape.Points);
    for (int i = 0; i < piece.CornerCount; ++i)
    {
      const Vec3 weights(1 - corners[i].sum(), corners[i].x(), corners[i].y());
      shape.Points.push_back(Blend(input.CornersOf(piece.TriangleId), weights));
      if (i >= 2)
      {
        shape.Triangles.push_back({ first, first + i - 1, first + i });
      }
    }
  };
  for (const Cover& cover : mesh.Covers)
  {
    cover.ForEach(add);
  }
  return shape;
}

} // namespace

bool Resume(Subdomain& subdomain, const std::vector<bool>& locked, const Options& options,
  Key& nextKey, Workers& workers, Monitor& monitor)
{
  monitor.BeginStage(0.03);
  const bool findsFeatures = options.Method == Strategy::Extended && !monitor.ShouldStop();
  SubdomainMesh local(subdomain, locked, options, findsFeatures, workers);
  Editor editor(
    local.Original(), local.MakeMesh(std::move(subdomain.Covers)), options, workers, monitor);
  RunStrategy(editor);
  editor.Compact();
  local.Store(editor.Current(), nextKey, subdomain);
  return editor.HasMetPointLimit();
}

Result ExportSubdomain(
  const Subdomain& subdomain, const Options& options, Workers& workers, Monitor& monitor)
{
  const std::vector<bool> locked(subdomain.Faces.size(), false);
  Options settings = options;
  settings.PreventSelfIntersections = false; // there are no moves, so the editor needs no tree
  SubdomainMesh local(subdomain, locked, settings, false, workers);
  Editor editor(local.Original(), local.MakeMesh(subdomain.Covers), settings, workers, monitor);
  Result result = Export(editor);

  // The export has measured all of the input, some of which lies under other subdomains' faces.
  const Reference& reference = editor.Original();
  const double bound = monitor.ShouldStop()
    ? reference.Limit
    : TightenBound(Connected(ShapeOfPieces(editor.Current(), reference.Input), workers),
        Connected(ShapeOfFaces(editor.Current()), workers), reference.Limit, workers, monitor);
  result.AchievedError =
    std::min(result.AchievedError, options.Tolerance - (reference.Limit - bound) / reference.Scale);
  Diagnose(editor, result);
  return result;
}

} // namespace boundedremesh
