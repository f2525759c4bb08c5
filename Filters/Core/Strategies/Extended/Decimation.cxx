// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Decimation.h"

#include "Editing/Sweep.h"
#include "Geometry/SpatialOrder.h"
#include "Strategies/Extended/Decimator.h"

#include <map>

namespace boundedremesh
{
namespace
{

struct Cells
{
  std::vector<std::vector<VertexId>> Members;
  std::vector<int> OfVertex;
};

/// The quadric error allowed, in tolerances. The largest distance is about twice that error, and
/// the share falls each time that a cell fails.
constexpr double QuadricTolerance = 0.45;
constexpr double Retreat = 0.7;

/// Passes go on while they leave no more than this share of the vertices.
constexpr double Worthwhile = 0.7;

/// Cuts the vertices into compact cells, along axes that differ from pass to pass. A cell lies on
/// one part, since `PassageConstraint` lets a move change only one.
Cells CutIntoCells(Editor& editor, int pass)
{
  const Mesh& mesh = editor.Current();
  const int size = std::clamp(mesh.VertexCount() / 12, 128, 1024);
  const Eigen::Matrix3d turn = Rotation(Vec3(2, 3, 6) / 7, 0.9, pass);
  const Vec3 origin = editor.Original().Input.Bounds.center();
  std::vector<PlacedItem> items;
  items.reserve(mesh.VertexCount());
  for (const VertexId vertex : mesh.VertexIds())
  {
    if (mesh.HasVertex(vertex))
    {
      items.push_back({ (turn * (mesh.Position(vertex) - origin)).cast<float>(), vertex });
    }
  }
  OrderInSpace(items, size, editor.Threads());
  Cells cells;
  std::map<std::pair<int, int>, int> numbers;
  cells.OfVertex.assign(mesh.VertexTable().size(), None);
  for (int i = 0; i < Count(items); ++i)
  {
    const VertexId vertex(items[i].Item);
    const int part = editor.Original().Parts.PartOf[mesh[vertex].Foot];
    const int cell = numbers.try_emplace({ i / size, part }, Count(cells.Members)).first->second;
    cells.Members.resize(numbers.size());
    cells.Members[cell].push_back(vertex);
    cells.OfVertex[vertex] = cell;
  }
  return cells;
}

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
    const Verdict verdict = transaction.Check(demand, change);
    if (verdict == Verdict::Accepted)
    {
      return true;
    }
    const Proposal& refused = transaction.Refused();
    if (refused.ViolatingFace != None)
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
    const Cells cells = CutIntoCells(editor, pass);
    std::vector<Site> sites;
    for (const std::vector<VertexId>& members : cells.Members)
    {
      sites.push_back({ members[0], None, None });
    }
    sweeper.Run(sites, Reach::Cell,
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
