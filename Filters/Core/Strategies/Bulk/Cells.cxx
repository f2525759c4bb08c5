// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/Cells.h"

#include "Base/DisjointSets.h"
#include "Geometry/Trigonometry.h"

#include <map>

namespace boundedremesh
{

namespace
{

struct Weighted
{
  Eigen::Vector3f Centre;
  float Weight;
  VertexId Id;
};

struct Range
{
  int First;
  int End;
};

/// Reorders a range so that it falls in two halves of equal weight, across its widest extent.
int Halve(std::vector<Weighted>& items, const Range& range)
{
  Eigen::AlignedBox3f bounds;
  double half = 0;
  for (int i = range.First; i < range.End; ++i)
  {
    bounds.extend(items[i].Centre);
    half += items[i].Weight / 2;
  }
  int axis = 0;
  bounds.sizes().maxCoeff(&axis);
  auto [low, high] = range;
  while (high - low > 1 + (range.End - range.First) / 128)
  {
    Checkpoint();
    const int middle = low + (high - low) / 2;
    std::nth_element(items.begin() + low, items.begin() + middle, items.begin() + high,
      [axis](const Weighted& a, const Weighted& b)
      { return std::pair(a.Centre[axis], a.Id) < std::pair(b.Centre[axis], b.Id); });
    const double weight = std::accumulate(items.begin() + low, items.begin() + middle, 0.0,
      [](double sum, const Weighted& item) { return sum + item.Weight; });
    (weight <= half ? low : high) = middle;
    half -= weight <= half ? weight : 0;
  }
  return low;
}

} // namespace

std::vector<MeshTriangle> Partition::Sites() const
{
  std::vector<MeshTriangle> sites;
  for (const std::vector<VertexId>& members : Members)
  {
    if (!members.empty())
    {
      sites.push_back({ members[0], None, None });
    }
  }
  return sites;
}

Partition CutIntoCells(Editor& editor, const std::vector<float>& weights, double most, int pass)
{
  const Mesh& mesh = editor.Current();
  const Eigen::Matrix3d turn = Rotation(Vec3(2, 3, 6) / 7, 0.9, pass);
  const Vec3 origin = editor.Original().Input.Bounds.center();
  std::vector<Weighted> items;
  items.reserve(mesh.VertexCount());
  double total = 0;
  for (const VertexId vertex : mesh.VertexIds())
  {
    if (mesh.HasVertex(vertex) && weights[vertex] > 0)
    {
      items.push_back(
        { (turn * (mesh.Position(vertex) - origin)).cast<float>(), weights[vertex], vertex });
      total += weights[vertex];
    }
  }
  std::vector<Range> ranges = { { 0, Count(items) } };
  while (total > most * Count(ranges))
  {
    std::vector<Range> halves(2 * ranges.size());
    editor.Threads().For(Count(ranges),
      [&](int i, int)
      {
        const int middle = Halve(items, ranges[i]);
        halves[2 * std::size_t(i)] = { ranges[i].First, middle };
        halves[2 * std::size_t(i) + 1] = { middle, ranges[i].End };
      });
    ranges.swap(halves);
  }

  Partition cells;
  cells.OfVertex.assign(mesh.VertexTable().size(), None);
  for (const auto& [first, end] : ranges)
  {
    Checkpoint();
    std::map<int, int> numbers;
    for (int i = first; i < end; ++i)
    {
      const VertexId vertex = items[i].Id;
      const int part = editor.Original().Parts.PartOf[mesh[vertex].Foot];
      const auto [entry, isNew] = numbers.try_emplace(part, Count(cells.Members));
      cells.Members.resize(cells.Members.size() + (isNew ? 1 : 0));
      cells.Members[entry->second].push_back(vertex);
      cells.OfVertex[vertex] = entry->second;
    }
  }
  return cells;
}

void JoinHollowCells(const Mesh& mesh, Partition& cells)
{
  constexpr int mostRounds = 4;
  constexpr int largestCell = 120000; // an abort has to wait for it
  for (int round = 0; round < mostRounds; ++round)
  {
    std::vector<int> inner(cells.Members.size());
    std::transform(
      cells.Members.begin(), cells.Members.end(), inner.begin(), Count<std::vector<VertexId>>);
    std::vector<bool> isOuter(cells.OfVertex.size(), false);
    std::vector<Edge> cuts;
    for (const FaceId face : mesh.FaceIds())
    {
      for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
      {
        const auto [a, b] = EndsOf(mesh[face].Vertices, side);
        for (const auto& [own, other] : { std::pair{ a, b }, { b, a } })
        {
          if (cells.OfVertex[own] != cells.OfVertex[other] && !isOuter[own] &&
            std::min(cells.OfVertex[own], cells.OfVertex[other]) != None)
          {
            isOuter[own] = true;
            --inner[cells.OfVertex[own]];
            cuts.push_back({ cells.OfVertex[own], cells.OfVertex[other] });
          }
        }
      }
    }
    std::map<Edge, int> shared;
    std::vector<std::pair<int, int>> partners(inner.size(), { 0, None });
    for (const Edge& cut : cuts)
    {
      if (4 * inner[cut[0]] < Count(cells.Members[cut[0]]))
      {
        partners[cut[0]] = std::max(partners[cut[0]], { ++shared[cut], cut[1] });
      }
    }
    if (shared.empty())
    {
      return;
    }
    DisjointSets sets(Count(inner));
    std::vector<int> sizes(inner.size());
    std::transform(
      cells.Members.begin(), cells.Members.end(), sizes.begin(), Count<std::vector<VertexId>>);
    for (int cell = 0; cell < Count(inner); ++cell)
    {
      const int own = sets.Find(cell);
      const int other = partners[cell].second == None ? own : sets.Find(partners[cell].second);
      if (const int size = sizes[own] + sizes[other]; own != other && size <= largestCell)
      {
        sets.Unite(own, other);
        sizes[sets.Find(own)] = size;
      }
    }
    std::vector<int> numbers(inner.size(), None);
    for (const std::vector<VertexId>& members : std::exchange(cells.Members, {}))
    {
      int& number = numbers[sets.Find(cells.OfVertex[members[0]])];
      number = number == None ? Count(cells.Members) : number;
      cells.Members.resize(std::max(Count(cells.Members), number + 1));
      cells.Members[number].insert(cells.Members[number].end(), members.begin(), members.end());
      std::for_each(
        members.begin(), members.end(), [&](VertexId vertex) { cells.OfVertex[vertex] = number; });
    }
  }
}

void SplitIntoIslands(const Mesh& mesh, Partition& cells)
{
  std::vector<int> islands(cells.OfVertex.size(), None);
  for (const std::vector<VertexId>& members : std::exchange(cells.Members, {}))
  {
    Checkpoint();
    for (const VertexId seed : members)
    {
      if (islands[seed] != None)
      {
        continue;
      }
      islands[seed] = Count(cells.Members);
      std::vector<VertexId>& island = cells.Members.emplace_back(1, seed);
      const auto takeIn = [&](FaceId face, int)
      {
        for (const VertexId other : mesh[face].Vertices)
        {
          if (islands[other] == None && cells.OfVertex[other] == cells.OfVertex[seed])
          {
            islands[other] = islands[seed];
            island.push_back(other);
          }
        }
      };
      for (int i = 0; i < Count(island); ++i)
      {
        mesh.ForEachAround(island[i], takeIn);
      }
    }
  }
  cells.OfVertex.swap(islands);
}

} // namespace boundedremesh
