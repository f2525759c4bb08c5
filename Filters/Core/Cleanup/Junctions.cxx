// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Draft.h"

#include <cmath>

namespace boundedremesh::cleanup
{
namespace
{

/// One end of an open side.
struct End
{
  int Point;
  int Side;
  int Axis; ///< along which this node of the tree divides the ends around it
};

/// A k-d tree, stored in order, that finds the ends near a segment. It follows the segment, not its
/// box, so long slanted sides stay cheap.
class EndTree
{
public:
  EndTree(const Draft& draft, const std::vector<int>& sides)
    : Points(draft.Mesh.Points)
  {
    for (const int side : sides)
    {
      Ends.push_back({ Tail(draft.Mesh.Triangles, side), side, 0 });
      Ends.push_back({ Head(draft.Mesh.Triangles, side), side, 0 });
    }
    std::vector<Span> pending = { Root() };
    for (int step = 0; !pending.empty(); ++step)
    {
      Pace(step);
      const Span span = pending.back();
      pending.pop_back();
      if (span.Last - span.First > 1)
      {
        Divide(span);
        pending.push_back({ span.First, span.Middle(), 0, 1 });
        pending.push_back({ span.Middle() + 1, span.Last, 0, 1 });
      }
    }
  }

  /// Calls `visit` with every end within `reach` of the segment, and with some others.
  template <typename Visitor>
  void ForEachNear(const Vec3& from, const Vec3& to, double reach, Visitor visit)
  {
    Pending.assign(1, Root());
    while (!Pending.empty())
    {
      const Span span = Pending.back();
      Pending.pop_back();
      const End& end = Ends[span.Middle()];
      visit(end);
      const double offset = from[end.Axis] - Points[end.Point][end.Axis];
      const double slope = to[end.Axis] - from[end.Axis];
      Descend({ span.First, span.Middle(), span.Enter, span.Leave }, offset - reach, slope);
      Descend({ span.Middle() + 1, span.Last, span.Enter, span.Leave }, -offset - reach, -slope);
    }
  }

private:
  /// A subtree, and the stretch of the segment that comes near it.
  struct Span
  {
    std::ptrdiff_t First;
    std::ptrdiff_t Last;
    double Enter;
    double Leave;

    std::ptrdiff_t Middle() const { return (First + Last) / 2; }
  };

  Span Root() const { return { 0, Ends.end() - Ends.begin(), 0, 1 }; }

  void Divide(const Span& span)
  {
    const auto begin = Ends.begin();
    Box box;
    std::for_each(begin + span.First, begin + span.Last,
      [&](const End& end) { box.extend(Points[end.Point]); });
    int axis = 0;
    box.sizes().maxCoeff(&axis);
    std::nth_element(begin + span.First, begin + span.Middle(), begin + span.Last,
      [&](const End& a, const End& b) { return Points[a.Point][axis] < Points[b.Point][axis]; });
    Ends[span.Middle()].Axis = axis;
  }

  /// Goes on in `span` with the part of the stretch where `offset + slope t` is not positive.
  void Descend(Span span, double offset, double slope)
  {
    if (slope > 0)
    {
      span.Leave = std::min(span.Leave, -offset / slope);
    }
    else if (slope < 0)
    {
      span.Enter = std::max(span.Enter, -offset / slope);
    }
    if (span.First < span.Last && span.Enter <= span.Leave && (slope != 0 || offset <= 0))
    {
      Pending.push_back(span);
    }
  }

  const std::vector<Vec3>& Points;
  std::vector<End> Ends;
  std::vector<Span> Pending;
};

/// A point to put into a side.
struct Cut
{
  int Side;
  double Fraction; ///< of the way from tail to head
  int Point;
  double Distance; ///< from the side
};

/// Appends the cuts of `side`, in order: the points on it from which an open side runs along it.
void FindCuts(const Draft& draft, EndTree& tree, int side, double reach, std::vector<Cut>& cuts)
{
  const std::vector<Triangle>& triangles = draft.Mesh.Triangles;
  const std::vector<Vec3>& points = draft.Mesh.Points;
  const Vec3& tail = points[Tail(triangles, side)];
  const Vec3& head = points[Head(triangles, side)];
  const double length = (head - tail).norm();
  const Vec3 direction = (head - tail) / length;
  const auto across = [&](const Vec3& p) { return (p - tail).cross(direction).norm(); };
  const auto first = cuts.end() - cuts.begin();
  tree.ForEachNear(tail, head, reach,
    [&](const End& end)
    {
      const Vec3& point = points[end.Point];
      const double along = (point - tail).dot(direction);
      if (draft.BarOn(end.Point) != Bar::Free || along <= reach || along >= length - reach ||
        across(point) > reach)
      {
        return;
      }
      // The other side must stay near for as long as the two run together.
      const Vec3 onward =
        points[Tail(triangles, end.Side) + (Head(triangles, end.Side) - end.Point)] - point;
      const double run = onward.dot(direction);
      const double together = std::min(std::abs(run), run > 0 ? length - along : along);
      if (together > reach && across(point + together / std::abs(run) * onward) <= reach &&
        draft.Altitude(end.Side).norm() > reach && !draft.Overlap(side, end.Side))
      {
        cuts.push_back({ side, along / length, end.Point, across(point) });
      }
    });
  std::sort(cuts.begin() + first, cuts.end(),
    [](const Cut& a, const Cut& b)
    { return std::tie(a.Fraction, a.Point) < std::tie(b.Fraction, b.Point); });
  cuts.erase(
    std::unique(cuts.begin() + first, cuts.end(),
      [&](const Cut& a, const Cut& b) { return (b.Fraction - a.Fraction) * length <= reach; }),
    cuts.end());
}

/// Cuts the start off side `corner` of `face`, at `point`, and returns the new face that has it.
int CutOff(Draft& draft, int face, int corner, int point, double fraction)
{
  Surface& mesh = draft.Mesh;
  Eigen::Matrix3d rest = draft.Frames[draft.Origins[face].Frame];
  Eigen::Matrix3d start = rest;
  rest.col(corner) += fraction * (rest.col(Next(corner)) - rest.col(corner));
  start.col(Next(corner)) = rest.col(corner);

  mesh.Triangles.push_back(mesh.Triangles[face]);
  mesh.Triangles.back()[Next(corner)] = point;
  mesh.Triangles[face][corner] = point;
  draft.Origins.push_back({ draft.Origins[face].TriangleId, draft.AddFrame(start) });
  draft.Origins[face].Frame = draft.AddFrame(rest);
  if (!mesh.Regions.empty())
  {
    mesh.Regions.push_back(mesh.Regions[face]);
  }
  if (!mesh.Frozen.empty())
  {
    mesh.Frozen.push_back(0);
  }
  return Count(mesh.Triangles) - 1;
}

/// Makes the cuts, which are ordered by side and along it.
void MakeCuts(Draft& draft, const std::vector<Cut>& cuts)
{
  // A face keeps the side after the one that is cut. The side before goes with the first cut.
  int holderOfLastSide = None;
  for (int i = 0; i < Count(cuts); ++i)
  {
    const Cut& cut = cuts[i];
    const int corner = cut.Side % 3;
    const bool startsFace = i == 0 || cuts[i - 1].Side / 3 != cut.Side / 3;
    const bool startsSide = i == 0 || cuts[i - 1].Side != cut.Side;
    holderOfLastSide = startsFace ? cut.Side / 3 : holderOfLastSide;
    const double done = startsSide ? 0 : cuts[i - 1].Fraction;
    const int face = corner == 2 ? holderOfLastSide : cut.Side / 3;
    const int added = CutOff(draft, face, corner, cut.Point, (cut.Fraction - done) / (1 - done));
    holderOfLastSide = startsSide && corner == 0 ? added : holderOfLastSide;
  }
}

} // namespace

bool CloseJunctions(Draft& draft, double reach)
{
  const std::vector<int> sides = draft.Rings.OpenSides();
  EndTree tree(draft, sides);
  std::vector<Cut> cuts;
  for (int i = 0; i < Count(sides); ++i)
  {
    Pace(i);
    const Vec3 along = draft.Mesh.Points[Head(draft.Mesh.Triangles, sides[i])] -
      draft.Mesh.Points[Tail(draft.Mesh.Triangles, sides[i])];
    const Bar bar = std::max(draft.BarOn(Tail(draft.Mesh.Triangles, sides[i])),
      draft.BarOn(Head(draft.Mesh.Triangles, sides[i])));
    if (bar == Bar::Free && !draft.IsFrozen(sides[i] / 3) && along.norm() > 2 * reach &&
      draft.Altitude(sides[i]).norm() > reach)
    {
      FindCuts(draft, tree, sides[i], reach, cuts);
    }
  }
  if (!cuts.empty())
  {
    draft.BeforeJoining();
  }
  MakeCuts(draft, cuts);
  double farthest = 0;
  for (const Cut& cut : cuts)
  {
    farthest = std::max(farthest, cut.Distance);
  }
  draft.Displacement += farthest;
  draft.Counts.ClosedJunctions += Count(cuts);
  return !cuts.empty();
}

} // namespace boundedremesh::cleanup
