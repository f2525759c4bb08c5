// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Sides.h"
#include "Preparation/Parts.h"
#include "Preparation/Splicer.h"

namespace boundedremesh::preparation
{
namespace
{

/// One pass over the creases near other bodies. Of two that meet, the one that has moved less
/// moves, since moves add up, and else the lower body.
class CreaseJoiner
{
public:
  CreaseJoiner(Workpiece& work, Workers& workers)
    : Work(work)
    , Editor(work)
    , Segments(FindCreases())
    , Index(work.Points, Segments, workers)
  {
    for (const Triangle& segment : Segments)
    {
      Chains.push_back({ segment[0], segment[1] });
      Links[segment[0]].push_back(segment[1]);
      Links[segment[1]].push_back(segment[0]);
    }
  }

  bool Run()
  {
    JoinCorners();
    for (const bool takesCorners : { true, false })
    {
      for (const auto& [point, links] : Links)
      {
        if (IsCorner(point) == takesCorners)
        {
          JoinToCrease(point);
        }
      }
    }
    for (const int crease : IdRange<int>{ Count(Chains) })
    {
      JoinCrossings(crease);
    }
    return Editor.Finish();
  }

private:
  /// A stretch of a crease: the edge that starts at an index of its chain.
  struct Link
  {
    int Crease = None;
    int Start = 0;
  };

  /// Each as a triangle with a repeated corner.
  std::vector<Triangle> FindCreases() const
  {
    std::vector<Triangle> creases;
    for (const int side : IdRange<int>{ 3 * Count(Work.Triangles) })
    {
      const Edge edge = EndsOf(Work.Triangles[side / 3], side % 3);
      if (Work.Faces[side / 3].IsNearOthers && Editor.FacesOn(edge)[0] == side / 3 &&
        Editor.IsCrease(edge, Work.Points))
      {
        creases.push_back({ edge[0], edge[1], edge[1] });
      }
    }
    return creases;
  }

  Vec3 Direction(const Edge& edge) const
  {
    return (Work.Points[edge[1]] - Work.Points[edge[0]]).normalized();
  }

  bool IsCorner(int point) const
  {
    const std::vector<int>& links = Links.at(point);
    return links.size() != 2 ||
      Direction({ links[0], point }).dot(Direction({ point, links[1] })) < SharpTurnCosine;
  }

  Edge EdgeOf(const Link& link) const
  {
    const std::vector<int>& chain = Chains[link.Crease];
    return { Editor.Survivor(chain[link.Start]), Editor.Survivor(chain[link.Start + 1]) };
  }

  void Insert(const Link& link, int point)
  {
    std::vector<int>& chain = Chains[link.Crease];
    chain.insert(chain.begin() + link.Start + 1, point != None ? 1 : 0, point);
  }

  /// Those that may be within reach of a box, and have none of these bodies.
  std::vector<Link> ForeignLinks(const Box& box, const std::vector<int>& bodies) const
  {
    std::vector<Link> links;
    for (const int crease : Index.Near(Widened(box, SearchMargin)))
    {
      for (int start = 0; start + 1 < Count(Chains[crease]); ++start)
      {
        const std::vector<int> others = Editor.BodiesOn(EdgeOf({ crease, start }));
        if (!others.empty() && AreDisjoint(bodies, others))
        {
          links.push_back({ crease, start });
        }
      }
    }
    return links;
  }

  static bool AreDisjoint(const std::vector<int>& a, const std::vector<int>& b)
  {
    return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) == a.end();
  }

  /// Two points of one body become one only if earlier joins have left them side by side, so a thin
  /// part is not pinched.
  void JoinPoints(int a, int b)
  {
    const std::vector<int> first = Editor.BodiesAt(a);
    const std::vector<int> second = Editor.BodiesAt(b);
    const bool wereJoined = Work.States[a].IsTouched && Work.States[b].IsTouched;
    if (!first.empty() && !second.empty() &&
      (AreDisjoint(first, second) || (wereJoined && !Editor.FacesOn({ a, b }).empty())))
    {
      const bool movesFirst = std::pair(Work.States[a].Shift, first.back()) <
        std::pair(Work.States[b].Shift, second.back());
      movesFirst ? Editor.Merge(a, b) : Editor.Merge(b, a);
    }
  }

  void JoinCorners()
  {
    std::vector<std::pair<double, Edge>> pairs;
    for (const auto& [point, links] : Links)
    {
      const Box near = Widened(Box(Work.Points[point]), Work.States[point].Reach);
      for (const int crease : IsCorner(point) ? Index.Near(near) : std::vector<int>())
      {
        for (const int other : Chains[crease])
        {
          if (other > point && near.contains(Work.Points[other]) && IsCorner(other))
          {
            pairs.push_back({ (Work.Points[other] - Work.Points[point]).norm(), { point, other } });
          }
        }
      }
    }
    std::sort(pairs.begin(), pairs.end());
    for (const auto& [distance, ends] : pairs)
    {
      if (distance <= Work.ReachBetween(ends[0], ends[1]))
      {
        JoinPoints(Editor.Survivor(ends[0]), Editor.Survivor(ends[1]));
      }
    }
  }

  /// The end of the edge that a place is within reach of, or None.
  int EndInReach(const EdgePlace& place) const
  {
    const int end = place.Ends[place.Along < 0.5 ? 0 : 1];
    const double distance = (Editor.PositionOf(place) - Work.Points[end]).norm();
    return distance <= Work.States[end].Reach ? end : int{ None };
  }

  /// A point that is no corner joins only a crease that runs the same way.
  void JoinToCrease(int given)
  {
    const int point = Editor.Survivor(given);
    const Vec3 position = Work.Points[point];
    const std::vector<int> bodies = Editor.BodiesAt(point);
    const Vec3 tangent = Direction({ given, Links[given][0] });
    Link nearest;
    double least = Infinity;
    for (const Link& link : ForeignLinks(Box(position), bodies))
    {
      const Edge edge = EdgeOf(link);
      const double distance =
        (Editor.PositionOf(Editor.NearestOn(edge, position)) - position).norm();
      if (distance < least && distance <= Work.ReachBetween(point, edge) && edge[0] != point &&
        edge[1] != point &&
        (IsCorner(given) || std::abs(tangent.dot(Direction(edge))) > SharpTurnCosine))
      {
        least = distance;
        nearest = link;
      }
    }
    if (nearest.Crease == None)
    {
      return;
    }
    const EdgePlace place = Editor.NearestOn(EdgeOf(nearest), position);
    // A split beside a corner would leave a second one.
    int end = EndInReach(place);
    if (end != None && !IsCorner(given) && !(Links.count(end) > 0 && IsCorner(end)))
    {
      end = Editor.EndNear(place);
    }
    if (end != None)
    {
      JoinPoints(point, end);
    }
    else
    {
      const bool stays = std::pair(Work.States[point].Shift, bodies.back()) >
        std::pair(Editor.StateAt(place).Shift, Editor.BodiesOn(place.Ends).back());
      Insert(nearest, Editor.MergeWithEdge(point, place, stays));
    }
  }

  /// Joins a link to the first crease of a larger body that passes across it.
  bool JoinCrossing(const Link& own)
  {
    const Edge edge = EdgeOf(own);
    const std::vector<int> bodies = Editor.BodiesOn(edge);
    if (bodies.empty() || !Editor.MaySplit(edge))
    {
      return false;
    }
    const auto at = [&](int point) -> const Vec3& { return Work.Points[point]; };
    for (const Link& link : ForeignLinks(Box(at(edge[0])).extend(at(edge[1])), bodies))
    {
      const Edge other = EdgeOf(link);
      const auto shares = NearestPass(at(edge[0]), at(edge[1]), at(other[0]), at(other[1]));
      if (!shares || bodies.back() > Editor.BodiesOn(other).back() ||
        std::abs(Direction(edge).dot(Direction(other))) > SharpTurnCosine)
      {
        continue;
      }
      const EdgePlace here = { edge, (*shares)[0] };
      const EdgePlace there = { other, (*shares)[1] };
      const double reach =
        std::min(Work.ReachBetween(edge[0], other), Work.ReachBetween(edge[1], other));
      if ((Editor.PositionOf(here) - Editor.PositionOf(there)).norm() <= reach &&
        EndInReach(here) == None && EndInReach(there) == None)
      {
        const int point = Editor.Split(here);
        Insert(own, point);
        Insert(link, Editor.MergeWithEdge(point, there, false));
        return true;
      }
    }
    return false;
  }

  void JoinCrossings(int crease)
  {
    for (int start = 0; start + 1 < Count(Chains[crease]);)
    {
      start += JoinCrossing({ crease, start }) ? 0 : 1;
    }
  }

  Workpiece& Work;
  Splicer Editor;
  std::vector<Triangle> Segments; ///< the creases as they were at first
  TriangleIndex Index;
  std::vector<std::vector<int>> Chains;  ///< per crease, the points that are on it now
  std::map<int, std::vector<int>> Links; ///< per first point of the creases, its neighbours on them
};

} // namespace

// In a pass a point joins one other body, so it takes three where eight bricks meet.
void JoinCreases(Workpiece& work, Workers& workers)
{
  constexpr int passes = 4;
  for (int pass = 0; pass < passes && CreaseJoiner(work, workers).Run(); ++pass)
  {
  }
}

} // namespace boundedremesh::preparation
