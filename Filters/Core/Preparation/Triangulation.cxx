// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Triangulation.h"

#include "Geometry/Hashes.h"
#include "Geometry/Triangles.h"

#include <set>

namespace boundedremesh::preparation
{
namespace
{

class FaceTriangulation
{
public:
  FaceTriangulation(const Triangle& face, PointPool& points)
    : Points(points)
    , Axis(DominantAxis(
        { points[face[0]].Rounded(), points[face[1]].Rounded(), points[face[2]].Rounded() }))
    , Handedness(TurnAbout(Axis, points[face[0]], points[face[1]], points[face[2]]))
    , Latest(face[0])
  {
    Add(face[0], face[1], face[2]);
  }

  /// For a new point, and before any cut.
  void Insert(int point)
  {
    const auto start = FirstFrom(Latest);
    Triangle t = { start->first[0], start->first[1], start->second };
    int onSide = None;
    for (int side = 0; side < 3;)
    {
      const int turn = Turn(t[side], t[Next(side)], point);
      if (turn < 0)
      {
        t = { t[Next(side)], t[side], Tips.at({ t[Next(side)], t[side] }) };
        side = 0;
        onSide = None;
      }
      else
      {
        onSide = turn == 0 ? side : onSide;
      }
      ++side;
    }
    Latest = point;
    if (onSide != None)
    {
      Divide(t[onSide], t[Next(onSide)], point);
      return;
    }
    Remove(t[0], t[1]);
    FillAround(point, { { t[0], t[1] }, { t[1], t[2] }, { t[2], t[0] } });
  }

  void Cut(const Edge& cut)
  {
    for (std::vector<int> stops = { cut[1], cut[0] }; stops.size() > 1;)
    {
      const int from = stops.back();
      stops.pop_back();
      const auto [reached, isLaid] = Advance(from, stops.back(), cut);
      if (reached != stops.back())
      {
        stops.push_back(reached);
      }
      if (!isLaid)
      {
        stops.push_back(from);
      }
    }
  }

  std::vector<Triangle> Triangles() const
  {
    std::vector<Triangle> triangles;
    for (const auto& [side, tip] : Tips)
    {
      if (side[0] < side[1] && side[0] < tip)
      {
        triangles.push_back({ side[0], side[1], tip });
      }
    }
    return triangles;
  }

private:
  int Turn(int a, int b, int c) const
  {
    return a == c || b == c ? 0 : Handedness * TurnAbout(Axis, Points[a], Points[b], Points[c]);
  }

  /// In a tie, the point with the highest number counts as just outside the circle of the others.
  bool IsInCircle(int a, int b, int c, int d) const
  {
    if (const int sign = InCircleAbout(Axis, Points[a], Points[b], Points[c], Points[d]); sign != 0)
    {
      return Handedness * sign > 0;
    }
    const int last = std::max({ a, b, c, d });
    return last != d && Turn(last == a ? d : a, last == b ? d : b, last == c ? d : c) > 0;
  }

  std::map<Edge, int>::const_iterator FirstFrom(int point) const
  {
    return Tips.lower_bound({ point, None });
  }

  void Add(int a, int b, int c)
  {
    Tips[{ a, b }] = c;
    Tips[{ b, c }] = a;
    Tips[{ c, a }] = b;
  }

  /// Takes out the triangle on the left of an edge, and returns its tip.
  int Remove(int a, int b)
  {
    const int c = Tips.at({ a, b });
    Tips.erase({ a, b });
    Tips.erase({ b, c });
    Tips.erase({ c, a });
    return c;
  }

  /// Joins a point to the sides of the hole round it, which grows as far as Delaunay's rule asks.
  void FillAround(int point, std::vector<Edge> sides)
  {
    while (!sides.empty())
    {
      const auto [a, b] = sides.back();
      sides.pop_back();
      const auto beyond = Tips.find({ b, a });
      if (beyond != Tips.end() && Cuts.count(InRisingOrder(a, b)) == 0 &&
        IsInCircle(a, b, point, beyond->second))
      {
        const int tip = Remove(b, a);
        sides.insert(sides.end(), { { a, tip }, { tip, b } });
      }
      else
      {
        Add(a, b, point);
      }
    }
  }

  void Divide(int a, int b, int point)
  {
    if (const auto old = Cuts.extract(InRisingOrder(a, b)))
    {
      Cuts[InRisingOrder(a, point)] = Cuts[InRisingOrder(b, point)] = old.mapped();
    }
    std::vector<Edge> sides;
    for (const Edge& side : { Edge{ a, b }, Edge{ b, a } })
    {
      if (Tips.count(side) > 0)
      {
        const int tip = Remove(side[0], side[1]);
        sides.insert(sides.end(), { { side[1], tip }, { tip, side[0] } });
      }
    }
    FillAround(point, std::move(sides));
  }

  /// Triangulates the hole on the left of the edge from the first of some points to the last
  /// (Anglada 1997).
  void FillBeside(const std::vector<int>& rim)
  {
    for (std::vector<Edge> spans = { { 0, Count(rim) - 1 } }; !spans.empty();)
    {
      const auto [first, last] = spans.back();
      spans.pop_back();
      int best = None;
      for (int i = first + 1; i < last; ++i)
      {
        if (Turn(rim[first], rim[last], rim[i]) > 0 &&
          (best == None ||
            (rim[i] != rim[best] && IsInCircle(rim[first], rim[last], rim[best], rim[i]))))
        {
          best = i;
        }
      }
      if (best != None)
      {
        Add(rim[first], rim[last], rim[best]);
        spans.insert(spans.end(), { { first, best }, { best, last } });
      }
    }
  }

  /// The side, from right to left, through which the way to `to` leaves the triangles round `from`.
  /// Both its ends are one point if the way runs along an edge.
  Edge WayOut(int from, int to) const
  {
    if (Tips.count({ from, to }) + Tips.count({ to, from }) > 0)
    {
      return { to, to };
    }
    for (auto entry = FirstFrom(from); entry != Tips.end() && entry->first[0] == from; ++entry)
    {
      const int right = entry->first[1];
      const int left = entry->second;
      const int rightTurn = Turn(from, to, right);
      if (const int leftTurn = rightTurn <= 0 ? Turn(from, to, left) : -1; leftTurn >= 0)
      {
        return { leftTurn == 0 ? left : right, rightTurn == 0 ? right : left };
      }
    }
    throw std::logic_error("a cut leaves its face.");
  }

  /// Lays an edge toward `to` as far as the first point on the way, and returns that point and
  /// true. If an earlier cut is in the way, it only adds their crossing, and returns that and
  /// false.
  std::pair<int, bool> Advance(int from, int to, const Edge& cut)
  {
    Edge side = WayOut(from, to);
    std::vector<int> right = { from };
    std::vector<int> left = { from };
    std::vector<Edge> passed;
    while (side[0] != side[1])
    {
      if (const auto other = Cuts.find(InRisingOrder(side[0], side[1])); other != Cuts.end())
      {
        const auto [a, b] = other->second;
        const int crossing =
          Points.Add(MeetLine(Axis, Points[cut[0]], Points[cut[1]], Points[a], Points[b]));
        Divide(side[0], side[1], crossing);
        return { crossing, false };
      }
      right.insert(right.end(), right.back() != side[0] ? 1 : 0, side[0]);
      left.insert(left.end(), left.back() != side[1] ? 1 : 0, side[1]);
      passed.push_back(side);
      const int tip = Tips.at({ side[1], side[0] });
      const int turn = Turn(from, to, tip);
      side = { turn <= 0 ? tip : side[0], turn >= 0 ? tip : side[1] };
    }
    if (!passed.empty())
    {
      Remove(passed[0][0], passed[0][1]);
      std::for_each(passed.begin(), passed.end(), [&](const Edge& e) { Remove(e[1], e[0]); });
      left.push_back(side[0]);
      right.push_back(side[0]);
      FillBeside(left);
      FillBeside({ right.rbegin(), right.rend() });
    }
    Cuts[InRisingOrder(from, side[0])] = cut;
    return { side[0], true };
  }

  PointPool& Points;
  int Axis;
  int Handedness;
  int Latest;
  std::map<Edge, int> Tips; ///< per side, the tip of the triangle on its left

  /// Per edge that must stay, the whole cut that it lies on. Crossings are constructed from those,
  /// which keeps their numbers short.
  std::map<Edge, Edge> Cuts;
};

} // namespace

std::vector<Triangle> Triangulate(
  const Triangle& face, const std::vector<Edge>& cuts, PointPool& points)
{
  // In a scrambled order, points along a curve take few flips.
  std::set<std::pair<std::uint64_t, int>> ends;
  for (const Edge& cut : cuts)
  {
    ends.insert({ { Scramble(cut[0]), cut[0] }, { Scramble(cut[1]), cut[1] } });
  }
  FaceTriangulation triangulation(face, points);
  for (const auto& [order, point] : ends)
  {
    if (!Holds(face, point))
    {
      triangulation.Insert(point);
    }
  }
  for (const int i : IdRange<int>{ Count(cuts) })
  {
    if (cuts[i][0] != cuts[i][1])
    {
      triangulation.Cut(cuts[i]);
    }
  }
  return triangulation.Triangles();
}

} // namespace boundedremesh::preparation
