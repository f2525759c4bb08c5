// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Inspection.h"

#include "Base/DisjointSets.h"
#include "Base/Text.h"
#include "Distributed/Directory.h"
#include "Distributed/Keys.h"
#include "Geometry/TriangleIndex.h"
#include "Transfer/Readiness.h"

#include <set>
#include <unordered_map>

namespace boundedremesh
{
namespace
{

/// A face of another rank.
struct Visitor
{
  Corners Positions;
  std::array<std::int64_t, 3> Numbers;
  Key Component;
};

/// One rank's faces, between those of lower and of higher ranks that may touch them.
struct Vicinity
{
  std::vector<Vec3> Points;
  std::vector<Triangle> Triangles;
  int Begin = 0; ///< of the rank's own
  int End = 0;

  /// Its own components, each with those of other ranks that it shares a point with.
  std::set<std::array<Key, 2>> Links;
};

void InviteVisitors(Vicinity& near, const std::vector<std::int64_t>& numbers,
  const std::vector<int>& components, const RankGroup& ranks, Workers& workers)
{
  const auto cornersOf = [&](int t) { return CornersIn(near.Points, near.Triangles[t]); };
  Directory directory(ranks, near.End, cornersOf, 1, workers);
  Messages outgoing;
  std::unordered_map<std::int64_t, int> points; // by number; only those near other ranks
  std::unordered_map<int, Key> componentsAt;
  for (const int t : IdRange<int>{ near.End })
  {
    const auto [a, b, c] = near.Triangles[t];
    const Key component = MakeKey(ranks.Rank(), components[t]);
    for (const int rank : directory.RanksNear(BoundsOf(cornersOf(t))))
    {
      outgoing[rank].Put(
        Visitor{ cornersOf(t), { numbers[a], numbers[b], numbers[c] }, component });
      points.insert({ { numbers[a], a }, { numbers[b], b }, { numbers[c], c } });
      componentsAt.insert({ { a, component }, { b, component }, { c, component } });
    }
  }
  std::vector<Triangle> lower;
  for (auto& [rank, message] : ranks.Exchange(std::move(outgoing)))
  {
    for (const Visitor& visitor : message.TakeRest<Visitor>())
    {
      Triangle& t = (rank < ranks.Rank() ? lower : near.Triangles).emplace_back();
      for (int i = 0; i < 3; ++i)
      {
        const auto [entry, isNew] = points.try_emplace(visitor.Numbers[i], Count(near.Points));
        near.Points.insert(near.Points.end(), isNew ? 1 : 0, visitor.Positions[i]);
        t[i] = entry->second;
        if (const auto own = componentsAt.find(t[i]); own != componentsAt.end())
        {
          near.Links.insert({ own->second, visitor.Component });
        }
      }
    }
  }
  near.Triangles.insert(near.Triangles.begin(), lower.begin(), lower.end());
  near.Begin = Count(lower);
  near.End += near.Begin;
}

/// By how many the links of all ranks lessen the number of components.
int CountJoins(const std::set<std::array<Key, 2>>& own, const RankGroup& ranks)
{
  Message message;
  std::for_each(own.begin(), own.end(), [&](const auto& link) { message.Put(link); });
  std::map<Key, int> indices;
  std::vector<Edge> links;
  for (Message& received : ranks.Share(message))
  {
    for (const auto& [a, b] : received.TakeRest<std::array<Key, 2>>())
    {
      links.push_back({ indices.try_emplace(a, Count(indices)).first->second,
        indices.try_emplace(b, Count(indices)).first->second });
    }
  }
  DisjointSets sets(Count(indices));
  int joins = 0;
  for (const auto& [a, b] : links)
  {
    joins += sets.Find(a) != sets.Find(b) ? 1 : 0;
    sets.Unite(a, b);
  }
  return joins;
}

} // namespace

MeshReadiness Inspect(const Remeshed& mesh, const std::vector<std::int64_t>& numbers, double scale,
  bool mustNotCross, const RankGroup& ranks, Workers& workers)
{
  Vicinity near = { mesh.Points, mesh.Triangles, 0, Count(mesh.Triangles), {} };
  std::for_each(near.Points.begin(), near.Points.end(), [&](Vec3& point) { point *= scale; });
  const std::vector<int> components = FindComponents(Count(near.Points), near.Triangles);
  const bool isSpread = ranks.Sum(mesh.Triangles.empty() ? 0 : 1) > 1;
  if (isSpread)
  {
    InviteVisitors(near, numbers, components, ranks, workers);
  }
  Flaws own = FindFlaws(near.Points, near.Triangles, near.Begin, near.End, workers);
  const int pieces = Count(std::set<int>(components.begin(), components.end()));
  const bool mayEnclose = pieces > 1 || own.NonManifoldEdges > 0;
  if (own.OpenAt && mayEnclose && !isSpread)
  {
    own.OpenAt = FindLooseSheet(near.Points, near.Triangles, components, workers);
  }
  Flaws all;
  for (const Flaws& flaws : ranks.Gather(own))
  {
    all.Include(flaws);
  }
  if (mustNotCross && all.CrossingAt)
  {
    const Vec3 place = *all.CrossingAt / scale;
    throw Refusal(Text("Near (", place[0], ", ", place[1], ", ", place[2],
                    ") faces that nearly touch have come to cross. Raise ContactDistance, set "
                    "OutputPointsPrecision to double, or mend the input there."),
      "PartMode");
  }
  const int joins = CountJoins(near.Links, ranks);
  return JudgeReadiness(all, ranks.Sum(pieces) - joins, !isSpread, scale);
}

} // namespace boundedremesh
