// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Slivers.h"

#include "Geometry/Frame.h"

#include <map>

namespace boundedremesh::preparation
{
namespace
{

/// The share of a part's smallest shell under which a piece of it is a splinter.
constexpr double SplinterShare = 0.05;

class SliverTest
{
public:
  SliverTest(const Space& space, const Workpiece& work, double width, Workers& workers)
    : Own(space)
    , Points(work.Points)
    , Width(width)
    , Index(work.Points, space.Walls, workers)
  {
  }

  /// Whether a ball of the width fits in, on the middle of some wall.
  bool HoldsBall() const
  {
    return std::any_of(Own.Walls.begin(), Own.Walls.end(),
      [&](const Triangle& base)
      {
        const Corners corners = CornersIn(Points, base);
        const Vec3 center = Centroid(corners) + 0.5 * Width * AreaNormal(corners).normalized();
        // A wall that is very near the base has the whole ball behind it.
        const auto blocks = [&](int, const Frame& wall)
        {
          const bool isBehind = Vec3(wall.Normal).dot(center - Vec3(wall.Origin)) < 0;
          return SquaredDistance(wall, center) < Square((isBehind ? 0.6 : 0.49) * Width);
        };
        return !IsFlattened(corners) && !AnyWallNear(center, blocks);
      });
  }

  /// Whether the corners and middles of the walls toward `heir`, which would go, are within the
  /// width of one that would stay.
  bool LosesLittleTo(int heir) const
  {
    const auto isCovered = [&](const Vec3& place)
    {
      return AnyWallNear(place,
        [&](int i, const Frame& wall)
        { return *Own.Beyond[i] != heir && SquaredDistance(wall, place) <= Square(Width); });
    };
    for (int i = 0; i < Count(Own.Walls); ++i)
    {
      const Corners corners = CornersIn(Points, Own.Walls[i]);
      if (*Own.Beyond[i] == heir &&
        !(isCovered(Centroid(corners)) && std::all_of(corners.begin(), corners.end(), isCovered)))
      {
        return false;
      }
    }
    return true;
  }

private:
  template <typename Test>
  bool AnyWallNear(const Vec3& place, const Test& test) const
  {
    const std::vector<int> near = Index.Near(Widened(Box(place), Width));
    return std::any_of(near.begin(), near.end(),
      [&](int i) { return test(i, MakeFrame(CornersIn(Points, Own.Walls[i]))); });
  }

  const Space& Own;
  const std::vector<Vec3>& Points;
  double Width;
  TriangleIndex Index;
};

/// The neighbours, by their areas of wall. First come those with much of it, and of them the one
/// that yields most, so that the sheet of the smaller part stays.
std::vector<int> RankHeirs(const std::map<int, double>& areas)
{
  double largest = 0;
  std::vector<int> heirs;
  for (auto entry = areas.rbegin(); entry != areas.rend(); ++entry)
  {
    largest = std::max(largest, entry->second);
    heirs.push_back(entry->first);
  }
  std::stable_partition(
    heirs.begin(), heirs.end(), [&](int heir) { return 2 * areas.at(heir) >= largest; });
  return heirs;
}

} // namespace

int HeirOf(const Space& space, int own, const Workpiece& work, const std::vector<Part>& parts,
  Workers& workers)
{
  const int first = space.Walls[0][0];
  double volume = 0;
  double area = 0;
  std::map<int, double> areas;
  for (int i = 0; i < Count(space.Walls); ++i)
  {
    const Corners corners = CornersIn(work.Points, space.Walls[i]);
    const Vec3 normal = AreaNormal(corners);
    volume += normal.dot(work.Points[first] - corners[0]) / 6;
    area += normal.norm() / 2;
    areas[*space.Beyond[i]] += normal.norm() / 2;
  }
  const double width = work.States[first].Tolerance;
  const bool isSpeck = volume <= work.Grain * area;
  const bool mayGo = own == NoPart ? space.HasJunction || isSpeck
                                   : volume < SplinterShare * parts[own].SmallestPiece;
  // One that only one other surrounds is left over from closing a hairline.
  const bool isBubble = areas.size() == 1 && own != NoPart;
  areas.erase(own);
  if (!mayGo || 2 * volume > width * area || areas.empty())
  {
    return own;
  }
  const SliverTest test(space, work, width, workers);
  const std::vector<int> heirs = RankHeirs(areas);
  const auto heir = std::find_if(heirs.begin(), heirs.end(),
    [&](int part) { return isSpeck || isBubble || test.LosesLittleTo(part); });
  return heir == heirs.end() || test.HoldsBall() ? own : *heir;
}

} // namespace boundedremesh::preparation
