// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Phases.h"
#include "Strategies/Published/Queue.h"

namespace boundedremesh
{
namespace
{

/// Both halfedges of an edge collapse alike, so one stands for all: that of the lowest face.
void QueueSides(const Mesh& mesh, FaceId face, DynamicQueue& queue)
{
  for (int side = 0; side < 3; ++side)
  {
    const MeshEdge edge = EndsOf(mesh[face].Vertices, side);
    const FaceId owner = mesh.FaceOn(edge[0], edge[1]);
    if (owner != face)
    {
      queue.Remove(3 * face + side);
    }
    queue.Set(
      3 * owner + SideOf(mesh[owner].Vertices, edge[0], edge[1]), CollapsePriority(mesh, edge));
  }
}

} // namespace

double CollapsePriority(const Mesh& mesh, const MeshEdge& edge)
{
  const Vec3& a = mesh.Position(edge[0]);
  const Vec3& b = mesh.Position(edge[1]);
  double angles = 0;
  int faces = 0;
  mesh.ForEachOnEdge(edge[0], edge[1],
    [&](FaceId face)
    {
      const Vec3& tip = mesh.Position(TipOf(mesh[face].Vertices, edge[0], edge[1]));
      angles += AngleBetween(a - tip, b - tip);
      ++faces;
    });
  return (a - b).norm() * angles / faces;
}

void InitialMeshSimplification(Operators& operators, double floorSine, std::int64_t enough)
{
  const Mesh& mesh = operators.Target.Current();
  Monitor& monitor = operators.Target.Progress();
  Demand demand;
  demand.Accepts = [floorSine](const AngleChange& angles)
  { return angles.After.Smallest >= std::min(floorSine, angles.Before.Smallest); };

  DynamicQueue queue;
  for (const FaceId face : mesh.FaceIds())
  {
    if (mesh.HasFace(face) && !monitor.ShouldStop())
    {
      QueueSides(mesh, face, queue);
    }
  }
  const double initial = queue.Size();
  while (!queue.IsEmpty() && mesh.VertexCount() > enough && !monitor.ShouldStop())
  {
    const int halfedge = queue.Pop();
    const FaceId face(halfedge / 3);
    if (mesh.HasFace(face) &&
      operators.CollapseAndRelocate(EndsOf(mesh[face].Vertices, halfedge % 3), demand))
    {
      for (const auto& changed : operators.LastChange().NewFaces())
      {
        QueueSides(mesh, changed.first, queue);
      }
    }
    monitor.Advance(1 - std::sqrt(queue.Size() / initial));
  }
}

} // namespace boundedremesh
