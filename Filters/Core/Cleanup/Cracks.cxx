// SPDX-License-Identifier: BSD-3-Clause
#include "Base/DisjointSets.h"
#include "Base/Workers.h"
#include "Cleanup/Draft.h"
#include "Geometry/BoxTree.h"
#include "Geometry/Meetings.h"
#include "Geometry/Predicates.h"

#include <set>

namespace boundedremesh::cleanup
{

namespace
{

void Weld(Draft& draft, double reach)
{
  if (WeldOpenEdges(draft, reach))
  {
    DropRedundantFaces(draft);
  }
}

std::vector<Edge> OpenEdges(const Draft& draft)
{
  std::vector<Edge> edges;
  for (const int side : draft.Rings.OpenSides())
  {
    Pace(side);
    edges.push_back({ Tail(draft.Mesh.Triangles, side), Head(draft.Mesh.Triangles, side) });
  }
  return edges;
}

/// The corners of slits: points that two open edges leave side by side, each with their far ends.
std::vector<Triangle> SlitCorners(const Draft& draft, const std::vector<Edge>& open)
{
  constexpr double cosine = 0.985; // of 10 degrees
  constexpr int mostEdges = 8;
  const std::vector<Vec3>& points = draft.Mesh.Points;
  std::vector<Edge> edges = open; // from both ends
  std::transform(open.begin(), open.end(), std::back_inserter(edges),
    [](const Edge& e) {
      return Edge{ e[1], e[0] };
    });
  std::sort(edges.begin(), edges.end());
  std::vector<Triangle> corners;
  for (int i = 0; i < Count(edges); ++i)
  {
    for (int j = i + 1; j < std::min(Count(edges), i + mostEdges) && edges[j][0] == edges[i][0];
         ++j)
    {
      const Vec3 u = points[edges[i][1]] - points[edges[i][0]];
      const Vec3 v = points[edges[j][1]] - points[edges[i][0]];
      if (u.dot(v) > cosine * u.norm() * v.norm() &&
        u.cross(v).norm() < draft.Settings.MaximumDisplacement * std::max(u.norm(), v.norm()))
      {
        corners.push_back({ edges[i][0], edges[i][1], edges[j][1] });
      }
    }
  }
  return corners;
}

/// Bars the rims on which a seam ends although they run on together. `rims` are the open edges
/// before the junctions were closed, and `firstRims` those before anything was moved.
bool BarPinholes(const Draft& draft, const std::vector<Edge>& rims,
  const std::vector<Edge>& firstRims, std::vector<Bar>& bars)
{
  std::set<int> known;
  for (const Triangle& corner : SlitCorners(draft, rims))
  {
    known.insert(corner[0]);
  }
  std::vector<int> culprits;
  for (const Triangle& corner : SlitCorners(draft, OpenEdges(draft)))
  {
    culprits.insert(
      culprits.end(), corner.begin(), known.count(corner[0]) == 0 ? corner.end() : corner.begin());
  }
  if (culprits.empty())
  {
    return false;
  }
  DisjointSets loops(Count(bars));
  for (const std::vector<Edge>& edges : { rims, firstRims })
  {
    std::for_each(edges.begin(), edges.end(), [&](const Edge& e) { loops.Unite(e[0], e[1]); });
  }
  std::vector<bool> isBarred(bars.size(), false);
  std::for_each(
    culprits.begin(), culprits.end(), [&](int point) { isBarred[loops.Find(point)] = true; });
  for (int point = 0; point < Count(bars); ++point)
  {
    bars[point] = std::max(bars[point], isBarred[loops.Find(point)] ? Bar::Pinholes : Bar::Free);
  }
  return true;
}

/// Finds the faces of a draft that cross one of them.
class CrossingFinder
{
public:
  explicit CrossingFinder(const Draft& draft)
    : Mesh(draft.Mesh)
  {
    Workers workers(1);
    Tree.Build(
      Mesh.Points[0], Count(Mesh.Triangles), [&](int t) { return BoundsOf(CornersOf(t)); },
      workers);
  }

  Corners CornersOf(int face) const
  {
    const auto [a, b, c] = Mesh.Triangles[face];
    return { Mesh.Points[a], Mesh.Points[b], Mesh.Points[c] };
  }

  std::vector<int> Crossing(int face) const
  {
    const Corners own = CornersOf(face);
    std::vector<int> found;
    Tree.Find(Tree.BoxOf(face), found);
    found.erase(std::remove_if(found.begin(), found.end(),
                  [&](int other) { return !TrianglesCross(own, CornersOf(other)); }),
      found.end());
    return found;
  }

private:
  const Surface& Mesh;
  BoxTree Tree;
};

/// Bars the points of faces that welding has made cross, away from where the input does.
bool BarCrossings(const Draft& draft, const Draft& earlier, std::vector<Bar>& bars)
{
  const double rounding = draft.Settings.Rounding;
  const auto formerOf = [&](int face)
  {
    const auto found = std::partition_point(earlier.Origins.begin(), earlier.Origins.end(),
      [&](const Origin& origin) { return origin.TriangleId < draft.Origins[face].TriangleId; });
    return static_cast<int>(found - earlier.Origins.begin());
  };
  const CrossingFinder now(draft);
  std::optional<CrossingFinder> before;
  const auto isNew = [&](int face, int other)
  {
    const CrossingFinder& input = before ? *before : before.emplace(earlier);
    std::vector<Corners> known;
    for (const int former : { formerOf(face), formerOf(other) })
    {
      for (const int crossing : input.Crossing(former))
      {
        AddMeeting(input.CornersOf(former), input.CornersOf(crossing), rounding, known);
      }
    }
    std::vector<Corners> places;
    AddMeeting(now.CornersOf(face), now.CornersOf(other), rounding, places);
    return !std::all_of(places.begin(), places.end(),
      [&](const Corners& place)
      { return IsNear(place, known, draft.Settings.MaximumDisplacement); });
  };
  bool isAnyNew = false;
  for (int face = 0; face < Count(draft.Mesh.Triangles); ++face)
  {
    Pace(face);
    const Triangle& former = earlier.Mesh.Triangles[formerOf(face)];
    for (const int other :
      former != draft.Mesh.Triangles[face] ? now.Crossing(face) : std::vector<int>())
    {
      if (isNew(face, other))
      {
        isAnyNew = true;
        std::for_each(
          former.begin(), former.end(), [&](int point) { bars[point] = Bar::Crossing; });
      }
    }
  }
  return isAnyNew;
}

/// A copy without the rings.
Draft Snapshot(const Draft& draft)
{
  Draft copy;
  static_cast<Provenance&>(copy) = static_cast<const Provenance&>(draft);
  copy.Mesh = { CopyOf(draft.Mesh.Points), CopyOf(draft.Mesh.Triangles), draft.Mesh.Regions,
    draft.Mesh.Frozen, CopyOf(draft.Mesh.Sizing), {}, {} };
  copy.Settings = draft.Settings;
  return copy;
}

} // namespace

// Equal points go first, so that edges shorter than the tolerance survive in an exact soup. The
// rest is done again without the welds that did harm, and in the end not at all.
void CloseCracks(Draft& draft)
{
  constexpr int mostAttempts = 6;
  Weld(draft, 0);
  const std::vector<Edge> firstRims = OpenEdges(draft);
  std::optional<Draft> earlier;
  std::vector<Bar> bars(draft.Mesh.Points.size(), Bar::Free);
  for (int attempt = 0; attempt < mostAttempts && !firstRims.empty(); ++attempt)
  {
    draft.Bars = bars;
    draft.BeforeJoining = [&]
    {
      if (!earlier)
      {
        earlier = Snapshot(draft);
      }
    };
    if (draft.Reach() > 0)
    {
      Weld(draft, draft.Reach());
    }
    const std::vector<Edge> rims = OpenEdges(draft);
    bool isHarmed = false;
    if (CloseJunctions(draft, draft.Reach()))
    {
      DropRedundantFaces(draft);
      Weld(draft, draft.Reach());
      isHarmed = BarPinholes(draft, rims, firstRims, bars);
    }
    if (earlier && !isHarmed && draft.Settings.PreventsCrossings &&
      draft.Displacement - earlier->Displacement > draft.Settings.Rounding)
    {
      isHarmed = BarCrossings(draft, *earlier, bars);
    }
    draft.BeforeJoining = [] {};
    if (!isHarmed)
    {
      return;
    }
    draft = *std::exchange(earlier, std::nullopt);
    draft.Relink();
  }
}

} // namespace boundedremesh::cleanup
