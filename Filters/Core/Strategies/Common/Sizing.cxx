// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/Sizing.h"

#include "Editing/Sweep.h"
#include "Strategies/Common/Flips.h"
#include "Strategies/Common/LongestSide.h"

namespace boundedremesh
{
namespace
{

/// Whether an edge is in a face with a fixed side so long that splitting would only crowd vertices
/// against that side.
bool IsHeldLong(const Reference& reference, const Mesh& mesh, VertexId a, VertexId b)
{
  bool isHeld = false;
  mesh.ForEachOnEdge(a, b,
    [&](FaceId index)
    {
      const Face& face = mesh[index];
      for (int side = 0; side < 3; ++side)
      {
        const double length = mesh.Length(face.Vertices[side], face.Vertices[Next(side)]);
        isHeld =
          isHeld || (reference.IsFixed(face.Segments[side]) && length > 0.99 * mesh.Length(a, b));
      }
    });
  return isHeld;
}

/// The edge itself, or where a face on it has a much longer side, the end of that side's path.
/// Splitting short sides would make ever thinner faces along a step in the limits.
MeshEdge EdgeToSplit(const Reference& reference, const Mesh& mesh, VertexId a, VertexId b)
{
  MeshEdge edge = { a, b };
  mesh.ForEachOnEdge(a, b,
    [&](FaceId face)
    {
      if (SquaredSides(mesh.CornersOf(face)).maxCoeff() > 1.2 * Square(mesh.Length(a, b)))
      {
        edge = LongestSidePathEnd(reference, mesh, face);
      }
    });
  return edge;
}

std::vector<Site> LongEdges(const Reference& reference, const Mesh& mesh)
{
  std::vector<std::pair<double, Site>> edges;
  for (const auto& [a, b] : mesh.Edges())
  {
    if (mesh.Length(a, b) > (1 - 1e-9) * SizeBetween(mesh[a], mesh[b]) &&
      !IsHeldLong(reference, mesh, a, b))
    {
      const MeshEdge edge = EdgeToSplit(reference, mesh, a, b);
      edges.emplace_back(-mesh.Length(edge[0], edge[1]), Site{ edge[0], edge[1], None });
    }
  }
  return InOrder(std::move(edges));
}

// First with the new vertex on the input and the faces around it tidied, then as a plain split,
// which leaves the surface as it is.
bool SplitEdge(Transaction& transaction, const Site& site, Change& change)
{
  Demand demand;
  demand.CrossingsMayGrow = true;
  Waive<SizeConstraint, CreaseConstraint>(demand);
  for (const bool isPlain : { false, true })
  {
    Patch& patch = transaction.Begin();
    const PatchVertexId a = patch.Load(site[0]);
    const PatchVertexId middle = patch.Split(a, patch.Load(site[1]));
    if (middle == None)
    {
      return false;
    }
    if (!isPlain)
    {
      const Reference& reference = patch.Original();
      const int segment = patch.SegmentOn(a, middle);
      const PatchVertex& vertex = patch[middle];
      patch.Move(middle,
        segment != None ? reference.OnCurve(vertex.Position, segment).Position
                        : reference.Input.Walk(vertex.Position, vertex.Foot).Position);
      FlipForAngles(patch, middle);
    }
    if (transaction.Check(demand, change) == Verdict::Accepted)
    {
      return true;
    }
  }
  return false;
}

} // namespace

void SplitLongEdges(Editor& editor)
{
  constexpr int mostRounds = 200;
  if (!editor.Original().HasSizes())
  {
    return;
  }
  Sweeper sweeper(editor);
  for (int round = 0; round < mostRounds && !editor.IsAtPointLimit(); ++round)
  {
    if (sweeper.Run(LongEdges(editor.Original(), editor.Current()), Reach::Own, SplitEdge) == 0)
    {
      break;
    }
  }
}

} // namespace boundedremesh
