// SPDX-License-Identifier: BSD-3-Clause
#include "Resume/Resume.h"

#include "Bound/Distance.h"
#include "Output/Diagnosis.h"
#include "Output/Export.h"
#include "Resume/Stage.h"
#include "Resume/Strategy.h"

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

/// The part of the ground that the faces answer for.
Shape ShapeOfPieces(const Mesh& mesh, const Shape& ground)
{
  Shape shape;
  shape.Points = ground.Points;
  const auto add = [&](const Piece& piece, const Vec2* corners)
  {
    if (piece.CornerCount == 0)
    {
      shape.Triangles.push_back(ground.Triangles[piece.TriangleId]);
    }
    const int first = Count(shape.Points);
    for (int i = 0; i < piece.CornerCount; ++i)
    {
      const Vec3 weights(1 - corners[i].sum(), corners[i].x(), corners[i].y());
      shape.Points.push_back(Blend(ground.CornersOf(piece.TriangleId), weights));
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

bool Resume(Tract& tract, const std::vector<bool>& locked, const Options& options, Key& nextKey,
  Workers& workers, Monitor& monitor)
{
  monitor.BeginStage(0.03);
  const bool findsFeatures = options.Method == Strategy::Extended && !monitor.ShouldStop();
  Stage stage(tract, locked, options, findsFeatures, workers);
  Editor editor(
    stage.Original(), stage.MakeMesh(std::move(tract.Covers)), options, workers, monitor);
  RunStrategy(editor);
  editor.Compact();
  stage.Store(editor.Current(), nextKey, tract);
  return editor.HasMetPointLimit();
}

Result ExportTract(const Tract& tract, const Options& options, Workers& workers, Monitor& monitor)
{
  const std::vector<bool> locked(tract.Faces.size(), false);
  Options settings = options;
  settings.PreventSelfIntersections = false; // there are no moves, so the editor needs no tree
  Stage stage(tract, locked, settings, false, workers);
  Editor editor(stage.Original(), stage.MakeMesh(tract.Covers), settings, workers, monitor);
  Result result = Export(editor);

  // The export has measured all of the ground, some of which lies under other tracts' faces.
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
