// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Decimation.h"

#include "Editing/Sweep.h"
#include "Strategies/Extended/Decimator.h"

namespace boundedremesh
{
namespace
{

/// The quadric error allowed, in tolerances. The largest distance is about twice that error, and
/// the share falls each time that a cell fails.
constexpr double QuadricTolerance = 0.45;
constexpr double Retreat = 0.7;

/// Passes go on while they leave no more than this share of the vertices.
constexpr double Worthwhile = 0.7;

/// Decimates a cell. Where the checks fail it starts again and leaves that place alone.
bool DecimateCell(Decimator& decimator, Transaction& transaction,
  const std::vector<VertexId>& members, double floorSine, Change& change)
{
  constexpr int mostAttempts = 4;
  Demand demand;
  Waive<FacingConstraint, SizeConstraint>(demand); // the decimator watches both, step by step
  std::vector<Exclusion> exclusions;
  double tolerance = QuadricTolerance;
  for (int attempt = 0; attempt < mostAttempts; ++attempt, tolerance *= Retreat)
  {
    Patch& patch = transaction.Begin();
    if (decimator.Run(patch, members, exclusions, tolerance, floorSine) <= Count(members) / 16)
    {
      return false;
    }
    if (transaction.Check(demand, change) == Verdict::Accepted)
    {
      return true;
    }
    if (const Proposal& refused = transaction.Refused(); refused.ViolatingFace != None)
    {
      const Corners corners = patch.CornersOf(refused.ViolatingFace);
      exclusions.push_back(
        { refused.Violation, 0.7 * std::sqrt(SquaredSides(corners).maxCoeff()) });
    }
  }
  return false;
}

} // namespace

void Decimate(Editor& editor, double floorSine)
{
  Sweeper sweeper(editor);
  std::vector<Decimator> decimators(editor.Threads().Size());
  for (int pass = 0; !editor.Progress().ShouldStop(); ++pass)
  {
    const int before = editor.Current().VertexCount();
    Partition cells =
      CutIntoCells(editor, std::vector<float>(editor.Current().VertexTable().size(), 1),
        std::clamp(before / 9, 170, 1400), pass);
    JoinHollowCells(editor.Current(), cells);
    sweeper.Run(cells.Sites(), Reach::Cell,
      [&](Transaction& transaction, const Site& site, Change& change)
      {
        return DecimateCell(decimators[transaction.Worker()], transaction,
          cells.Members[cells.OfVertex[site[0]]], floorSine, change);
      });
    if (editor.Progress().ShouldStop())
    {
      break;
    }
    editor.Compact();
    if (editor.Current().VertexCount() >= Worthwhile * before)
    {
      break;
    }
  }
}

} // namespace boundedremesh
