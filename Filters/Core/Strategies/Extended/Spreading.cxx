// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Spreading.h"

#include "Editing/Sweep.h"
#include "Strategies/Common/Sizing.h"
#include "Strategies/Extended/Spreader.h"

namespace boundedremesh
{

namespace
{

// In points of the result. Smaller cells are mostly seam, and larger ones outgrow the cache.
constexpr double FewestPoints = 300;
constexpr double SmallestCell = 1000;
constexpr double LargestCell = 5000;

/// In even lengths: edges are split singly down to this, since those on a seam must wait.
constexpr double LongestSeamEdge = 4.5;

/// The rings of finished vertices that a pass takes in around the waiting ones.
constexpr int Margin = 2;

/// In tolerances: where edges of the even length would sag by more, the input is left to single
/// moves.
constexpr double LargestSag = 2.5;

/// The points that a vertex's share of its faces is going to have.
double PointsToCome(const Mesh& mesh, VertexId vertex, const EvenLength& aim)
{
  double area = 0;
  mesh.ForEachAround(
    vertex, [&](FaceId face, int) { area += AreaNormal(mesh.CornersOf(face)).norm() / 6; });
  return area / AreaPerPoint(aim.For(mesh[vertex].Size));
}

/// Whether the surface bends so much at a side that the tolerance will set the size there.
bool IsBent(const Reference& reference, const Mesh& mesh, FaceId face, int side, double even)
{
  const FaceId other = mesh[face].Segments[side] == None ? mesh.Across(face, side) : None;
  if (other < face)
  {
    return false;
  }
  const auto [a, b] = EndsOf(mesh[face].Vertices, side);
  const double cosine = TurnCosine(mesh.Position(a), mesh.Position(b),
    mesh.Position(mesh[face].Vertices[Previous(side)]),
    mesh.Position(TipOf(mesh[other].Vertices, a, b)));
  const double width =
    (AreaNormal(mesh.CornersOf(face)).norm() + AreaNormal(mesh.CornersOf(other)).norm()) / 2 /
    mesh.Length(a, b);
  const double sag =
    std::sqrt(std::max(0.0, 2 - 2 * cosine)) * even / 4 * std::clamp(even / 2 / width, 1.0, 2.0);
  return sag > LargestSag * ToleranceBetween(reference, mesh[a], mesh[b]);
}

/// Bars the vertices where the size is set by something else, or changes quickly.
void BarUnsuited(Editor& editor, const EvenLength& aim)
{
  constexpr double steepest = 1.4;
  const Mesh& mesh = editor.Current();
  std::vector<std::uint8_t> sides(mesh.FaceTable().size(), 0);
  editor.Threads().ForSmall(mesh.FaceIds(),
    [&](FaceId face)
    {
      for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
      {
        const auto [a, b] = EndsOf(mesh[face].Vertices, side);
        const double even = aim.For(std::max(mesh[a].Size, mesh[b].Size));
        const double least = aim.For(SizeBetween(mesh[a], mesh[b], mesh[face].Size));
        const bool isBarred = even == Infinity ||
          even > least * std::max(steepest, 0.3 * mesh.Length(a, b) / least) ||
          IsBent(editor.Original(), mesh, face, side, even) ||
          mesh.Guard.Covers(mesh.CornersOf(face));
        sides[face] |= isBarred ? 1 << side : 0;
      }
    });
  for (const VertexId vertex : mesh.VertexIds())
  {
    editor.SetStage(vertex, mesh[vertex].Held.Deferred ? Stage::Barred : Stage::Waiting);
  }
  for (const FaceId face : mesh.FaceIds())
  {
    for (unsigned bits = sides[face]; bits != 0;)
    {
      for (const VertexId end : EndsOf(mesh[face].Vertices, TakeLowestBit(bits)))
      {
        editor.SetStage(end, Stage::Barred);
      }
    }
  }
}

/// The weights of the waiting vertices and of their margin; zero for the others.
std::vector<float> WorkToDo(const Mesh& mesh, const EvenLength& aim, double& waiting)
{
  std::vector<float> weights(mesh.VertexTable().size(), 0);
  std::vector<int> rings(weights.size(), None);
  std::vector<VertexId> queue;
  waiting = 0;
  for (const VertexId vertex : mesh.VertexIds())
  {
    if (mesh.HasVertex(vertex) && mesh[vertex].History.Spreading == Stage::Waiting)
    {
      rings[vertex] = 0;
      queue.push_back(vertex);
    }
  }
  for (int i = 0; i < Count(queue) && rings[queue[i]] < Margin; ++i)
  {
    Pace(i);
    mesh.ForEachAround(queue[i],
      [&](FaceId face, int)
      {
        for (const VertexId other : mesh[face].Vertices)
        {
          if (rings[other] == None)
          {
            rings[other] = rings[queue[i]] + 1;
            queue.push_back(other);
          }
        }
      });
  }
  for (const VertexId vertex : queue)
  {
    Pace(vertex);
    weights[vertex] = static_cast<float>(std::max(PointsToCome(mesh, vertex, aim), 0.1));
    waiting += rings[vertex] == 0 ? weights[vertex] : 0;
  }
  return weights;
}

/// Where many vertices are barred, the tolerance sets the size all around them too.
bool IsWorthwhile(const Mesh& mesh, const std::vector<float>& weights)
{
  int balance = 0;
  for (const VertexId vertex : mesh.VertexIds())
  {
    if (weights[vertex] > 0 && !mesh[vertex].Held.Deferred)
    {
      balance += mesh[vertex].History.Spreading == Stage::Barred ? -6 : 1;
    }
  }
  return balance > 0;
}

/// Where the proof fails it adds a point. For any other refusal it starts again, and leaves that
/// place alone.
bool SpreadCell(Spreader& spreader, Transaction& transaction, const std::vector<VertexId>& members,
  const EvenLength& aim, Change& change)
{
  constexpr int mostAttempts = 4;
  int mends = 40;
  Demand demand;
  demand.FoldsMayGrow = true;
  Waive<FacingConstraint, SizeConstraint, CreaseConstraint>(demand); // samples watch them
  std::vector<Exclusion> exclusions;
  for (int attempt = 0; attempt < mostAttempts; ++attempt)
  {
    if (!spreader.Run(transaction.Begin(), members, exclusions, aim))
    {
      return false;
    }
    Verdict verdict = transaction.Check(demand, change);
    while ((verdict == Verdict::InputTooFar || verdict == Verdict::OutputTooFar) && mends-- > 0 &&
      spreader.Mend(transaction.Refused()))
    {
      verdict = transaction.Check(demand, change);
    }
    if (verdict == Verdict::Accepted)
    {
      return true;
    }
    if (mends < 0)
    {
      break;
    }

    if (const Proposal& refused = transaction.Refused(); refused.ViolatingFace != None)
    {
      const Patch& patch = transaction.Scratch;
      exclusions.push_back(
        { refused.Violation, 2 * aim.For(patch[patch[refused.ViolatingFace].Vertices[0]].Size) });
    }
    else
    {
      break;
    }
  }
  return false;
}

} // namespace

bool Spread(Editor& editor, const EvenLength& aim)
{
  constexpr int mostPasses = 5;
  const Mesh& mesh = editor.Current();
  double expected = 0;
  for (const VertexId vertex : mesh.VertexIds())
  {
    expected += PointsToCome(mesh, vertex, aim);
  }
  if (expected < FewestPoints)
  {
    return false;
  }
  editor.Reserve(static_cast<int>(std::min(1.5 * expected, LargestTriangleCount)));
  const SizeAdjustment sizes = mesh.Sizes;
  editor.Adjust({ LongestSeamEdge * aim.ShareOfLimit, LongestSeamEdge * aim.Uniform });
  SplitLongEdges(editor);
  editor.Adjust(sizes);
  BarUnsuited(editor, aim);

  Sweeper sweeper(editor);
  std::vector<Spreader> spreaders(editor.Threads().Size());
  double before = Infinity;
  for (int pass = 0; pass < mostPasses && !editor.Progress().ShouldStop(); ++pass)
  {
    double waiting = 0;
    const std::vector<float> weights = WorkToDo(mesh, aim, waiting);
    if (waiting == 0 || waiting > 0.8 * before || (pass == 0 && !IsWorthwhile(mesh, weights)))
    {
      break;
    }
    before = waiting;
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    const double most =
      total < 2 * SmallestCell ? total : std::clamp(total / 3.99, 2 * SmallestCell, LargestCell);
    Partition cells = CutIntoCells(editor, weights, most * 1.001, pass);
    if (pass > 0)
    {
      SplitIntoIslands(mesh, cells);
    }
    sweeper.Run(cells.Sites(), Reach::Cell,
      [&](Transaction& transaction, const Site& site, Change& change)
      {
        return SpreadCell(spreaders[transaction.Worker()], transaction,
          cells.Members[cells.OfVertex[site[0]]], aim, change);
      });
  }
  editor.Tidy();
  int settled = 0;
  for (const VertexId vertex : mesh.VertexIds())
  {
    settled += static_cast<int>(mesh.HasVertex(vertex) && mesh[vertex].IsSettled());
  }
  return settled > mesh.VertexCount() / 2;
}

} // namespace boundedremesh
