// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Arrangement.h"
#include "Preparation/Cells.h"
#include "Preparation/Slivers.h"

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

  /// Makes one space of the cells of a part that no sheet divides. It goes by the lowest of them.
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

  /// By cell. The one outside has no walls.
  std::vector<Space> ListSpaces() const
  {
    std::vector<Space> spaces(Labels.size());
    for (const int flank : IdRange<int>{ Count(Cells) })
    {
      if (Cells[flank] == 0 || Cells[flank] == Cells[flank ^ 1])
      {
        continue;
      }
      Space& space = spaces[Cells[flank]];
      const auto [a, b, c] = Triangles[flank / 2];
      space.Walls.push_back(IsBack(flank) ? Triangle{ a, c, b } : Triangle{ a, b, c });
      space.Beyond.push_back(&Labels[Cells[flank ^ 1]]);
      for (int side = flank / 2 * 3; side < flank / 2 * 3 + 3; ++side)
      {
        space.HasJunction = space.HasJunction || !Rings.IsPair(side);
      }
    }
    return spaces;
  }

  /// Splinters go first, since they may be all that closes a void.
  void AbsorbSlivers(Workers& workers)
  {
    for (const bool takesVoids : { false, true })
    {
      const std::vector<Space> spaces = ListSpaces();
      for (const int cell : IdRange<int>{ Count(spaces) })
      {
        if (!spaces[cell].Walls.empty() && (Labels[cell] == NoPart) == takesVoids)
        {
          Labels[cell] = HeirOf(spaces[cell], Labels[cell], Work, Parts, workers);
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
