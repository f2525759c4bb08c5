// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Sides.h"
#include "Preparation/Arrangement.h"
#include "Preparation/Parts.h"
#include "Preparation/Splicer.h"

#include <set>

namespace boundedremesh::preparation
{
namespace
{

/// What is mended after the cut needs room where the moves before it have left none, and specks
/// need it most, since they stand in the way of rounding.
constexpr double HairlineReserve = 0.5;
constexpr double SpeckReserve = 0.65;

bool IsNarrow(const Corners& corners, double width)
{
  return AreaNormal(corners).squaredNorm() <= Square(width) * SquaredSides(corners).maxCoeff();
}

/// Bends it through the opposite corner, so that the face collapses.
bool SplitLongestSide(const Workpiece& work, Splicer& editor, int face)
{
  const Triangle t = work.Triangles[face];
  const int side = LongestSide(work.CornersOf(face));
  const int tip = t[Previous(side)];
  return editor.MergeWithEdge(tip, editor.NearestOn(EndsOf(t, side), work.Points[tip]), true) !=
    None;
}

/// A *border* is an edge that has not two faces, and a *junction* one that has more. The engine
/// keeps both, so a face between two of them stays as narrow as it is.
class HairlineCloser
{
public:
  explicit HairlineCloser(Workpiece& work)
    : Work(work)
    , Editor(
        work, work.MostShiftWith(HairlineReserve), [this](int face) { return IsInHairline(face); })
  {
  }

  bool Run()
  {
    std::vector<int> points;
    for (const int point : IdRange<int>{ Count(Work.Points) })
    {
      points.insert(points.end(),
        Work.States[point].IsTouched && Work.States[point].Reach > 0 && IsOnJunction(point), point);
    }
    std::for_each(points.begin(), points.end(), [this](int point) { CollapseShortBorder(point); });
    std::for_each(points.begin(), points.end(), [this](int point) { JoinOtherBorder(point); });
    return Editor.Finish();
  }

private:
  /// Per neighbour along a border, the number of faces on the edge to it.
  std::map<int, int> BordersAt(int point) const
  {
    std::map<int, int> counts;
    for (const int face : Editor.FacesAround(point))
    {
      for (const int other : Work.Triangles[face])
      {
        ++counts[other];
      }
    }
    counts.erase(point);
    for (auto entry = counts.begin(); entry != counts.end();)
    {
      entry = entry->second == 2 ? counts.erase(entry) : std::next(entry);
    }
    return counts;
  }

  bool IsOnJunction(int point) const
  {
    const std::map<int, int> borders = BordersAt(point);
    return std::any_of(borders.begin(), borders.end(), [](auto& b) { return b.second > 2; });
  }

  bool IsInHairline(int face) const
  {
    const Triangle& t = Work.Triangles[face];
    return IsNarrow(Work.CornersOf(face), Work.ReachBetween(t[0], { t[1], t[2] })) &&
      std::none_of(t.begin(), t.end(), [this](int point) { return BordersAt(point).empty(); });
  }

  double Distance(int a, int b) const { return (Work.Points[a] - Work.Points[b]).norm(); }

  /// The neighbour at which a border from `from` goes on smoothly, or None.
  int Onward(int from, int point) const
  {
    std::map<int, int> borders = BordersAt(point);
    if (borders.size() != 2 || borders.erase(from) == 0)
    {
      return None;
    }
    const int next = borders.begin()->first;
    const Vec3& here = Work.Points[point];
    const double cosine =
      (here - Work.Points[from]).normalized().dot((Work.Points[next] - here).normalized());
    return cosine > SharpTurnCosine ? next : int{ None };
  }

  /// Of two points, the one where more borders meet stays.
  bool Join(int a, int b)
  {
    return BordersAt(a).size() > BordersAt(b).size() ? Editor.Merge(b, a) : Editor.Merge(a, b);
  }

  bool Join(int point, const EdgePlace& place)
  {
    const int end = Editor.EndNear(place);
    return end != None ? Join(point, end)
                       : Editor.MergeWithEdge(point, place, BordersAt(point).size() > 2) != None;
  }

  /// A face that is narrower than a step would be turned over by it. Flips the longest side of one.
  bool FlipNeedle(int point, double step)
  {
    const std::vector<int> faces = Editor.FacesAround(point);
    return std::any_of(faces.begin(), faces.end(),
      [&](int face)
      {
        const Corners corners = Work.CornersOf(face);
        return IsNarrow(corners, step) && !IsInHairline(face) &&
          Editor.FacesOn(EndsOf(Work.Triangles[face], LongestSide(corners))).size() == 2 &&
          SplitLongestSide(Work, Editor, face);
      });
  }

  /// Makes a point of a short border between two corners, or of a small loop.
  void CollapseShortBorder(int start)
  {
    const double reach = Work.States[start].Reach;
    for (const auto& [first, faces] : BordersAt(start))
    {
      std::vector<int> path = { start };
      double length = 0;
      for (int next = first; next != None && length <= Pi * reach;)
      {
        length += Distance(path.back(), next);
        path.push_back(next);
        next = next == start ? int{ None } : Onward(path[path.size() - 2], next);
      }
      const bool isShort = path.back() == start
        ? length <= Pi * reach
        : length <= Work.ReachBetween(start, path.back()) && Onward(first, start) == None;
      if (isShort)
      {
        std::for_each(path.begin(), path.end(),
          [&](int point) { Join(Editor.Survivor(point), Editor.Survivor(start)); });
        return;
      }
    }
  }

  /// The lengths of the ways along borders from a point, as far as `limit`.
  std::map<int, double> WaysFrom(int point, double limit) const
  {
    std::map<int, double> ways;
    for (std::set<std::pair<double, int>> open = { { 0, point } }; !open.empty();)
    {
      const auto [length, next] = open.extract(open.begin()).value();
      if (length <= limit && ways.emplace(next, length).second)
      {
        for (const auto& [other, faces] : BordersAt(next))
        {
          open.emplace(length + Distance(next, other), other);
        }
      }
    }
    return ways;
  }

  /// The borders that are within reach of a point across its faces, the nearest first.
  std::set<std::pair<double, Edge>> BordersNear(int point) const
  {
    const Vec3& position = Work.Points[point];
    std::set<std::pair<double, Edge>> borders;
    std::vector<int> open = Editor.FacesAround(point);
    for (std::set<int> seen(open.begin(), open.end()); !open.empty();)
    {
      const Triangle t = Work.Triangles[open.back()];
      open.pop_back();
      for (int side = 0; side < 3; ++side)
      {
        const Edge edge = InRisingOrder(t[side], t[Next(side)]);
        const double distance =
          (Editor.PositionOf(Editor.NearestOn(edge, position)) - position).norm();
        if (edge[0] == point || edge[1] == point || distance > Work.ReachBetween(point, edge))
        {
          continue;
        }
        if (const std::vector<int> faces = Editor.FacesOn(edge); faces.size() != 2)
        {
          borders.emplace(distance, edge);
        }
        else
        {
          std::copy_if(faces.begin(), faces.end(), std::back_inserter(open),
            [&](int face) { return seen.insert(face).second; });
        }
      }
    }
    return borders;
  }

  /// Another border is one to which the way along the borders is a long detour.
  void JoinOtherBorder(int point)
  {
    constexpr double detour = 4;
    const std::set<std::pair<double, Edge>> near = BordersNear(point);
    const std::map<int, double> ways =
      WaysFrom(point, near.empty() ? -1 : detour * near.rbegin()->first);
    for (const auto& [distance, edge] : near)
    {
      const EdgePlace place = Editor.NearestOn(edge, Work.Points[point]);
      const auto wayOver = [&](int end)
      {
        const auto way = ways.find(end);
        return way == ways.end()
          ? Infinity
          : way->second + (Editor.PositionOf(place) - Work.Points[end]).norm();
      };
      if (std::min(wayOver(edge[0]), wayOver(edge[1])) > detour * distance)
      {
        constexpr int mostNeedles = 16;
        for (int needles = 0;
             !Join(point, place) && needles < mostNeedles && FlipNeedle(point, distance); ++needles)
        {
        }
        return;
      }
    }
  }

  Workpiece& Work;
  Splicer Editor;
};

/// Collapses a face's shortest side, or else splits its longest at the corner that lies on that.
void RemoveIfNarrow(Workpiece& work, Splicer& editor, int face, double width)
{
  const Triangle t = work.Triangles[face];
  const Corners corners = work.CornersOf(face);
  if (SquaredSides(corners).minCoeff() <= Square(width))
  {
    // The point that is nearer to where it was given stays.
    const auto [a, b] = EndsOf(t, ShortestSide(corners));
    const auto order = [&](int p)
    { return std::pair(work.States[p].IsTouched, work.States[p].Shift); };
    order(a) > order(b) ? editor.Merge(a, b) : editor.Merge(b, a);
  }
  else if (IsNarrow(corners, width / 2))
  {
    SplitLongestSide(work, editor, face);
  }
}

bool CloseWhatIsInReach(Workpiece& work)
{
  constexpr int passes = 3;
  int pass = 0;
  while (pass < passes && HairlineCloser(work).Run())
  {
    ++pass;
  }
  return pass > 0;
}

/// Takes the reach from the points of `work` where an open sheet crosses something in `trial`.
/// Returns whether any had one.
bool SpareCrossedSheets(Workpiece& work, Workpiece& trial, Workers& workers)
{
  std::vector<bool> isCrossed(work.Ancestors.size(), false);
  for (const auto& [a, b] : FindCrossings(trial, false, workers))
  {
    if (trial.Faces[a].IsSheet() || trial.Faces[b].IsSheet())
    {
      isCrossed[trial.Faces[a].AncestorId] = isCrossed[trial.Faces[b].AncestorId] = true;
    }
  }
  bool hadReach = false;
  for (const int corner : IdRange<int>{ 3 * Count(work.Faces) })
  {
    if (isCrossed[work.Faces[corner / 3].AncestorId])
    {
      hadReach |= std::exchange(work.States[cleanup::Tail(work.Triangles, corner)].Reach, 0) > 0;
    }
  }
  return hadReach;
}

} // namespace

// What this folds over on a solid, the next cut removes. An open sheet stays whole, so there a fold
// would only make more hairlines.
bool CloseHairlines(Workpiece& work, Workers& workers)
{
  if (std::none_of(work.Faces.begin(), work.Faces.end(), std::mem_fn(&FaceState::IsSheet)))
  {
    return CloseWhatIsInReach(work);
  }
  for (;;)
  {
    Workpiece trial = work;
    if (!CloseWhatIsInReach(trial))
    {
      return false;
    }
    if (!SpareCrossedSheets(work, trial, workers))
    {
      work = std::move(trial);
      return true;
    }
  }
}

bool RemoveSpecks(Workpiece& work, double width)
{
  constexpr int passes = 4;
  Splicer editor(work, work.MostShiftWith(SpeckReserve),
    [&](int face) { return IsNarrow(work.CornersOf(face), width); });
  for (int pass = 0; pass < passes; ++pass)
  {
    for (const int face : IdRange<int>{ Count(work.Triangles) })
    {
      if (work.IsTouched(face) && !cleanup::IsCollapsed(work.Triangles[face]))
      {
        RemoveIfNarrow(work, editor, face, width);
      }
    }
  }
  return editor.Finish();
}

} // namespace boundedremesh::preparation
