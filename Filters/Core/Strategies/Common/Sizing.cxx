// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/Sizing.h"

#include "Editing/Sweep.h"
#include "Strategies/Common/Flips.h"
#include "Strategies/Common/Floor.h"
#include "Strategies/Common/LongestSide.h"
#include "Strategies/Common/SharpFaces.h"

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

std::vector<Site> LongEdges(Editor& editor)
{
  const Reference& reference = editor.Original();
  const Mesh& mesh = editor.Current();
  if (!reference.HasSizes() && mesh.Sizes.Cap == Infinity)
  {
    return {};
  }
  std::vector<std::pair<double, Site>> edges;
  const auto findEnds = [&](FaceId face, std::vector<VertexId>& ends)
  {
    for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
    {
      const auto [a, b] = EndsOf(mesh[face].Vertices, side);
      if ((mesh.Position(a) - mesh.Position(b)).squaredNorm() >
        Square((1 - 2e-9) * mesh.Sizes(SizeBetween(mesh[a], mesh[b], mesh[face].Size))))
      {
        ends.push_back(a);
      }
    }
  };
  std::vector<bool> isOnLongEdge(mesh.VertexTable().size(), false);
  for (const VertexId end : editor.Threads().Collect<VertexId>(mesh.FaceIds(), findEnds))
  {
    isOnLongEdge[end] = true;
  }
  for (const auto& [a, b] : mesh.EdgesAt([&](VertexId vertex) { return isOnLongEdge[vertex]; }))
  {
    if (mesh.Length(a, b) > (1 - 1e-9) * mesh.Sizes(SizeOf(mesh, a, b)) &&
      !IsHeldLong(reference, mesh, a, b))
    {
      const MeshEdge edge = EdgeToSplit(reference, mesh, a, b);
      edges.emplace_back(-mesh.Length(edge[0], edge[1]), Site{ edge[0], edge[1], None });
    }
  }
  return InOrder(std::move(edges));
}

// First with the new vertex on the input and the faces around it tidied, then as a plain split,
// which leaves the surface as it is. Its halves can still miss a preferred tolerance that varies,
// and then that gives way.
bool SplitEdge(Transaction& transaction, const Site& site, double floorSine, Change& change)
{
  Demand demand;
  // Bisecting a longest side at most halves an angle, which the repair makes good. Not so on a
  // fixed edge, where it could go on for ever, so even a θ of zero has a limit there of about 1°.
  const double onFixedEdge = std::max(floorSine / 2, 0.02);
  demand.Accepts = [&](const AngleChange& angles)
  {
    const double before = angles.Before.Smallest;
    return angles.After.Smallest >= std::min(before, floorSine / 4) &&
      !CrowdsFixedEdge(transaction.Scratch, std::min(before, onFixedEdge));
  };
  demand.FoldsMayGrow = true;
  Waive<SizeConstraint, CreaseConstraint>(demand);
  for (const double slack : { 0.0, 1.0, 2.0, 8.0, 512.0 })
  {
    Patch& patch = transaction.Begin();
    const PatchVertexId a = patch.Load(site[0]);
    const PatchVertexId middle = patch.Split(a, patch.Load(site[1]));
    if (middle == None)
    {
      return false;
    }
    patch.Relax(middle, slack);
    if (slack == 0)
    {
      const Reference& reference = patch.Original();
      const int segment = patch.SegmentOn(a, middle);
      const PatchVertex& vertex = patch[middle];
      patch.Move(middle,
        segment != None ? reference.OnCurve(vertex.Position, segment).Position
                        : reference.Input.Walk(vertex.Position, vertex.Foot).Position);
      FlipForAngles(patch, middle);
    }
    const Verdict verdict = transaction.Check(demand, change);
    if (verdict == Verdict::Accepted ||
      (slack > 0 && verdict != Verdict::InputTooFar && verdict != Verdict::OutputTooFar))
    {
      return verdict == Verdict::Accepted;
    }
  }
  return false;
}

} // namespace

double SizeOf(const Mesh& mesh, VertexId a, VertexId b)
{
  double size = Infinity;
  mesh.ForEachOnEdge(a, b,
    [&](FaceId face) { size = std::min(size, SizeBetween(mesh[a], mesh[b], mesh[face].Size)); });
  return size;
}

bool HasLongEdges(Editor& editor)
{
  return !LongEdges(editor).empty();
}

void SplitLongEdges(Editor& editor)
{
  constexpr int mostRounds = 200;
  const double floor = SizingFloor(editor);
  const auto split = [&](Transaction& transaction, const Site& site, Change& change)
  { return SplitEdge(transaction, site, floor, change); };
  Sweeper sweeper(editor);
  for (int round = 0; round < mostRounds && !editor.IsAtPointLimit(); ++round)
  {
    if (sweeper.Run(LongEdges(editor), Reach::Own, split) == 0)
    {
      break;
    }
  }
}

} // namespace boundedremesh
