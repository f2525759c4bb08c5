// SPDX-License-Identifier: BSD-3-Clause
#include "Resume/Resume.h"

#include "Bound/Distance.h"
#include "Model/Request.h"
#include "Output/Diagnosis.h"
#include "Output/Export.h"
#include "Resume/Stage.h"
#include "Strategy.h"

namespace boundedremesh
{
namespace
{

void Connect(Shape& shape, double scale, Workers& workers)
{
  for (Vec3& point : shape.Points)
  {
    point *= scale;
  }
  shape.Connect(Incidence(Count(shape.Points), shape.Triangles), workers);
}

Shape ShapeOfGround(const Tract& tract, double scale, Workers& workers)
{
  Shape shape;
  for (const GroundPoint& point : tract.Points)
  {
    shape.Points.push_back(point.Position);
  }
  for (const GroundTriangle& triangle : tract.Triangles)
  {
    shape.Triangles.push_back(triangle.Points);
  }
  Connect(shape, scale, workers);
  return shape;
}

Shape ShapeOfFaces(const Tract& tract, double scale, Workers& workers)
{
  Shape shape;
  for (const TractVertex& vertex : tract.Vertices)
  {
    shape.Points.push_back(vertex.State.Position);
  }
  for (const TractFace& face : tract.Faces)
  {
    shape.Triangles.push_back(face.State.Vertices);
  }
  Connect(shape, scale, workers);
  return shape;
}

/// Loose triangles, to measure from.
Shape ShapeOfPieces(const Tract& tract, const Shape& ground)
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
  for (const Cover& cover : tract.Covers)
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
  Editor editor(stage.Original(), stage.MakeMesh(std::move(tract.Covers)), options, workers, monitor);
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
  monitor.ShouldStop();
  Diagnose(editor, result);
  result.AchievedError = options.Tolerance;
  return result;
}

double BoundTract(const Tract& tract, double tolerance, const std::function<bool(bool)>& agree,
  Workers& workers, Monitor& monitor)
{
  if (tract.Faces.empty())
  {
    return agree(false) ? tolerance : 0;
  }
  const double scale = std::ldexp(1.0, -std::ilogb(tolerance));
  const Shape ground = ShapeOfGround(tract, scale, workers);
  const Shape faces = ShapeOfFaces(tract, scale, workers);
  const double limit = ProvableDistance(ground.Bounds, tolerance * scale);
  if (agree(monitor.ShouldStop() || ComesClose(faces, ground, limit)))
  {
    return tolerance;
  }
  double bound = BoundOneWay(faces, ground, 0, limit, workers, monitor);
  bound = BoundOneWay(ShapeOfPieces(tract, ground), faces, bound, limit, workers, monitor);
  return std::min(tolerance, tolerance - (limit - bound) / scale);
}

} // namespace boundedremesh
