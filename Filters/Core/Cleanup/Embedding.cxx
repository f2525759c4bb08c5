// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Embedding.h"

#include "Geometry/Incidence.h"

#include <set>

namespace boundedremesh
{

namespace
{

/// Chooses one of the candidates for each place, so that edges join each to the next. Empty if
/// there is no such choice.
std::vector<int> FindPath(
  std::vector<std::vector<int>> candidates, const BasicIncidence<int, int>& incidence)
{
  const auto keepJoinedTo = [&](std::vector<int>& points, const std::vector<int>& others)
  {
    const auto isLoose = [&](int point)
    {
      bool isJoined = false;
      for (const int other : others)
      {
        incidence.ForEachOnEdge(point, other, [&](int) { isJoined = true; });
      }
      return !isJoined;
    };
    points.erase(std::remove_if(points.begin(), points.end(), isLoose), points.end());
  };
  for (int i = 1; i < Count(candidates); ++i)
  {
    keepJoinedTo(candidates[i], candidates[i - 1]);
  }
  std::vector<int> path(candidates.back().empty() ? 0 : candidates.size());
  for (int i = Count(path) - 1; i >= 0; --i)
  {
    path[i] = candidates[i].front();
    if (i > 0)
    {
      keepJoinedTo(candidates[i - 1], { path[i] });
    }
  }
  return path;
}

/// Where paths end, branch or turn back.
std::set<int> FindJoints(const std::vector<std::vector<int>>& paths)
{
  std::set<int> joints;
  std::map<int, std::set<int>> neighbors;
  for (const std::vector<int>& path : paths)
  {
    for (int i = 0; i < Count(path); ++i)
    {
      if (i == 0 || i + 1 == Count(path) || path[i - 1] == path[i + 1] || path[i - 1] == path[i] ||
        path[i + 1] == path[i])
      {
        joints.insert(path[i]);
      }
      else
      {
        neighbors[path[i]].insert({ path[i - 1], path[i + 1] });
      }
    }
  }
  for (const auto& [point, others] : neighbors)
  {
    if (others.size() > 2)
    {
      joints.insert(point);
    }
  }
  return joints;
}

} // namespace

Embedding::Embedding(const Source& source)
{
  for (int b = 0; b < Count(source.Blocks); ++b)
  {
    const Block& block = source.Blocks[b];
    const auto firstLine = static_cast<int>(CellCount(block.Data->Vertices));
    const auto add = [&](int cell, const std::vector<int>& ids)
    {
      Cells.push_back({ b, cell, cell >= firstLine, {} });
      for (const int id : ids)
      {
        Vec3::Map(Cells.back().Points.emplace_back().data()) = PointOf(*block.Data, id);
        Copies[Cells.back().Points.back()];
      }
    };
    block.ForEachCell(block.Data->Vertices, 0, add);
    block.ForEachCell(block.Data->Lines, firstLine, add);
  }
}

std::vector<bool> Embedding::AreGiven(const std::vector<Vec3>& points) const
{
  std::vector<bool> areGiven(Copies.empty() ? 0 : points.size());
  for (const int p : IdRange<int>{ Count(areGiven) })
  {
    areGiven[p] = Copies.count({ points[p][0], points[p][1], points[p][2] }) > 0;
  }
  return areGiven;
}

void Embedding::ApplyTo(Surface& clean, bool fixesLines)
{
  if (Cells.empty())
  {
    return;
  }
  const BasicIncidence<int, int> incidence(Count(clean.Points), clean.Triangles);
  const std::vector<bool> areGiven = AreGiven(clean.Points);
  for (int p = 0; p < Count(areGiven); ++p)
  {
    if (areGiven[p] && incidence.Valence(p) > 0)
    {
      Copies[{ clean.Points[p][0], clean.Points[p][1], clean.Points[p][2] }].push_back(p);
    }
  }

  std::vector<std::vector<int>> paths(Cells.size());
  std::set<int> fixed;
  for (int c = 0; c < Count(Cells); ++c)
  {
    std::vector<std::vector<int>> candidates;
    std::transform(Cells[c].Points.begin(), Cells[c].Points.end(), std::back_inserter(candidates),
      [&](const Position& p) { return Copies[p]; });
    if (candidates.empty() ||
      std::count(candidates.begin(), candidates.end(), std::vector<int>()) > 0)
    {
      continue;
    }
    paths[c] = Cells[c].IsLine ? FindPath(candidates, incidence) : paths[c];
    for (int i = 0; !Cells[c].IsLine && i < Count(candidates); ++i)
    {
      fixed.insert(candidates[i].begin(), candidates[i].end());
    }
    if (!Cells[c].IsLine || !paths[c].empty())
    {
      Legs[{ Cells[c].Block, Cells[c].Id }];
    }
  }
  fixed.merge(FindJoints(paths));
  clean.FixedPoints.assign(fixed.begin(), fixed.end());

  std::map<Edge, int> runs;
  for (int c = 0; c < Count(Cells); ++c)
  {
    const std::vector<int>& path = paths[c];
    for (int i = 1, first = 0, run = None; i < Count(path); ++i)
    {
      const Edge edge = InRisingOrder(path[i - 1], path[i]);
      const auto [entry, isNew] = runs.try_emplace(edge, first == i - 1 ? Count(runs) : run);
      run = entry->second;
      if (isNew && edge[0] != edge[1])
      {
        fixesLines ? clean.FixedEdges.push_back(edge) : clean.Embedded.push_back({ edge, run });
      }
      if (fixed.count(path[i]) > 0 && !fixesLines)
      {
        Legs[{ Cells[c].Block, Cells[c].Id }].push_back({ run, std::exchange(first, i), i });
      }
    }
  }
}

const std::vector<Embedding::Leg>* Embedding::LegsOf(int block, int cell) const
{
  const auto found = Legs.find({ block, cell });
  return found == Legs.end() ? nullptr : &found->second;
}

} // namespace boundedremesh
