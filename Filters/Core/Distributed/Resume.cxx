// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Resume.h"

#include "Distributed/SubdomainMesh.h"
#include "Strategies/Strategy.h"
#include "Transfer/Export.h"

namespace boundedremesh
{
namespace
{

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
      shape.Points.push_back(Blend(input.CornersOf(piece.TriangleId), WeightsOf(corners[i])));
      if (i >= 2)
      {
        shape.Triangles.push_back(AsIds<InputPointId>(Triangle{ first, first + i - 1, first + i }));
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

bool Resume(Subdomain& subdomain, const std::vector<bool>& locked, const Request& request,
  Key& nextKey, Monitor& monitor)
{
  Workers workers(request.Settings.NumberOfThreads);
  monitor.BeginStage(0.03);
  SubdomainMesh local(subdomain, locked, request, workers);
  PrepareForStrategy(local.Original(), request.Settings, workers, monitor);
  Editor editor(local.Original(), local.MakeMesh(std::move(subdomain.Covers)), request.Settings,
    workers, monitor);
  RunStrategy(editor, false);
  editor.Finish();
  local.Store(editor.Current(), nextKey, subdomain);
  return editor.HasMetPointLimit();
}

Remeshed ExportSubdomain(
  const Subdomain& subdomain, Request request, Monitor& monitor, Report& report)
{
  Workers workers(request.Settings.NumberOfThreads);
  const std::vector<bool> locked(subdomain.Faces.size(), false);
  request.Settings.PreventSelfIntersections =
    false; // there are no moves, so the editor needs no tree
  SubdomainMesh local(subdomain, locked, request, workers);
  ChooseLocalTolerance(local.Original(), request.Settings, workers, monitor);
  Editor editor(
    local.Original(), local.MakeMesh(subdomain.Covers), request.Settings, workers, monitor);
  Shape covered = ShapeOfPieces(editor.Current(), local.Original().Input);
  covered.Connect(Incidence(Count(covered.Points), covered.Triangles), workers);
  return Export(editor, covered, report);
}

} // namespace boundedremesh
