// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/LongEdges.h"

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

/// The edges to split so that none is over `longest(a, b, size)`, longest first.
template <typename Longest>
std::vector<Site> LongEdges(Editor& editor, const Longest& longest)
{
  using Entry = std::pair<double, Site>;
  const Mesh& mesh = editor.Current();
  std::vector<Entry> edges = editor.Threads().Collect<Entry>(mesh.FaceIds(),
    [&](FaceId face, std::vector<Entry>& found)
    {
      for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
      {
        const auto [a, b] = EndsOf(mesh[face].Vertices, side);
        if (mesh.Length(a, b) > (1 - 1e-9) * longest(mesh[a], mesh[b], mesh[face].Size) &&
          !IsHeldLong(editor.Original(), mesh, a, b))
        {
          const auto [c, d] = EdgeToSplit(editor.Original(), mesh, a, b);
          found.emplace_back(-mesh.Length(c, d), Site{ std::min(c, d), std::max(c, d), None });
        }
      }
    });
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return InOrder(std::move(edges));
}

// First with the new vertex on the input and the faces around it tidied, then as a plain split,
// which leaves the surface as it is. Its halves can still miss a preferred tolerance that varies,
// and then that gives way.
bool SplitEdge(Mover& mover, const Site& site, double floorSine, Change& change)
{
  Terms terms;
  // Bisecting a longest side at most halves an angle, which the repair makes good. Not so on a
  // fixed edge, where it could go on for ever, so even a θ of zero has a limit there of about 1°.
  const double onFixedEdge = std::max(floorSine / 2, 0.02);
  terms.Demanded.Accepts = [&](const AngleChange& angles)
  {
    const double before = angles.Before.Smallest;
    return angles.After.Smallest >= std::min(before, floorSine / 4) &&
      !CrowdsFixedEdge(mover.Edited(), std::min(before, onFixedEdge));
  };
  terms.Demanded.FoldsMayGrow = true;
  Waive<SizeConstraint, CurveConstraint>(terms.Demanded);
  terms.Placed = Placing::OnInput;
  if (mover.Try({ Edit::Split, site }, terms, change))
  {
    return true;
  }
  terms.Placed = Placing::InPlace;
  terms.Flipped = Flips::Never;
  for (const double slack : { 1, 4, 512 })
  {
    terms.Slack = slack;
    if (mover.Try({ Edit::Split, site }, terms, change))
    {
      return true;
    }
  }
  return false;
}

template <typename Longest>
void SplitUntilUnder(Search& search, const Longest& longest)
{
  constexpr int mostRounds = 200;
  Editor& editor = search.Target;
  const double floor = SizingFloor(editor);
  const auto split = [&](Mover& mover, const Site& site, Change& change)
  { return SplitEdge(mover, site, floor, change); };
  for (int round = 0; round < mostRounds && editor.Sizes().IsAsked() && !editor.IsAtPointLimit();
       ++round)
  {
    if (search.Sweep(LongEdges(editor, longest), Extent::Own, split) == 0)
    {
      break;
    }
  }
}

auto LimitsOf(const SizeField& sizes)
{
  return [&sizes](const Vertex& a, const Vertex& b, double size)
  { return sizes.Longest(a, b, size); };
}

} // namespace

bool HasLongEdges(Editor& editor)
{
  return editor.Sizes().HasLimits() && !LongEdges(editor, LimitsOf(editor.Sizes())).empty();
}

void SplitLongEdges(Search& search)
{
  SplitUntilUnder(search, LimitsOf(search.Target.Sizes()));
}

void SplitEdgesOver(Search& search, double ratio)
{
  const SizeField& sizes = search.Target.Sizes();
  SplitUntilUnder(search,
    [&](const Vertex& a, const Vertex& b, double size)
    { return ratio * sizes.Wanted(a, b, size); });
}

} // namespace boundedremesh
