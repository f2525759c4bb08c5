// SPDX-License-Identifier: BSD-3-Clause
#include "Base/DisjointSets.h"
#include "Cleanup/Draft.h"
#include "Cleanup/PointClusters.h"

#include <map>

namespace boundedremesh::cleanup
{
namespace
{

/// How much a point wants to stay where it is. The firmer of two welded points stays.
enum class Firmness : std::uint8_t
{
  Free,
  Boundary, ///< on an edge that stays open, where another mesh may have to fit
  Frozen
};

/// Points are never merged for being close, only for being ends of two open edges that match. So
/// sheets that merely touch stay apart.
class Welder
{
public:
  Welder(Draft& draft, double reach, const std::vector<int>& openSides)
    : Work(draft)
    , Triangles(draft.Mesh.Triangles)
    , Points(draft.Mesh.Points)
    , Reach(reach)
    , Merged(Count(draft.Mesh.Points))
    , Firmnesses(draft.Mesh.Points.size(), Firmness::Free)
  {
    Cluster(openSides);
  }

  bool Run()
  {
    const SideRings matches(Clustered, Count(Points));
    MarkFirmPoints(matches);
    std::vector<std::vector<int>> crowds;
    std::vector<Edge> pairs;
    std::vector<std::pair<int, std::vector<int>>> singles;
    std::vector<int> open;
    std::vector<int> closed;
    matches.ForEachRing(
      [&](const std::vector<int>& ring)
      {
        Sort(ring, open, closed);
        if (open.size() > 2)
        {
          crowds.push_back(open);
        }
        else if (open.size() == 2)
        {
          pairs.push_back({ open[0], open[1] });
        }
        else if (open.size() == 1 && !closed.empty())
        {
          singles.emplace_back(open[0], closed);
        }
      });
    WeldPairs(pairs);
    for (const auto& [side, others] : singles)
    {
      WeldToInnerEdge(side, others);
    }
    WeldCrowds(crowds);
    return Apply();
  }

private:
  /// Lists the faces that can take part, with each corner replaced by its cluster's leader.
  void Cluster(const std::vector<int>& openSides)
  {
    const int capacity = std::min(Count(Points) / 2, Count(openSides)) * 2 + 1;
    PointClusters clusters(Points, Reach, capacity);
    Grow(Leaders, Points.size(), None);
    for (int i = 0; i < Count(openSides); ++i)
    {
      Pace(i);
      for (const int end : Ends(openSides[i]))
      {
        Leaders[end] = Leaders[end] == None ? clusters.Add(end) : Leaders[end];
      }
    }
    for (int p = 0; (Reach == 0 || !Work.Settings.PartOfRegion.empty()) && p < Count(Points); ++p)
    {
      Pace(p);
      Leaders[p] = Leaders[p] == None ? clusters.Find(Points[p]) : Leaders[p];
    }
    for (int t = 0; t < Count(Triangles); ++t)
    {
      Pace(t);
      const auto [a, b, c] = Triangles[t];
      const Triangle leaders = { Leaders[a], Leaders[b], Leaders[c] };
      if (std::count(leaders.begin(), leaders.end(), None) < 2)
      {
        Faces.push_back(t);
        Clustered.push_back(leaders);
      }
    }
  }

  Edge Ends(int side) const { return { Tail(Triangles, side), Head(Triangles, side) }; }

  /// The side of the mesh that a side of the clustered faces stands for.
  int MeshSide(int side) const { return 3 * Faces[side / 3] + side % 3; }

  bool IsLoose(int side) const
  {
    const SideRings& rings = Work.Rings;
    const int first = side - side % 3;
    return rings.IsOpen(first) && rings.IsOpen(first + 1) && rings.IsOpen(first + 2);
  }

  void MarkFirmPoints(const SideRings& matches)
  {
    for (int side = 0; side < matches.Size(); ++side)
    {
      Pace(side);
      if (matches.IsOpen(side) && Work.Rings.IsOpen(MeshSide(side)))
      {
        for (const int end : Ends(MeshSide(side)))
        {
          Firmnesses[end] = Firmness::Boundary;
        }
      }
    }
    for (int point = 0; point < Count(Work.Settings.AreFirm); ++point)
    {
      Firmnesses[point] = Work.Settings.AreFirm[point] ? Firmness::Frozen : Firmnesses[point];
    }
    for (int t = 0; t < Count(Work.Mesh.Frozen); ++t)
    {
      for (int i = 0; i < 3 && Work.IsFrozen(t); ++i)
      {
        Firmnesses[Triangles[t][i]] = Firmness::Frozen;
      }
    }
  }

  /// Sorts matching sides into open and closed ones. It gives none where welding would only wipe
  /// out something that is narrower than the reach.
  void Sort(const std::vector<int>& ring, std::vector<int>& open, std::vector<int>& closed) const
  {
    open.clear();
    closed.clear();
    const bool isPoint = Tail(Clustered, ring[0]) == Head(Clustered, ring[0]);
    const auto isNarrow = [&](int side) { return IsCollapsed(Clustered[side / 3]); };
    if (Reach > 0 && std::all_of(ring.begin(), ring.end(), isNarrow))
    {
      return;
    }
    for (const int match : ring)
    {
      const int side = MeshSide(match);
      if (!isPoint || IsLoose(side))
      {
        (Work.Rings.IsOpen(side) ? open : closed).push_back(side);
      }
    }
  }

  /// Whether the faces of two matching sides lie on each other, and are no loose copies of one.
  bool AreStacked(int side, int other) const
  {
    const auto hasApex = [&](int beside)
    { return (Points[Apex(Triangles, side)] - Points[Apex(Triangles, beside)]).norm() <= Reach; };
    const int first = other - other % 3;
    const bool isOnAPoint = hasApex(other) || hasApex(Work.Rings.After(first + Next(other % 3))) ||
      hasApex(Work.Rings.After(first + Previous(other % 3)));
    const Vec3 ours = Work.Altitude(side);
    const Vec3 theirs = Work.Altitude(other);
    const double margin = std::max(Work.Reach(), Work.Settings.Rounding);
    const bool isLevel = ours.dot(theirs) > 0 &&
      ours.cross(theirs).norm() <= margin * std::max(ours.norm(), theirs.norm()) &&
      std::min(ours.norm(), theirs.norm()) > margin;
    return !IsLoose(side) && !IsLoose(other) && (isOnAPoint || isLevel);
  }

  /// Two sheets that lie on each other would be sewn into a flat bag. On curved ground their
  /// faces differ, so they count as stacked where a third of their common rim shows it.
  void WeldPairs(const std::vector<Edge>& pairs)
  {
    const auto isStacked = [this](const Edge& pair) { return AreStacked(pair[0], pair[1]); };
    const std::vector<int> sheets =
      std::any_of(pairs.begin(), pairs.end(), isStacked) ? FindSheets() : std::vector<int>();
    std::map<std::pair<int, int>, int> votes;
    const auto votesOn = [&](const Edge& pair) -> int&
    { return votes[std::minmax(sheets[pair[0] / 3], sheets[pair[1] / 3])]; };
    for (int i = 0; !sheets.empty() && i < Count(pairs); ++i)
    {
      votesOn(pairs[i]) += isStacked(pairs[i]) ? 2 : -1;
    }
    for (int i = 0; i < Count(pairs); ++i)
    {
      Pace(i);
      if (sheets.empty() || (!isStacked(pairs[i]) && votesOn(pairs[i]) < 0))
      {
        Join(pairs[i][0], pairs[i][1]);
      }
    }
  }

  /// Within one part only equal points are joined so, since a rim is near its own sheet.
  void WeldToInnerEdge(int side, const std::vector<int>& closed)
  {
    const auto overlaps = [&](int other) { return Work.Overlap(side, other); };
    const auto other = std::find_if(closed.begin(), closed.end(),
      [&](int candidate)
      { return Reach == 0 || Work.PartOf(candidate / 3) != Work.PartOf(side / 3); });
    if (other != closed.end() && std::none_of(closed.begin(), closed.end(), overlaps))
    {
      Join(side, *other);
    }
  }

  /// Where more than two open edges match, either closed sheets touch, and then each sheet holds
  /// two of the edges and is closed by itself, or sheets branch, and then all are joined.
  void WeldCrowds(std::vector<std::vector<int>>& crowds)
  {
    if (crowds.empty())
    {
      return;
    }
    const std::vector<int> sheets = FindSheets();
    const auto sheetOf = [&](int side) { return sheets[side / 3]; };
    for (std::vector<int>& crowd : crowds)
    {
      std::stable_sort(
        crowd.begin(), crowd.end(), [&](int a, int b) { return sheetOf(a) < sheetOf(b); });
      bool paired = crowd.size() % 2 == 0;
      for (int i = 1; paired && i < Count(crowd); ++i)
      {
        paired = (sheetOf(crowd[i - 1]) == sheetOf(crowd[i])) == (i % 2 == 1);
      }
      for (int i = 1; i < Count(crowd); i += paired ? 2 : 1)
      {
        Join(crowd[i - 1], crowd[i]);
      }
    }
  }

  /// Per face, a name for the faces that it is connected to by the welds so far.
  std::vector<int> FindSheets()
  {
    DisjointSets connected = Merged;
    for (const Triangle& triangle : Triangles)
    {
      connected.Unite(triangle[0], triangle[1]);
      connected.Unite(triangle[0], triangle[2]);
    }
    std::vector<int> sheets;
    sheets.reserve(Triangles.size());
    for (const Triangle& triangle : Triangles)
    {
      sheets.push_back(connected.Find(triangle[0]));
    }
    return sheets;
  }

  void Join(int side, int other)
  {
    Edge ours = Ends(side);
    Edge theirs = Ends(other);
    if (Leaders[ours[0]] != Leaders[theirs[1]])
    {
      std::swap(theirs[0], theirs[1]);
    }
    const Bar bar = std::max(
      { Work.BarOn(ours[0]), Work.BarOn(ours[1]), Work.BarOn(theirs[0]), Work.BarOn(theirs[1]) });
    if (bar <= (IsLoose(side) || IsLoose(other) ? Bar::Pinholes : Bar::Free) &&
      CanMerge(ours[0], theirs[1]) && CanMerge(ours[1], theirs[0]))
    {
      Merge(ours[0], theirs[1]);
      Merge(ours[1], theirs[0]);
    }
  }

  bool CanMerge(int point, int other)
  {
    const int a = Merged.Find(point);
    const int b = Merged.Find(other);
    return std::min(Firmnesses[a], Firmnesses[b]) != Firmness::Frozen || Points[a] == Points[b];
  }

  void Merge(int point, int other)
  {
    const int a = Merged.Find(point);
    const int b = Merged.Find(other);
    const bool keepsA = Firmnesses[a] != Firmnesses[b] ? Firmnesses[a] > Firmnesses[b] : a < b;
    Merged.Unite(keepsA ? a : b, keepsA ? b : a);
  }

  bool Apply()
  {
    std::vector<double>& sizing = Work.Mesh.Sizing;
    int welded = 0;
    double farthest = 0;
    for (int point = 0; point < Count(Points); ++point)
    {
      Pace(point);
      const int kept = Merged.Find(point);
      if (kept == point)
      {
        continue;
      }
      if (welded++ == 0)
      {
        Work.BeforeJoining();
      }
      farthest = std::max(farthest, (Points[kept] - Points[point]).norm());
      if (!sizing.empty())
      {
        sizing[kept] = TighterLimit(sizing[kept], sizing[point]);
      }
    }
    for (int t = 0; welded > 0 && t < Count(Triangles); ++t)
    {
      for (int& point : Triangles[t])
      {
        point = Merged.Find(point);
      }
    }
    Work.Counts.WeldedPoints += welded;
    Work.Displacement += farthest;
    return welded > 0;
  }

  Draft& Work;
  std::vector<Triangle>& Triangles;
  const std::vector<Vec3>& Points;
  double Reach;
  DisjointSets Merged;
  std::vector<Firmness> Firmnesses;
  std::vector<int> Leaders;        ///< per point, or None far from open edges
  std::vector<int> Faces;          ///< those with two corners that have leaders
  std::vector<Triangle> Clustered; ///< their leaders
};

} // namespace

bool WeldOpenEdges(Draft& draft, double reach)
{
  const std::vector<int> openSides = draft.Rings.OpenSides();
  return !openSides.empty() && Welder(draft, reach, openSides).Run();
}

} // namespace boundedremesh::cleanup
