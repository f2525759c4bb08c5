// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Sweep.h"

#include <utility>

namespace boundedremesh
{
namespace
{

constexpr int LargestBatch = 256;
constexpr int LargestBatchOfCells = 16;

} // namespace

std::vector<Site> InOrder(std::vector<std::pair<double, Site>> keyed)
{
  // In runs that are then merged, so that an abort need not wait for all of it.
  const auto isLower = [](const auto& a, const auto& b) { return a.first < b.first; };
  const auto at = [&](std::size_t index)
  { return keyed.begin() + static_cast<std::ptrdiff_t>(std::min(index, keyed.size())); };
  constexpr std::size_t shortestRun = 1 << 18;
  for (std::size_t first = 0; first < keyed.size(); first += shortestRun)
  {
    Checkpoint();
    std::stable_sort(at(first), at(first + shortestRun), isLower);
  }
  for (std::size_t run = shortestRun; run < keyed.size(); run *= 2)
  {
    for (std::size_t first = 0; first < keyed.size(); first += 2 * run)
    {
      Checkpoint();
      std::inplace_merge(at(first), at(first + run), at(first + 2 * run), isLower);
    }
  }
  std::vector<Site> sites(keyed.size());
  std::transform(
    keyed.begin(), keyed.end(), sites.begin(), [](const auto& entry) { return entry.second; });
  return sites;
}

Sweeper::Sweeper(Editor& editor)
  : Target(editor)
  , Slots(LargestBatch)
{
}

// A site is free if no earlier one of the batch has claimed a corner of the faces that it is
// expected to change. Closer sites would make larger batches, but up to half of their work would be
// lost.
bool Sweeper::Claim(const Site& site, Extent extent)
{
  const Mesh& mesh = Target.Current();
  Wanted.assign(site.begin(), std::find(site.begin(), site.end(), None));
  bool isFree = Claims[site[0]] != Batch;
  const auto want = [&](FaceId face, int corner)
  {
    Wanted.push_back(mesh[face].Vertices[Next(corner)]);
    isFree = isFree && Claims[Wanted.back()] != Batch;
  };
  int next = 0;
  for (int rings = extent == Extent::Ring ? 2 : 1; rings > 0; --rings)
  {
    for (const int end = Count(Wanted); next < end && isFree; ++next)
    {
      mesh.ForEachAround(Wanted[next], want);
    }
  }
  if (isFree)
  {
    std::for_each(Wanted.begin(), Wanted.end(), [&](VertexId vertex) { Claims[vertex] = Batch; });
  }
  return isFree;
}

// In order along the surface's length, so that each thread keeps to one part of it.
void Sweeper::TryBatch(int count, const Attempt& attempt)
{
  int axis = 0;
  Target.Original().Input.Bounds.sizes().maxCoeff(&axis);
  Order.clear();
  for (int i = 0; i < count; ++i)
  {
    Order.emplace_back(Target.Current().Position(Slots[i].Place[0])[axis], i);
  }
  std::sort(Order.begin(), Order.end());
  Target.Threads().For(count,
    [&](int i, int worker)
    {
      Slot& slot = Slots[Order[i].second];
      slot.Passed = attempt(Target.TransactionOf(worker), slot.Place, slot.Proposed);
    });
}

void Sweeper::FindCrossings(int count)
{
  Passed.clear();
  PassedBounds.assign(count / Width + 1, BoxBlock());
  for (int i = 0; i < count; ++i)
  {
    Slots[i].Crosses = false;
    if (Slots[i].Passed && Target.Settings().PreventSelfIntersections)
    {
      PassedBounds[Passed.size() / Width].Set(Count(Passed) % Width, Slots[i].Proposed.Bounds());
      Passed.push_back(i);
    }
  }
  const auto examine = [&](int later, int)
  {
    Slot& slot = Slots[Passed[later]];
    for (int block = 0; block * Width < later; ++block)
    {
      for (unsigned hits = PassedBounds[block].Overlaps(slot.Proposed.Bounds()); hits != 0;)
      {
        const int earlier = block * Width + TakeLowestBit(hits);
        slot.Crosses = slot.Crosses ||
          (earlier < later && Slots[Passed[earlier]].Proposed.ConflictsWith(slot.Proposed));
      }
    }
  };
  Target.Threads().For(Count(Passed), examine);
}

int Sweeper::CommitBatch(int count)
{
  const std::int64_t start = Target.Time();
  for (int i = 0; i < count; ++i)
  {
    Slot& slot = Slots[i];
    if (!slot.Passed)
    {
      continue;
    }
    const std::vector<VertexId>& footprint = slot.Proposed.Footprint();
    if (slot.Crosses ||
      std::any_of(footprint.begin(), footprint.end(),
        [&](VertexId vertex) { return Target.TimeOf(vertex) > start; }))
    {
      Waiting.push_back(slot.Place);
    }
    else
    {
      Target.Commit(slot.Proposed, start);
    }
  }
  return static_cast<int>(Target.Time() - start);
}

int Sweeper::Run(
  const std::vector<Site>& sites, Extent extent, const Attempt& attempt, const Need& isDue)
{
  const Mesh& mesh = Target.Current();
  const int room = extent == Extent::Cell ? LargestBatchOfCells : LargestBatch;
  int commits = 0;
  Waiting.clear();
  for (int next = 0; (next < Count(sites) || !Waiting.empty()) && !Target.Progress().ShouldStop();)
  {
    // The faces of a cell enter the tree together, which serves other cells as well as a new tree.
    if (extent != Extent::Cell)
    {
      Target.Maintain();
    }
    ++Batch;
    Claims.resize(std::max(Claims.size(), mesh.VertexTable().size()), 0);
    const int patience = std::clamp(mesh.VertexCount() / 8, 16, LargestBatch);
    const auto offer = [&](const Site& site)
    {
      const auto exists = [&](VertexId vertex) { return vertex == None || mesh.HasVertex(vertex); };
      if (!std::all_of(site.begin(), site.end(), exists) || (isDue && !isDue(site, 0)))
      {
        return;
      }
      if (Taken < room && (!isDue || isDue(site, Taken)) &&
        (extent == Extent::Cell || Claim(site, extent)))
      {
        Slots[Taken++].Place = site;
      }
      else
      {
        StillWaiting.push_back(site);
      }
    };
    StillWaiting.clear();
    std::for_each(Waiting.begin(), Waiting.end(), offer);
    while (next < Count(sites) && Taken < room && Count(StillWaiting) < patience)
    {
      offer(sites[next++]);
    }
    Waiting.swap(StillWaiting);

    TryBatch(Taken, attempt);
    FindCrossings(Taken);
    commits += CommitBatch(std::exchange(Taken, 0));

    Target.Progress().Advance(0.7 * next / Count(sites));
  }
  return commits;
}

} // namespace boundedremesh
