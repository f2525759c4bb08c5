// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Draft.h"
#include "Cleanup/PointClusters.h"

#include <map>

namespace boundedremesh::cleanup
{
namespace
{

template <typename Item>
void Erase(std::vector<Item>& items, const std::vector<bool>& doomed)
{
  int kept = 0;
  for (int i = 0; i < Count(items); ++i)
  {
    if (!doomed[i])
    {
      items[kept++] = items[i];
    }
  }
  items.resize(kept);
}

void EraseFaces(Draft& draft, const std::vector<bool>& doomed)
{
  Erase(draft.Mesh.Triangles, doomed);
  Erase(draft.Mesh.Regions, doomed);
  Erase(draft.Mesh.Frozen, doomed);
  Erase(draft.Origins, doomed);
}

/// What is left of a collapsed face. The ends are equal if that is a point.
struct Remnant
{
  Edge Ends;
  int InputTriangle;
  int Region;
};

/// Per remnant, an edge or a point of its region that is within twice `reach` of it, or None.
std::vector<Edge> FindCovers(const Draft& draft, const std::vector<Remnant>& remnants, double reach)
{
  const std::vector<Vec3>& points = draft.Mesh.Points;
  PointClusters clusters(points, reach, 2 * Count(remnants));
  for (const Remnant& remnant : remnants)
  {
    clusters.Add(remnant.Ends[0]);
    clusters.Add(remnant.Ends[1]);
  }
  std::vector<int> leaders(points.size());
  for (int point = 0; point < Count(points); ++point)
  {
    Pace(point);
    leaders[point] = clusters.Find(points[point]);
  }
  std::map<std::array<int, 3>, Edge> edges;
  for (int t = 0; t < Count(draft.Mesh.Triangles); ++t)
  {
    const Triangle& triangle = draft.Mesh.Triangles[t];
    for (const int a : triangle)
    {
      for (const int b : triangle)
      {
        if (leaders[a] != None && leaders[b] != None)
        {
          edges.emplace(std::array{ leaders[a], leaders[b], draft.RegionOf(t) }, Edge{ a, b });
        }
      }
    }
  }
  std::vector<Edge> covers;
  for (const Remnant& remnant : remnants)
  {
    const auto found =
      edges.find({ leaders[remnant.Ends[0]], leaders[remnant.Ends[1]], remnant.Region });
    covers.push_back(found == edges.end() ? Edge{ None, None } : found->second);
  }
  return covers;
}

/// A remnant is part of the input too: it is either covered by the mesh or reported as a stray.
void AccountFor(Draft& draft, const std::vector<Remnant>& remnants)
{
  const std::vector<Vec3>& points = draft.Mesh.Points;
  const std::vector<Edge> covers = FindCovers(draft, remnants, draft.Reach());
  double farthest = 0;
  for (int i = 0; i < Count(remnants); ++i)
  {
    if (covers[i][0] == None)
    {
      draft.Strays.push_back(remnants[i].InputTriangle);
      if (draft.Displacement > 0 && !draft.Mesh.Regions.empty() && draft.NarrowRegion == None)
      {
        draft.NarrowRegion = remnants[i].Region;
        draft.NarrowPlace = (points[remnants[i].Ends[0]] + points[remnants[i].Ends[1]]) / 2;
      }
      continue;
    }
    for (int end = 0; end < 2; ++end)
    {
      farthest =
        std::max(farthest, (points[covers[i][end]] - points[remnants[i].Ends[end]]).norm());
    }
  }
  draft.Displacement += farthest;
}

/// Calls `visit` with each set of triangles that have the same points, ordered by region.
template <typename Visitor>
void ForEachStack(const Draft& draft, Visitor visit)
{
  const std::vector<Triangle>& triangles = draft.Mesh.Triangles;
  std::vector<bool> seen(triangles.size(), false);
  std::vector<int> stack;
  for (int t = 0; t < Count(triangles); ++t)
  {
    Pace(t);
    const int apex = Apex(triangles, 3 * t);
    stack.clear();
    for (int side = 3 * t; Apex(triangles, side) == apex && !seen[side / 3];
         side = draft.Rings.After(side))
    {
      seen[side / 3] = true;
      stack.push_back(side / 3);
    }
    if (stack.size() > 1)
    {
      std::stable_sort(stack.begin(), stack.end(),
        [&](int a, int b) { return draft.RegionOf(a) < draft.RegionOf(b); });
      visit(stack);
    }
  }
}

Twin MakeTwin(Draft& draft, int kept, int other)
{
  std::array<int, 3> corners{};
  Eigen::Matrix3d frame;
  for (int i = 0; i < 3; ++i)
  {
    corners[i] = CornerOf(draft.Mesh.Triangles[other], draft.Mesh.Triangles[kept][i]);
    frame.col(i) = draft.Frames[draft.Origins[other].Frame].col(corners[i]);
  }
  return { kept, { draft.Origins[other].TriangleId, draft.AddFrame(frame) },
    corners[1] != Next(corners[0]) };
}

} // namespace

bool DropCollapsedFaces(Draft& draft)
{
  const std::vector<Triangle>& triangles = draft.Mesh.Triangles;
  std::vector<bool> doomed(triangles.size(), false);
  std::vector<Remnant> remnants;
  for (int t = 0; t < Count(triangles); ++t)
  {
    Pace(t);
    if (IsCollapsed(triangles[t]))
    {
      const auto [low, high] = std::minmax_element(triangles[t].begin(), triangles[t].end());
      remnants.push_back({ { *low, *high }, draft.Origins[t].TriangleId, draft.RegionOf(t) });
      doomed[t] = true;
    }
  }
  if (remnants.empty())
  {
    return false;
  }
  EraseFaces(draft, doomed);
  AccountFor(draft, remnants);
  draft.Counts.CollapsedFaces += Count(remnants);
  return true;
}

bool DropRepeatedFaces(Draft& draft)
{
  std::vector<bool> doomed(draft.Mesh.Triangles.size(), false);
  int repeats = 0;
  ForEachStack(draft,
    [&](const std::vector<int>& stack)
    {
      int kept = stack[0];
      for (int i = 1; i < Count(stack); ++i)
      {
        int other = stack[i];
        if (draft.RegionOf(other) != draft.RegionOf(kept))
        {
          kept = other;
          continue;
        }
        if (draft.IsFrozen(other) && !draft.IsFrozen(kept))
        {
          std::swap(kept, other);
        }
        draft.ForEachCopy(draft.Origins[other].TriangleId,
          [&](int copy) { draft.Repeats.emplace(draft.Origins[kept].TriangleId, copy); });
        doomed[other] = true;
        ++repeats;
      }
    });
  if (repeats > 0)
  {
    EraseFaces(draft, doomed);
  }
  draft.Counts.RepeatedFaces += repeats;
  return repeats > 0;
}

void DropRedundantFaces(Draft& draft)
{
  DropCollapsedFaces(draft);
  draft.Relink();
  if (DropRepeatedFaces(draft))
  {
    draft.Relink();
  }
}

bool MergeTwins(Draft& draft)
{
  std::vector<int>& regions = draft.Mesh.Regions;
  const int firstShared = *std::max_element(regions.begin(), regions.end()) + 1;
  std::vector<bool> doomed(regions.size(), false);
  std::map<std::vector<int>, int> shared;
  ForEachStack(draft,
    [&](const std::vector<int>& stack)
    {
      const int kept = stack[0];
      std::vector<int> members = { regions[kept] };
      for (int i = 1; i < Count(stack); ++i)
      {
        draft.Twins.push_back(MakeTwin(draft, kept, stack[i]));
        members.push_back(regions[stack[i]]);
        doomed[stack[i]] = true;
        if (draft.IsFrozen(stack[i]))
        {
          draft.Mesh.Frozen[kept] = 1;
        }
      }
      const auto [entry, isNew] = shared.emplace(members, firstShared + Count(shared));
      regions[kept] = entry->second;
      if (isNew)
      {
        draft.SharedRegions.emplace(entry->second, members);
      }
    });
  if (draft.Twins.empty())
  {
    return false;
  }
  std::stable_sort(draft.Twins.begin(), draft.Twins.end(),
    [](const Twin& a, const Twin& b) { return a.Of < b.Of; });
  int scanned = 0;
  int erased = 0;
  for (Twin& twin : draft.Twins)
  {
    for (; scanned < twin.Of; ++scanned)
    {
      erased += doomed[scanned] ? 1 : 0;
    }
    twin.Of -= erased;
  }
  EraseFaces(draft, doomed);
  return true;
}

} // namespace boundedremesh::cleanup
