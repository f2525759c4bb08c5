// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Coarsening.h"

namespace boundedremesh
{
namespace
{

/// The edges with an end that has changed since `since`, shortest first.
std::vector<Site> EdgesByLength(const Editor& editor, std::int64_t since)
{
  const Mesh& mesh = editor.Current();
  std::vector<std::pair<float, Edge>> edges;
  for (const Edge& e : mesh.Edges())
  {
    if (std::max(editor.TimeOf(e[0]), editor.TimeOf(e[1])) >= since)
    {
      edges.emplace_back(static_cast<float>(mesh.Length(e[0], e[1])), e);
    }
  }
  std::stable_sort(
    edges.begin(), edges.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Site> sites;
  sites.reserve(edges.size());
  for (const auto& [length, e] : edges)
  {
    sites.push_back({ e[0], e[1], None });
  }
  return sites;
}

/// Each vertex's shortest edge.
std::vector<Site> ShortestEdges(Editor& editor)
{
  const Mesh& mesh = editor.Current();
  std::vector<std::pair<float, Edge>> edges(mesh.Vertices.size());
  editor.Threads().ForSmall(Count(edges),
    [&](int a)
    {
      edges[a] = { 1e30F, { a, None } };
      mesh.ForEachAround(a,
        [&](int face, int corner)
        {
          const int b = mesh.Faces[face].Vertices[Next(corner)];
          const auto length =
            static_cast<float>((mesh.Position(a) - mesh.Position(b)).squaredNorm());
          edges[a] = std::min(edges[a], { length, { a, b } });
        });
    });
  std::sort(edges.begin(), edges.end());
  std::vector<Site> sites;
  for (const auto& [length, e] : edges)
  {
    if (e[1] != None)
    {
      sites.push_back({ e[0], e[1], None });
    }
  }
  return sites;
}

Demand KeepAngles(double floorSine)
{
  Demand demand;
  demand.TargetSine = floorSine;
  demand.Accepts = [floorSine](const AngleChange& angles)
  {
    return angles.After.Shortfall <= angles.Before.Shortfall &&
      angles.After.Smallest >= std::min(floorSine, 0.5 * angles.Before.Smallest);
  };
  return demand;
}

/// Features that are closer together than the tolerance may merge.
bool IsGap(const Patch& patch, int a, int b)
{
  return patch.Length(a, b) < 0.5 * patch.Original().Limit;
}

} // namespace

void Thin(Workshop& workshop, double floorSine)
{
  Editor& editor = workshop.Target;
  const Demand demand = KeepAngles(floorSine);
  const auto collapse = [&](
                          Mover& mover, Transaction& transaction, const Site& site, Change& change)
  {
    Patch& patch = transaction.Begin();
    const int a = patch.Load(site[0]);
    const int b = patch.Load(site[1]);
    if (patch.FaceOn(a, b) == None)
    {
      return false;
    }
    const int survivor = CollapseToMiddle(patch, a, b, IsGap(patch, a, b));
    if (survivor == None)
    {
      return false;
    }
    if (1)
      mover.FlipForAngles(patch, survivor);
    if (patch.Vertices[survivor].IsMoved)
    {
      Vec3 middle = Vec3::Zero();
      const std::vector<int>& ring = patch.Ring(survivor);
      for (const int neighbor : ring)
      {
        middle += patch.Position(neighbor) / Count(ring);
      }
      const double s = 0.5;
      Anchor(patch, survivor).Land(patch, s * middle + (1 - s) * patch.Position(survivor));
    }
    const Verdict verdict = transaction.Check(demand, change);
    return verdict == Verdict::Accepted;
  };
  for (;;)
  {
    const int before = editor.Current().VertexCount();
    const std::int64_t start = editor.Time();
    std::vector<int> valences(editor.Current().Vertices.size());
    const std::vector<Site> sites = ShortestEdges(editor);
    std::vector<float> lengths(editor.Current().Vertices.size());
    for (const Site& s : sites)
      lengths[s[0]] = editor.Current().Length(s[0], s[1]);
    const int removed = workshop.Sweep(sites, Reach::Site, collapse,
      [&](const Site& s)
      {
        return editor.TimeOf(s[0]) <= start ||
          float(editor.Current().Length(s[0], s[1])) == lengths[s[0]];
      });
    editor.Compact();
    if (removed <= 0.2 * before)
    {
      return;
    }
  }
}

int Coarsen(Workshop& workshop, double floorSine, Reach reach, std::int64_t since)
{
  Editor& editor = workshop.Target;
  const Demand demand = KeepAngles(floorSine);
  Aim aim;
  aim.Sine = floorSine;
  aim.Onset = 0.7;
  aim.Margin = 0.04;
  aim.MostSteps = reach == Reach::Site ? 4 : 8;
  const auto collapse = [&](
                          Mover& mover, Transaction& transaction, const Site& site, Change& change)
  {
    Patch& patch = transaction.Begin();
    const int a = patch.Load(site[0]);
    const int b = patch.Load(site[1]);
    if (patch.FaceOn(a, b) == None)
    {
      return false;
    }
    const int survivor = CollapseToMiddle(patch, a, b, IsGap(patch, a, b));
    if (survivor == None)
    {
      return false;
    }
    if (floorSine > 0.62)
      mover.FlipForValence(patch, survivor);
    else if (1)
      mover.FlipForAngles(patch, survivor);
    return mover.Settle(transaction, { survivor, None, None }, reach, aim, demand, change);
  };
  const int removed = workshop.Sweep(EdgesByLength(editor, since), reach, collapse);
  editor.Compact();
  return removed;
}

int Relax(Workshop& workshop, const Aim& aim, Reach reach, std::int64_t since)
{
  Editor& editor = workshop.Target;
  const Demand demand = KeepAngles(aim.Sine);
  std::vector<Site> sites;
  for (int vertex = 0; vertex < Count(editor.Current().Vertices); ++vertex)
  {
    if (editor.TimeOf(vertex) >= since)
    {
      sites.push_back({ vertex, None, None });
    }
  }
  const int n = workshop.Sweep(sites, reach,
    [&](Mover& mover, Transaction& transaction, const Site& site, Change& change)
    {
      return mover.Settle(
        transaction, { transaction.Begin().Load(site[0]), None, None }, reach, aim, demand, change);
    });
  return n;
}

} // namespace boundedremesh
