// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Directory.h"

namespace boundedremesh
{
namespace
{

/// The boxes of the triangles in each cell of a coarse grid.
std::vector<Box> Outline(int triangles, const std::function<Corners(int)>& cornersOf)
{
  constexpr int cells = 12;
  Box bounds;
  for (int t = 0; t < triangles; ++t)
  {
    bounds.extend(Centroid(cornersOf(t)));
  }
  std::vector<Box> boxes(std::size_t{ cells } * cells * cells);
  for (int t = 0; t < triangles; ++t)
  {
    const Corners corners = cornersOf(t);
    const double size = std::max(bounds.sizes().maxCoeff(), std::numeric_limits<double>::min());
    const Eigen::Vector3i cell =
      ((Centroid(corners) - bounds.min()) / size * cells).cast<int>().cwiseMin(cells - 1);
    boxes[(cell.x() * cells + cell.y()) * cells + cell.z()].extend(BoundsOf(corners));
  }
  boxes.erase(
    std::remove_if(boxes.begin(), boxes.end(), [](const Box& box) { return box.isEmpty(); }),
    boxes.end());
  return boxes;
}

bool LeavesMargin(const Vec3& axis, const Corners& first, const Corners& second, double margin)
{
  const auto along = [&](const Corners& t)
  { return Vec3(axis.dot(t[0] - first[0]), axis.dot(t[1] - first[0]), axis.dot(t[2] - first[0])); };
  const Vec3 a = along(first);
  const Vec3 b = along(second);
  return std::max(a.minCoeff() - b.maxCoeff(), b.minCoeff() - a.maxCoeff()) > margin * axis.norm();
}

} // namespace

BoxFinder::BoxFinder(const std::vector<Box>& boxes, double margin, Workers& workers)
  : Margin(margin)
  , IsEmpty(boxes.empty())
{
  if (!IsEmpty)
  {
    Tree.Build(
      boxes.front().center() / margin, Count(boxes),
      [&](int i) { return Box(boxes[i].min() / margin, boxes[i].max() / margin); }, workers);
  }
}

const std::vector<int>& BoxFinder::Near(const Box& box)
{
  Found.clear();
  if (!IsEmpty)
  {
    const Box reach(box.min() / Margin - Vec3::Ones(), box.max() / Margin + Vec3::Ones());
    Tree.Find(Tree.Round(reach), Found);
  }
  return Found;
}

Directory::Directory(const RankGroup& ranks, int triangles,
  const std::function<Corners(int)>& cornersOf, double margin, Workers& workers)
  : Others(Collect(ranks, Outline(triangles, cornersOf), margin))
  , Finder(Others.Boxes, margin, workers)
{
}

Directory::Listing Directory::Collect(
  const RankGroup& ranks, const std::vector<Box>& own, double margin)
{
  Box whole;
  Message outline;
  for (const Box& box : own)
  {
    whole.extend(box);
    outline.Put(box.min());
    outline.Put(box.max());
  }
  const auto wholes = ranks.Gather(std::array<Vec3, 2>{ whole.min(), whole.max() });
  Messages outgoing;
  for (int rank = 0; rank < ranks.Size(); ++rank)
  {
    const Box reach(wholes[rank][0].array() - margin, wholes[rank][1].array() + margin);
    if (rank != ranks.Rank() && reach.intersects(whole))
    {
      outgoing[rank] = outline;
    }
  }
  Listing listing;
  for (auto& [rank, message] : ranks.Exchange(std::move(outgoing)))
  {
    while (!message.AtEnd())
    {
      const auto [low, high] = message.Take<std::array<Vec3, 2>>();
      listing.Boxes.emplace_back(low, high);
      listing.Ranks.push_back(rank);
    }
  }
  return listing;
}

std::vector<int> Directory::RanksNear(const Box& box)
{
  std::vector<int> ranks;
  for (const int found : Finder.Near(box))
  {
    ranks.push_back(Others.Ranks[found]);
  }
  std::sort(ranks.begin(), ranks.end());
  ranks.erase(std::unique(ranks.begin(), ranks.end()), ranks.end());
  return ranks;
}

bool MayBeNear(const Corners& first, const Corners& second, double margin)
{
  for (const Corners* t : { &first, &second })
  {
    const Vec3 normal = AreaNormal(*t).stableNormalized();
    bool isApart = LeavesMargin(normal, first, second, margin);
    for (int side = 0; side < 3 && !isApart; ++side)
    {
      isApart = LeavesMargin(normal.cross((*t)[Next(side)] - (*t)[side]), first, second, margin);
    }
    if (isApart)
    {
      return false;
    }
  }
  return true;
}

} // namespace boundedremesh
