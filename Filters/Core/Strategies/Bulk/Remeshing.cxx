// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/Remeshing.h"

#include "Strategies/Bulk/CellRemesher.h"
#include "Strategies/Common/LongEdges.h"
#include "Strategies/Common/SharpFaces.h"

namespace boundedremesh
{

namespace
{

/// The vertices where the surface bends so much that the tolerance sets the size. Search makes far
/// better use of that than plain passes do, so they are left to it.
std::vector<bool> FindRough(Editor& editor)
{
  const Mesh& mesh = editor.Current();
  const auto findEdges = [&](FaceId face, std::vector<MeshEdge>& edges)
  {
    for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
    {
      const auto [a, b] = EndsOf(mesh[face].Vertices, side);
      const FaceId other =
        a < b && mesh[face].Segments[side] == None ? mesh.Across(face, side) : None;
      if (other != None)
      {
        const double cosine = TurnCosine(mesh.Position(a), mesh.Position(b),
          mesh.Position(TipOf(mesh[face].Vertices, a, b)),
          mesh.Position(TipOf(mesh[other].Vertices, a, b)));
        const double width = std::min(AreaNormal(mesh.CornersOf(face)).norm(),
                               AreaNormal(mesh.CornersOf(other)).norm()) /
          mesh.Length(a, b);
        const double length = std::min(editor.Sizes().Wanted(mesh[a], mesh[b]), 0.75 * width);
        const double sag = std::sqrt(std::max(0.0, 2 - 2 * cosine)) * length / 4;
        if (sag > ToleranceBetween(editor.Original(), mesh[a], mesh[b]) / 2)
        {
          edges.push_back({ a, b });
        }
      }
    }
  };
  std::vector<bool> isRough(mesh.VertexTable().size(), false);
  for (const auto& [a, b] : editor.Threads().Collect<MeshEdge>(mesh.FaceIds(), findEdges))
  {
    isRough[a] = isRough[b] = true;
  }
  return isRough;
}

/// Of the others, those on a sliver or on an edge that the size field sets.
std::vector<bool> FindDue(const Editor& editor, const std::vector<bool>& isRough)
{
  const Mesh& mesh = editor.Current();
  const double sliver = SineFor(std::min(editor.Settings().MinimumAngle, 20.0));
  std::vector<bool> isDue(mesh.VertexTable().size(), false);
  for (const FaceId face : mesh.FaceIds())
  {
    if (!mesh.HasFace(face) || mesh.Guard.Covers(mesh.CornersOf(face)))
    {
      continue;
    }
    const bool isSliver = OpenSine(editor.Original(), mesh, face) < sliver;
    for (int side = 0; side < 3; ++side)
    {
      const auto [a, b] = EndsOf(mesh[face].Vertices, side);
      const bool isSet =
        mesh.Length(a, b) > 0.9 * editor.Sizes().Wanted(mesh[a], mesh[b], mesh[face].Size);
      if (isSliver || (isSet && !(mesh[a].Held.Deferred || mesh[b].Held.Deferred)))
      {
        isDue[a] = !isRough[a];
        isDue[b] = !isRough[b];
      }
    }
  }
  return isDue;
}

/// The points that the due vertices, and the two rings around them, are going to make; zero
/// elsewhere.
std::vector<float> WeighWork(const Editor& editor, const std::vector<bool>& isDue)
{
  const Mesh& mesh = editor.Current();
  std::vector<float> weights(mesh.VertexTable().size(), 0);
  std::vector<VertexId> taken;
  const auto take = [&](VertexId vertex)
  {
    double area = 0;
    mesh.ForEachAround(
      vertex, [&](FaceId face, int) { area += AreaNormal(mesh.CornersOf(face)).norm() / 6; });
    // The mesh there is at most a few times too coarse, however small the size at one point.
    weights[vertex] = static_cast<float>(
      std::clamp(area / AreaPerPoint(editor.Sizes().Wanted(mesh[vertex])), 0.25, 40.0));
    taken.push_back(vertex);
  };
  for (const VertexId vertex : IdRange<VertexId>{ Count(isDue) })
  {
    if (isDue[vertex] && mesh.HasVertex(vertex))
    {
      take(vertex);
    }
  }
  for (int ring = 0, next = 0; ring < 2; ++ring)
  {
    for (const int end = Count(taken); next < end; ++next)
    {
      Pace(next);
      mesh.ForEachAround(taken[next],
        [&](FaceId face, int)
        {
          for (const VertexId other : mesh[face].Vertices)
          {
            if (weights[other] == 0)
            {
              take(other);
            }
          }
        });
    }
  }
  return weights;
}

/// Cuts the work into cells, and leaves out those with so little of it that single moves do better.
Partition CellsFor(Editor& editor, const std::vector<bool>& isDue, int pass)
{
  // In points of the result. Smaller cells are mostly seam, and larger ones outgrow the cache.
  constexpr double smallest = 2000;
  constexpr double largest = 5000;
  const std::vector<float> weights = WeighWork(editor, isDue);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  editor.Reserve(static_cast<int>(std::min(1.5 * total, LargestTriangleCount)));
  Partition cells =
    CutIntoCells(editor, weights, std::clamp(total / 3.99, smallest, largest), pass);
  JoinHollowCells(editor.Current(), cells);
  SplitIntoIslands(editor.Current(), cells);
  for (std::vector<VertexId>& members : cells.Members)
  {
    const auto due = std::count_if(
      members.begin(), members.end(), [&](VertexId v) { return v < Count(isDue) && isDue[v]; });
    members.resize(due < std::max(8, Count(members) / 7) ? 0 : members.size());
  }
  return cells;
}

/// Further passes take the seams between cells, and the cells that failed. True if nearly all
/// that was due is done.
bool RemeshCells(Editor& editor)
{
  constexpr int mostPasses = 5;
  const Mesh& mesh = editor.Current();
  const double grading = SteepestGrading(SineFor(std::max(editor.Settings().MinimumAngle, 25.0)));
  const std::vector<bool> isRough = FindRough(editor);
  std::vector<CellRemesher> remeshers(
    editor.Threads().Size(), CellRemesher(editor, grading, isRough));
  Demand demand;
  demand.FoldsMayGrow = true;
  Waive<CurveConstraint>(demand); // samples watch the curves
  std::vector<bool> isDue = FindDue(editor, isRough);
  const auto initial = std::count(isDue.begin(), isDue.end(), true);
  auto left = initial;
  for (int pass = 0; pass < mostPasses && left > 0 && !editor.Progress().ShouldStop(); ++pass)
  {
    const Partition cells = CellsFor(editor, isDue, pass);
    std::vector<bool> isOnSeam(mesh.VertexTable().size(), false);
    for (const FaceId face : mesh.FaceIds())
    {
      if (const auto [a, b, c] = mesh[face].Vertices; a != None &&
          (cells.OfVertex[a] != cells.OfVertex[b] || cells.OfVertex[a] != cells.OfVertex[c]))
      {
        isOnSeam[a] = isOnSeam[b] = isOnSeam[c] = true;
      }
    }
    const std::int64_t start = editor.Time();
    EditCells(
      editor, cells, [&](int worker) -> CellMethod& { return remeshers[worker]; }, demand);
    for (const VertexId vertex : IdRange<VertexId>{ Count(isDue) })
    {
      isDue[vertex] = isDue[vertex] && mesh.HasVertex(vertex) &&
        (isOnSeam[vertex] || editor.TimeOf(vertex) <= start);
    }
    const auto before = std::exchange(left, std::count(isDue.begin(), isDue.end(), true));
    if (5 * left > 4 * before)
    {
      break;
    }
  }
  editor.Tidy();
  return 4 * left < initial;
}

/// By how much the longest edge is longer than wanted.
double LargestRatio(const Mesh& mesh, const SizeField& sizes)
{
  double largest = 1;
  for (const auto& [a, b] : mesh.Edges())
  {
    largest = std::max(largest, sizes.RatioOf(mesh, a, b));
  }
  return largest;
}

} // namespace

bool RemeshInBulk(Search& search)
{
  constexpr int mostTries = 3;
  // In wanted lengths. Edges between cells must wait, so they should not be far too long.
  constexpr double longestSeamEdge = 4.5;
  Editor& editor = search.Target;
  const Mesh& mesh = editor.Current();
  SizeField& sizes = editor.Sizes();
  const auto limit = static_cast<double>(editor.Settings().MaximumNumberOfPoints);
  bool isDone = false;
  for (int tries = 1; !editor.Progress().ShouldStop(); ++tries)
  {
    SplitEdgesOver(search, longestSeamEdge);
    isDone = !editor.IsAtPointLimit() && RemeshCells(editor);
    if (sizes.HasLimits() && limit > 0 &&
      (editor.HasMetPointLimit() || mesh.VertexCount() > 1.1 * limit) &&
      (sizes.TakeSurvey(mesh).Points > mesh.VertexCount() / 2.0 || LargestRatio(mesh, sizes) > 2))
    {
      sizes.YieldToPointLimit(editor.HasMetPointLimit() ? LargestRatio(mesh, sizes) : 1);
    }

    const auto aim = static_cast<double>(sizes.CountAimedAt());
    if (aim == 0 || tries == mostTries || std::abs(mesh.VertexCount() / aim - 1) < 0.04)
    {
      break;
    }
    const SizeField::Survey survey = sizes.TakeSurvey(mesh);
    if (mesh.VertexCount() - survey.Points > aim / 2 && !sizes.HasYielded())
    {
      break; // the tolerance has the say
    }
    sizes.FitTo(mesh, survey);
  }
  return isDone;
}

} // namespace boundedremesh
