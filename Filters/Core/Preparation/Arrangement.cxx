// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Arrangement.h"

#include "Geometry/Predicates.h"

#include <numeric>

namespace boundedremesh::preparation
{
namespace
{

void JoinEqualPoints(Workpiece& work)
{
  std::vector<int> order(work.Points.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](int p)
  { return std::tie(work.Points[p][0], work.Points[p][1], work.Points[p][2]); };
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
  std::vector<int> firsts(order.size());
  for (const int i : IdRange<int>{ Count(order) })
  {
    const bool repeats = i > 0 && key(order[i]) == key(order[i - 1]);
    firsts[order[i]] = repeats ? firsts[order[i - 1]] : order[i];
    if (repeats)
    {
      work.Absorb(firsts[order[i]], work.States[order[i]], 0);
    }
  }
  for (Triangle& t : work.Triangles)
  {
    t = { firsts[t[0]], firsts[t[1]], firsts[t[2]] };
  }
}

bool NeedCutting(const Workpiece& work, int first, int second)
{
  const Triangle& s = work.Triangles[first];
  const Triangle& t = work.Triangles[second];
  const Corners corners = work.CornersOf(first);
  for (int side = 0; side < 3; ++side)
  {
    if (Holds(t, s[side]) && Holds(t, s[Next(side)]))
    {
      const Vec3& a = corners[side];
      const Vec3& b = corners[Next(side)];
      const Vec3& own = corners[Previous(side)];
      const Vec3& tip = work.Points[TipOf(t, s[side], s[Next(side)])];
      const int axis = DominantAxis(corners);
      return tip != own && TurnAbout(axis, a, b, own) == TurnAbout(axis, a, b, tip) &&
        Orientation(a, b, own, tip) == 0;
    }
  }
  return TrianglesCross(corners, work.CornersOf(second));
}

/// Collects, for each face, the segments and points in which others meet it.
class Cutter
{
public:
  Cutter(const Workpiece& work, PointPool& points)
    : Work(work)
    , Points(points)
  {
  }

  void Intersect(int first, int second)
  {
    const Triangle& s = Work.Triangles[first];
    const Triangle& t = Work.Triangles[second];
    const std::array<int, 3> heights = HeightsOver(t, s);
    if (heights == std::array{ 0, 0, 0 })
    {
      ClipSides(s, second);
      ClipSides(t, first);
      return;
    }
    std::vector<int> ends;
    AddPiercings(s, heights, second, ends);
    AddPiercings(t, HeightsOver(s, t), first, ends);
    AddCut(first, ends);
    AddCut(second, ends);
  }

  std::map<int, std::vector<Edge>> Cuts; ///< by face

private:
  int Side(int a, int b, int c, int d) const
  {
    const bool repeats = Holds(Triangle{ a, b, c }, d) || c == a || c == b;
    return repeats ? 0 : SideOfPlane(Points[a], Points[b], Points[c], Points[d]);
  }

  int Turn(int axis, int a, int b, int c) const
  {
    return c == a || c == b ? 0 : TurnAbout(axis, Points[a], Points[b], Points[c]);
  }

  std::array<int, 3> HeightsOver(const Triangle& t, const Triangle& s) const
  {
    return { Side(t[0], t[1], t[2], s[0]), Side(t[0], t[1], t[2], s[1]),
      Side(t[0], t[1], t[2], s[2]) };
  }

  static bool Agree(int a, int b, int c)
  {
    return std::min({ a, b, c }) >= 0 || std::max({ a, b, c }) <= 0;
  }

  /// For a point in the plane of the face.
  bool Contains(int face, int p) const
  {
    const auto [a, b, c] = Work.Triangles[face];
    const int axis = DominantAxis(Work.CornersOf(face));
    return Agree(Turn(axis, a, b, p), Turn(axis, b, c, p), Turn(axis, c, a, p));
  }

  /// `ends` names one or two points, each any number of times.
  void AddCut(int face, const std::vector<int>& ends)
  {
    if (!ends.empty())
    {
      const auto [low, high] = std::minmax_element(ends.begin(), ends.end());
      Cuts[face].push_back({ *low, *high });
    }
  }

  /// Appends the points in which the corners and sides of `s` touch or pierce a face.
  void AddPiercings(
    const Triangle& s, const std::array<int, 3>& heights, int face, std::vector<int>& ends)
  {
    const auto [a, b, c] = Work.Triangles[face];
    for (int i = 0; i < 3; ++i)
    {
      if (heights[i] == 0 && Contains(face, s[i]))
      {
        ends.push_back(s[i]);
      }
      const auto [p, q] = InRisingOrder(s[i], s[Next(i)]);
      if (heights[i] * heights[Next(i)] < 0 &&
        Agree(Side(p, q, a, b), Side(p, q, b, c), Side(p, q, c, a)))
      {
        const auto [entry, isNew] = Piercings.try_emplace({ p, q, face });
        if (isNew)
        {
          entry->second =
            Points.Add(MeetPlane(Points[p], Points[q], Points[a], Points[b], Points[c]));
        }
        ends.push_back(entry->second);
      }
    }
  }

  /// Cuts a face along the sides of a triangle in its plane.
  void ClipSides(const Triangle& s, int face)
  {
    const Triangle& t = Work.Triangles[face];
    const int axis = DominantAxis(Work.CornersOf(face));
    for (int side = 0; side < 3; ++side)
    {
      const auto [p, q] = EndsOf(s, side);
      std::vector<int> ends;
      ends.insert(ends.end(), Contains(face, p) ? 1 : 0, p);
      ends.insert(ends.end(), Contains(face, q) ? 1 : 0, q);
      for (int i = 0; i < 3; ++i)
      {
        const int a = t[i];
        const int b = t[Next(i)];
        const int turn = Turn(axis, p, q, a);
        if (turn == 0 && a != p && a != q && (Points[p] < Points[a]) == (Points[a] < Points[q]))
        {
          ends.push_back(a);
        }
        if (turn * Turn(axis, p, q, b) < 0 && Turn(axis, a, b, p) * Turn(axis, a, b, q) < 0)
        {
          ends.push_back(Points.Add(MeetLine(axis, Points[p], Points[q], Points[a], Points[b])));
        }
      }
      AddCut(face, ends);
    }
  }

  const Workpiece& Work;
  PointPool& Points;
  std::map<std::array<int, 3>, int> Piercings; ///< by edge and face
};

/// Gives the workpiece a point of a face, or charges one that it has, and returns its weights.
Vec3 PlaceOn(Workpiece& work, int face, int point, const PointPool& points)
{
  if (const int corner = CornerOf(work.Triangles[face], point); corner != None)
  {
    return Vec3::Unit(corner);
  }
  while (Count(work.Points) <= point)
  {
    work.Points.push_back(work.Round(points[Count(work.Points)].Rounded()));
    work.States.push_back({ Infinity, 0, Infinity });
  }
  const Corners corners = work.CornersOf(face);
  const Vec3& position = points[point].Rounded();
  Vec3 weights = ClosestWeights(position, corners);
  const double rounding = (work.Points[point] - position).norm() + 1e-15 * position.norm();
  work.Absorb(point, work.StateAt(work.Triangles[face], weights), rounding);
  // The weights on a face without width say little, so there the worst corner counts.
  for (int i = 0; i < 3 && IsFlattened(corners); ++i)
  {
    work.Absorb(point, work.StateAt(work.Triangles[face], Vec3::Unit(i)), rounding);
  }
  return weights;
}

void ReplaceByPieces(Workpiece& work, int face, const std::vector<Edge>& cuts, PointPool& points)
{
  const std::vector<Triangle> pieces = Triangulate(work.Triangles[face], cuts, points);
  const FaceState whole = work.Faces[face];
  if (pieces.size() > 1 && work.Ancestors[whole.AncestorId].IsFrozen)
  {
    throw Refusal("A frozen cell near " + work.Describe(Centroid(work.CornersOf(face))) +
        " would have to be cut where another face meets it. Free it, or set PartMode to Separate.",
      "FrozenArrayName");
  }
  for (const Triangle& piece : pieces)
  {
    FaceState state = whole;
    for (int i = 0; i < 3; ++i)
    {
      state.Frame.col(i) = whole.Frame * PlaceOn(work, face, piece[i], points);
    }
    work.Triangles.push_back(piece);
    work.Faces.push_back(state);
  }
  work.Triangles[face] = work.Triangles.back();
  work.Faces[face] = work.Faces.back();
  work.Triangles.pop_back();
  work.Faces.pop_back();
}

} // namespace

std::vector<Edge> FindCrossings(Workpiece& work, bool looksEverywhere, Workers& workers)
{
  JoinEqualPoints(work);
  const auto isWanted = [&](int face) { return looksEverywhere || work.IsTouched(face); };
  work.DropFaces(
    [&](int face) { return isWanted(face) && DominantAxis(work.CornersOf(face)) == None; });
  return TriangleIndex(work.Points, work.Triangles, workers)
    .Pairs(
      isWanted, [&](int a, int b) { return NeedCutting(work, a, b); }, workers);
}

Arrangement Arrange(Workpiece& work, bool looksEverywhere, Workers& workers)
{
  const std::vector<Edge> pairs = FindCrossings(work, looksEverywhere, workers);
  Arrangement arrangement = { PointPool(work.Points), {} };
  for (const int i : IdRange<int>{ 6 * Count(pairs) })
  {
    arrangement.Points.Enlist(work.Triangles[pairs[i / 6][i / 3 % 2]][i % 3]);
  }
  Cutter cutter(work, arrangement.Points);
  for (const int i : IdRange<int>{ Count(pairs) })
  {
    cutter.Intersect(pairs[i][0], pairs[i][1]);
  }
  for (const auto& [face, cuts] : cutter.Cuts)
  {
    Checkpoint();
    arrangement.CrossedAt = arrangement.Points[cuts[0][1]].Rounded();
    ReplaceByPieces(work, face, cuts, arrangement.Points);
  }
  return arrangement;
}

} // namespace boundedremesh::preparation
