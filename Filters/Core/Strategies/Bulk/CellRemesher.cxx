// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/CellRemesher.h"

#include "Strategies/Bulk/Alignment.h"
#include "Strategies/Bulk/CellEdits.h"
#include "Strategies/Bulk/Springs.h"

namespace boundedremesh
{

/// How long a chord each curve allows. One that is coarse already keeps the spacing that it has.
void CellRemesher::MeasureCurves()
{
  const Patch& patch = *Net.Work;
  for (const PatchVertexId vertex : Net.Ids())
  {
    if (Node& node = Net[vertex]; node.Held == Hold::OnCurve)
    {
      const auto [a, b] = NeighborsAlongCurve(patch, vertex);
      const double share =
        Net.StrayOf(patch.Position(a), patch.Position(b), node.Segment, node.Tolerance);
      if (share > 0.25)
      {
        const double spacing = (patch.Length(a, vertex) + patch.Length(vertex, b)) / 2;
        node.Needed =
          std::min(node.Needed, std::max(spacing, patch.Length(a, b) / std::sqrt(share)));
      }
    }
  }
}

void CellRemesher::MeasureBends()
{
  const Patch& patch = *Net.Work;
  Net.ForEachEdge(
    [&](PatchVertexId a, PatchVertexId b)
    {
      // A long edge is about to go.
      if (const double share =
            Net.RatioOf(a, b) < 1.5 ? Net.SagOf(a, patch.Position(a), b, false).Share : 0;
          share > 1)
      {
        Net.NoteExcess(a, patch.Length(a, b), share);
        Net.NoteExcess(b, patch.Length(a, b), share);
      }
    });
}

/// Faces between two curves or corners can be only so much larger than the gap. Those that are much
/// closer than the tolerance are left to merge.
void CellRemesher::FitBetweenCurves()
{
  constexpr double perGap = 1.6;
  constexpr double perSide = 1.2; // where both ends are pinned
  const Patch& patch = *Net.Work;
  const auto holdOn = [&](PatchVertexId v)
  {
    return patch[v].Held.Deferred || !(Net[v].IsInner || patch[v].Held.Fixed) ? Hold::Free
                                                                              : Net[v].Held;
  };
  const auto fit = [&](PatchVertexId vertex, double gap, double factor)
  {
    Node& node = Net[vertex];
    node.Size = gap > node.Tolerance / 2 ? std::min(node.Size, factor * gap) : node.Size;
  };
  for (const PatchVertexId tip : Net.Ids())
  {
    if (holdOn(tip) == Hold::Free)
    {
      continue;
    }
    patch.ForEachAround(tip,
      [&](PatchFaceId index, int corner)
      {
        const PatchFace& face = patch[index];
        const PatchVertexId a = face.Vertices[Next(corner)];
        const PatchVertexId b = face.Vertices[Previous(corner)];
        for (const auto& [end, side] : { std::pair{ a, corner }, { b, Previous(corner) } })
        {
          if (std::min(holdOn(tip), holdOn(end)) == Hold::Pinned)
          {
            fit(tip, patch.Length(tip, end), perSide);
          }
          else if (holdOn(end) != Hold::Free && face.Segments[side] == None)
          {
            fit(tip, patch.Length(tip, end), perGap);
          }
        }
        if (face.Segments[Next(corner)] != None && face.Segments[corner] == None &&
          face.Segments[Previous(corner)] == None)
        {
          const Vec3 side = patch.Position(b) - patch.Position(a);
          const Vec3 nearest = patch.Position(a) +
            ClosestOnSegment(patch.Position(tip), patch.Position(a), patch.Position(b)) * side;
          fit(tip, (nearest - patch.Position(tip)).norm(), perGap);
        }
      });
  }
}

void CellRemesher::Plan()
{
  Patch& patch = *Net.Work;
  const double largest =
    DiagonalOf(patch.Original().Input.Bounds) + patch.Original().Tolerance.Global();
  std::vector<float> before;
  for (const PatchVertexId vertex : Net.Ids())
  {
    before.push_back(static_cast<float>(Net[vertex].Size));
    Net[vertex].Size = std::min({ Net[vertex].Needed, Net.Sizes.Wanted(patch[vertex]), largest });
  }
  FitBetweenCurves();

  // Smallest first, each vertex lowers its neighbours.
  std::vector<std::pair<double, PatchVertexId>> heap;
  const auto lower = [&](PatchVertexId from, PatchVertexId to)
  {
    if (Net[from].Size < Net[to].Size)
    {
      if (const double size = Net[from].Size + Grading * patch.Length(from, to);
          size < 0.99 * Net[to].Size)
      {
        Net[to].Size = size;
        heap.emplace_back(-size, to);
        std::push_heap(heap.begin(), heap.end());
      }
    }
  };
  Net.ForEachEdge(
    [&](PatchVertexId a, PatchVertexId b)
    {
      lower(a, b);
      lower(b, a);
    });
  while (!heap.empty())
  {
    std::pop_heap(heap.begin(), heap.end());
    const double size = -heap.back().first;
    const PatchVertexId vertex = heap.back().second;
    heap.pop_back();
    if (Net[vertex].IsInner && Net[vertex].Size == size)
    {
      Net.ForEachNeighbor(vertex, [&](PatchVertexId other) { lower(vertex, other); });
    }
  }
  for (const PatchVertexId vertex : Net.Ids())
  {
    Net[vertex].IsRestless =
      Net[vertex].IsRestless || std::abs(Net[vertex].Size / before[vertex] - 1) > 0.02;
  }
}

/// Brings the edges to within a factor of two of the plan, which gets better as they do.
void CellRemesher::Refine()
{
  constexpr int mostRounds = 40;
  CellEdits edits(Net);
  const auto flip = [&]
  {
    for (int pass = 0; pass < mostRounds; ++pass)
    {
      if (edits.FlipAll(0) <= Count(Net.Work->VertexTable()) / 64)
      {
        break;
      }
    }
  };
  flip();
  for (int round = 0; round < mostRounds && Owner.HasRoomFor(Count(Net.Work->VertexTable()) / 4);
       ++round)
  {
    Plan();

    int changes = edits.SplitOver(2);
    changes += edits.CollapseUnder(0.5);
    flip();
    if (changes <= Count(Net.Work->VertexTable()) / 32)
    {
      break;
    }
  }
}

/// Gets the density right, and then evens the edges out. Those that are only a little over their
/// limit get some time to come under it.
void CellRemesher::Smooth()
{
  CellEdits edits(Net);
  const auto relax = [&](int rounds, float hardness)
  {
    for (int round = 0; round < rounds; ++round)
    {
      edits.FlipAll(0.2);
      Relax(Net, hardness);
    }
  };
  const auto replan = [&]
  {
    MeasureBends();
    Plan();
  };
  for (int round = 0; round < 2; ++round)
  {
    replan();
    edits.Balance();
    relax(1, 1);
  }
  relax(2, 8);
  for (const double allowance : { 1.055, 1.025, 0.995, 0.995, 0.995 })
  {
    if (allowance > 1)
    {
      replan();
    }
    edits.SplitOver(1.29, allowance);
    edits.CollapseUnder(Net.Sizes.IsEven() ? 0.72 : SizeField::Short);
    relax(2, 16);
  }
}

/// The middles of the edges end up about as far on one side of the input as the vertices are on the
/// other. Where the faces are smaller than the bends call for, they then turn with the input.
void CellRemesher::Rise()
{
  constexpr double share = 0.7;
  constexpr double noticeable = 0.01;
  Patch& patch = *Net.Work;
  std::vector<double> heights(patch.VertexTable().size(), 0);
  std::vector<bool> isBent(heights.size(), false);
  Net.ForEachEdge(
    [&](PatchVertexId a, PatchVertexId b)
    {
      if (Net.MayRise(a) || Net.MayRise(b))
      {
        const Vec3 way = Net.SagOf(a, patch.Position(a), b, true).Way;
        heights[a] += way.dot(Net[a].Axis);
        heights[b] += way.dot(Net[b].Axis);
        if (way.norm() > noticeable * Net[a].Size)
        {
          isBent[a] = isBent[b] = true;
        }
      }
    });
  for (const PatchVertexId vertex : Net.Ids())
  {
    if (const Node& node = Net[vertex]; Net.MayRise(vertex))
    {
      const double height =
        std::clamp(heights[vertex] / patch.Valence(vertex), -node.Tolerance, node.Tolerance);
      patch.Move(vertex, patch.Position(vertex) + share * height * node.Axis);
    }
    else if (node.Held == Hold::OnCurve)
    {
      Anchor(patch, vertex).MoveTo(patch, Vec3(patch.Position(vertex)));
    }
  }
  for (int pass = 0; pass < 2 && Net.Sizes.IsAsked(); ++pass)
  {
    for (const PatchVertexId vertex : Net.Ids())
    {
      if (isBent[vertex] && Net[vertex].Held == Hold::Free)
      {
        Align(Net, vertex);
      }
    }
  }
}

void CellRemesher::SetFeet()
{
  Patch& patch = *Net.Work;
  for (const PatchVertexId vertex : Net.Ids())
  {
    if (Net[vertex].Held == Hold::Free)
    {
      patch.ForEachAround(
        vertex, [&](PatchFaceId face, int) { patch.SetFoot(face, patch[vertex].Foot); });
    }
  }
}

bool CellRemesher::Run(Patch& patch, const std::vector<bool>& isInner)
{
  std::vector<bool> isFree = isInner;
  for (const PatchVertexId vertex : patch.VertexIds())
  {
    isFree[vertex] =
      isFree[vertex] && !(patch[vertex].Id < Count(IsRough) && IsRough[patch[vertex].Id]);
  }
  if (std::find(isFree.begin(), isFree.end(), true) == isFree.end())
  {
    return false;
  }
  Net.Begin(patch, isFree);
  MeasureCurves();
  Refine();
  Smooth();
  Rise();
  SetFeet();
  return true;
}

bool CellRemesher::Mend(const std::vector<Violation>& violations)
{
  Patch& patch = *Net.Work;
  const int before = Count(patch.VertexTable());
  for (const Violation& violation : violations)
  {
    const PatchTriangle face = patch[violation.Face].Vertices;
    int far = 0;
    ClosestWeights(violation.Position, patch.CornersOf(violation.Face)).minCoeff(&far);
    const auto [a, b] = EndsOf(face, Next(far));
    // One new point will do for a face.
    if (std::max({ face[0], face[1], face[2] }) >= before || !patch[a].IsOpen || !patch[b].IsOpen ||
      patch.Length(a, b) < Net[a].Tolerance / 2)
    {
      continue;
    }
    if (const PatchVertexId vertex = CellEdits(Net).Split(a, b); vertex != None)
    {
      const Vec3 place =
        patch.Original().Input.Walk(violation.Position, patch[vertex].Foot).Position;
      if (Net.KeepsFacing(vertex, place))
      {
        Net.Project(vertex, place);
      }
    }
  }
  SetFeet();
  return Count(patch.VertexTable()) > before;
}

} // namespace boundedremesh
