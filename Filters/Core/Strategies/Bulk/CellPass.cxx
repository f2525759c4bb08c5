// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/CellPass.h"

#include "Editing/Sweep.h"

namespace boundedremesh
{

namespace
{

/// Per vertex of a patch that has loaded a cell: whether all its faces lie in the cell, and none of
/// them meets an excluded space.
std::vector<bool> InnerVertices(const Patch& patch, int members, const std::vector<Box>& excluded)
{
  std::vector<bool> isInner(patch.VertexTable().size(), false);
  std::fill_n(isInner.begin(), members, true);
  for (const PatchFaceId face : patch.FaceIds())
  {
    const Corners corners = patch.CornersOf(face);
    const Box bounds = BoundsOf(corners);
    const auto isMet = [&](const Box& box)
    {
      return box.intersects(bounds) &&
        box.contains(Blend(corners, ClosestWeights(box.center(), corners)));
    };
    if (const auto [a, b, c] = patch[face].Vertices;
        std::max({ a, b, c }) >= members || std::any_of(excluded.begin(), excluded.end(), isMet))
    {
      isInner[a] = isInner[b] = isInner[c] = false;
    }
  }
  return isInner;
}

bool EditCell(CellMethod& method, Transaction& transaction, const std::vector<VertexId>& members,
  const Demand& demand, Change& change)
{
  constexpr int mostAttempts = 4;
  int mends = 3 * mostAttempts;
  std::vector<Box> excluded;
  for (int attempt = 0; attempt < mostAttempts; ++attempt)
  {
    Patch& patch = transaction.Begin();
    patch.LoadAll(members);
    if (!method.Run(patch, InnerVertices(patch, Count(members), excluded)))
    {
      return false;
    }
    Verdict verdict = transaction.Check(demand, change);
    const std::vector<Violation>& violations = transaction.Refused().Violations;
    // Mending goes on while it helps.
    for (int most = demand.MostViolations - 1; verdict >= Verdict::Crossed &&
         Count(violations) <= most && mends-- > 0 && method.Mend(violations);)
    {
      most = Count(violations) / 2 + 1;
      verdict = transaction.Check(demand, change);
    }
    if (verdict == Verdict::Accepted || violations.empty() ||
      Count(violations) >= demand.MostViolations)
    {
      return verdict == Verdict::Accepted;
    }
    for (const Violation& violation : violations)
    {
      if (patch.HasFace(violation.Face))
      {
        const double side = std::sqrt(SquaredSides(patch.CornersOf(violation.Face)).minCoeff());
        const double tolerance = patch.ToleranceAt(patch[violation.Face].Vertices[0]);
        excluded.push_back(
          Widened(Box(violation.Position), (attempt + 1) * std::max(tolerance, side / 2)));
      }
    }
  }
  return false;
}

} // namespace

void EditCells(Editor& editor, const Partition& cells,
  const std::function<CellMethod&(int)>& methodOf, Demand demand)
{
  demand.MostViolations = 1000;
  Waive<FacingConstraint, SizeConstraint>(demand); // the methods watch both, step by step
  Sweeper(editor).Run(cells.Sites(), Extent::Cell,
    [&](Transaction& transaction, const Site& site, Change& change)
    {
      return EditCell(methodOf(transaction.Worker()), transaction,
        cells.Members[cells.OfVertex[site[0]]], demand, change);
    });
}

double StrayShare(
  const Reference& reference, const Vec3& a, const Vec3& b, int segment, double tolerance)
{
  const double close = reference.IsFollowedClosely(segment)
    ? reference.StrayOf(a, b, segment, tolerance).Share() / 0.9
    : 0;
  return reference.IsCrease(segment)
    ? close
    : std::max(close,
        2 * std::sqrt(reference.FarthestFromEdge(a, b, segment).SquaredDistance) / tolerance);
}

} // namespace boundedremesh
