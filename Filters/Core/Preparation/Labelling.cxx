// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Frame.h"
#include "Preparation/Arrangement.h"
#include "Preparation/Cells.h"
#include "Preparation/Parts.h"

namespace boundedremesh::preparation
{
namespace
{

/// Decides which part each cell of an arrangement belongs to, by winding numbers (Zhou et al.
/// 2016).
class Labeller
{
public:
  Labeller(
    Workpiece& work, const std::vector<Part>& parts, const PointPool& points, Workers& workers)
    : Work(work)
    , Parts(parts)
  {
    StackEqualFaces();
    Rings = cleanup::SideRings(Triangles, Count(work.Points));
    Cells = FindCells(points, Triangles, Rings, workers);
  }

  void Run(Workers& workers)
  {
    LabelCells();
    MergeCells();
    AbsorbSlivers(workers);
    KeepBorders();
  }

private:
  /// Some cells of one part that no sheet divides.
  struct Space
  {
    std::vector<int> Flanks;
    double Volume = 0;
    double Area = 0;
    bool HasJunction = false;
  };

  /// The sides on an edge come in the order of their apexes, and then of their faces.
  void StackEqualFaces()
  {
    const cleanup::SideRings rings(Work.Triangles, Count(Work.Points));
    const std::vector<Triangle> given = Work.Triangles;
    std::vector<bool> isListed(given.size(), false);
    Above.assign(given.size(), None);
    for (const int face : IdRange<int>{ Count(given) })
    {
      if (isListed[face])
      {
        continue;
      }
      Triangles.push_back(given[face]);
      Lowest.push_back(face);
      int top = face;
      for (int side = rings.After(3 * face);
           side / 3 > top && cleanup::Apex(given, side) == given[face][2]; side = rings.After(side))
      {
        top = Above[top] = side / 3;
        isListed[top] = true;
      }
    }
  }

  bool IsReversed(int triangle, int face) const
  {
    const Triangle& t = Work.Triangles[face];
    return t[Next(CornerOf(t, Triangles[triangle][0]))] != Triangles[triangle][1];
  }

  bool HasSheet(int triangle) const
  {
    int face = Lowest[triangle];
    while (face != None && !Work.Faces[face].IsSheet())
    {
      face = Above[face];
    }
    return face != None;
  }

  /// The windings on the other flank of a triangle.
  std::map<int, int> Across(int flank, std::map<int, int> windings) const
  {
    for (int face = Lowest[flank / 2]; face != None; face = Above[face])
    {
      const int step = IsBack(flank) == IsReversed(flank / 2, face) ? 1 : -1;
      for (const auto& [part, change] :
        { std::pair(Work.Faces[face].Behind, step), std::pair(Work.Faces[face].Front, -step) })
      {
        if (part != NoPart && (windings[part] += change) == 0)
        {
          windings.erase(part);
        }
      }
    }
    return windings;
  }

  /// Where a part is turned inside out it still counts, unless that is where its cavities overlap.
  int OwnerOf(const std::map<int, int>& windings) const
  {
    const auto owner = std::find_if(windings.begin(), windings.end(),
      [&](const auto& entry) { return entry.second > 0 || !Parts[entry.first].HasCavity; });
    return owner != windings.end() ? owner->first : NoPart;
  }

  void LabelCells()
  {
    const int count = Cells.empty() ? 1 : *std::max_element(Cells.begin(), Cells.end()) + 1;
    std::vector<std::map<int, int>> doors(count); // per cell and neighbour, a flank between them
    for (const int flank : IdRange<int>{ Count(Cells) })
    {
      doors[Cells[flank]].try_emplace(Cells[flank ^ 1], flank);
    }
    std::vector<std::map<int, int>> windings(count);
    std::vector<bool> isReached(count, false);
    isReached[0] = true;
    Labels.assign(count, NoPart);
    for (std::deque<int> open = { 0 }; !open.empty(); open.pop_front())
    {
      for (const auto& [cell, flank] : doors[open.front()])
      {
        if (!isReached[cell])
        {
          isReached[cell] = true;
          windings[cell] = Across(flank, windings[open.front()]);
          Labels[cell] = OwnerOf(windings[cell]);
          open.push_back(cell);
        }
      }
    }
  }

  /// From here on a space goes by the lowest of its cells.
  void MergeCells()
  {
    DisjointSets spaces(Count(Labels));
    for (const int t : IdRange<int>{ Count(Triangles) })
    {
      const Edge cells =
        InRisingOrder(spaces.Find(Cells[BackOf(t)]), spaces.Find(Cells[FrontOf(t)]));
      if (Labels[cells[0]] == Labels[cells[1]] && !HasSheet(t))
      {
        spaces.Unite(cells[0], cells[1]);
      }
    }
    std::for_each(Cells.begin(), Cells.end(), [&](int& cell) { cell = spaces.Find(cell); });
  }

  /// Facing into the space of the flank.
  Corners CornersOf(int flank) const
  {
    const Corners c = CornersIn(Work.Points, Triangles[flank / 2]);
    return IsBack(flank) ? Corners{ c[0], c[2], c[1] } : c;
  }

  std::vector<Space> MeasureSpaces() const
  {
    std::vector<Space> spaces(Labels.size());
    for (const int flank : IdRange<int>{ Count(Cells) })
    {
      if (Cells[flank] == 0 || Cells[flank] == Cells[flank ^ 1])
      {
        continue;
      }
      Space& space = spaces[Cells[flank]];
      space.Flanks.push_back(flank);
      const Corners corners = CornersOf(flank);
      const Vec3 normal = AreaNormal(corners);
      space.Volume += normal.dot(CornersOf(space.Flanks[0])[0] - corners[0]) / 6;
      space.Area += normal.norm() / 2;
      for (int side = flank / 2 * 3; side < flank / 2 * 3 + 3; ++side)
      {
        space.HasJunction = space.HasJunction || !Rings.IsPair(side);
      }
    }
    return spaces;
  }

  /// Whether a ball of this diameter fits into a space, on the middle of one of its faces.
  bool HoldsBall(const Space& space, double diameter, Workers& workers) const
  {
    std::vector<Triangle> triangles;
    std::transform(space.Flanks.begin(), space.Flanks.end(), std::back_inserter(triangles),
      [&](int flank) { return Triangles[flank / 2]; });
    const TriangleIndex index(Work.Points, triangles, workers);
    return std::any_of(space.Flanks.begin(), space.Flanks.end(),
      [&](int flank)
      {
        const Corners base = CornersOf(flank);
        const Vec3 center = Centroid(base) + 0.5 * diameter * AreaNormal(base).normalized();
        const std::vector<int> near = index.Near(Widened(Box(center), diameter));
        // A wall that is very near the base has the whole ball behind it.
        const auto blocks = [&](int i)
        {
          const Frame wall = MakeFrame(CornersOf(space.Flanks[i]));
          const bool isBehind = Vec3(wall.Normal).dot(center - Vec3(wall.Origin)) < 0;
          return SquaredDistance(wall, center) < Square((isBehind ? 0.6 : 0.49) * diameter);
        };
        return !IsFlattened(base) && std::none_of(near.begin(), near.end(), blocks);
      });
  }

  /// A void between parts, or a splinter of a part, that is nowhere wider than the tolerance.
  bool IsSliver(const Space& space, int label, Workers& workers) const
  {
    constexpr double splinter = 0.05;
    const double tolerance = Work.States[Triangles[space.Flanks[0] / 2][0]].Tolerance;
    const bool isSpeck = space.Volume < Work.Grain * space.Area;
    const bool mayGo = label == NoPart ? space.HasJunction || isSpeck
                                       : space.Volume < splinter * Parts[label].SmallestPiece;
    return mayGo && 2 * space.Volume < tolerance * space.Area &&
      !HoldsBall(space, tolerance, workers);
  }

  /// Of those that have much of its border, the one that yields most. So the sheet of the smaller
  /// part stays.
  int HeirOf(const Space& space, int label) const
  {
    std::map<int, double> areas;
    double largest = 0;
    for (const int flank : space.Flanks)
    {
      if (const int other = Labels[Cells[flank ^ 1]]; other != label)
      {
        largest = std::max(largest, areas[other] += AreaNormal(CornersOf(flank)).norm());
      }
    }
    const auto heir = std::find_if(
      areas.rbegin(), areas.rend(), [&](const auto& entry) { return 2 * entry.second >= largest; });
    return heir != areas.rend() ? heir->first : label;
  }

  /// Splinters go first, since they may be all that closes a void.
  void AbsorbSlivers(Workers& workers)
  {
    for (const bool takesVoids : { false, true })
    {
      const std::vector<Space> spaces = MeasureSpaces();
      for (const int cell : IdRange<int>{ Count(spaces) })
      {
        if (!spaces[cell].Flanks.empty() && (Labels[cell] == NoPart) == takesVoids &&
          IsSliver(spaces[cell], Labels[cell], workers))
        {
          Labels[cell] = HeirOf(spaces[cell], Labels[cell]);
        }
      }
      MergeCells();
    }
  }

  /// Of the faces on a triangle, the one that speaks best for `part`, or for a sheet.
  int FaceFor(int triangle, int part, bool isSheet) const
  {
    const auto order = [&](int face)
    {
      const FaceState& state = Work.Faces[face];
      return std::pair(state.IsSheet() != isSheet, state.Behind != part && state.Front != part);
    };
    int best = Lowest[triangle];
    for (int face = Above[best]; face != None; face = Above[face])
    {
      best = order(face) < order(best) ? face : best;
    }
    return best;
  }

  void KeepBorders()
  {
    std::vector<bool> isKept(Work.Triangles.size(), false);
    for (const int t : IdRange<int>{ Count(Triangles) })
    {
      const int behind = Labels[Cells[BackOf(t)]];
      const int front = Labels[Cells[FrontOf(t)]];
      if (behind == front && !HasSheet(t))
      {
        continue;
      }
      const int face = FaceFor(t, std::min(behind, front), behind == front);
      isKept[face] = true;
      if (behind != front && IsReversed(t, face) != (behind > front))
      {
        Work.Reverse(face);
      }
      std::tie(Work.Faces[face].Behind, Work.Faces[face].Front) = std::minmax(behind, front);
    }
    Work.DropFaces([&](int face) { return !isKept[face]; });
  }

  Workpiece& Work;
  const std::vector<Part>& Parts;
  std::vector<Triangle> Triangles; ///< the distinct ones
  std::vector<int> Lowest;         ///< per triangle, the first face on it
  std::vector<int> Above;          ///< per face, the next on the same triangle
  cleanup::SideRings Rings;
  std::vector<int> Cells;  ///< per flank
  std::vector<int> Labels; ///< per cell, its part
};

} // namespace

std::optional<Vec3> CutAndLabel(
  Workpiece& work, const std::vector<Part>& parts, bool looksEverywhere, Workers& workers)
{
  const Arrangement arrangement = Arrange(work, looksEverywhere, workers);
  Labeller(work, parts, arrangement.Points, workers).Run(workers);
  return arrangement.CrossedAt;
}

} // namespace boundedremesh::preparation
