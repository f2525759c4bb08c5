// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/SpatialOrder.h"

#include <algorithm>

namespace boundedremesh
{
namespace
{

struct ItemRange
{
  PlacedItem* Begin;
  PlacedItem* End;

  std::ptrdiff_t Size() const { return End - Begin; }
};

/// Splits a range across its widest extent, at a place where whole subtrees end.
PlacedItem* Halve(const ItemRange& range, int run)
{
  std::ptrdiff_t subtree = run;
  while (subtree * 8 < range.Size())
  {
    subtree *= 8;
  }
  PlacedItem* middle = range.Begin + ((range.Size() + subtree - 1) / subtree + 1) / 2 * subtree;
  Eigen::AlignedBox3f bounds;
  for (std::ptrdiff_t i = 0, stride = 1 + range.Size() / 64; i < range.Size(); i += stride)
  {
    bounds.extend(range.Begin[i].Centre);
  }
  int axis = 0;
  bounds.sizes().maxCoeff(&axis);
  std::nth_element(range.Begin, middle, range.End,
    [axis](const PlacedItem& a, const PlacedItem& b) { return a.Centre[axis] < b.Centre[axis]; });
  return middle;
}

void Arrange(const ItemRange& range, int run)
{
  if (range.Size() > run)
  {
    PlacedItem* middle = Halve(range, run);
    Arrange({ range.Begin, middle }, run);
    Arrange({ middle, range.End }, run);
  }
}

} // namespace

void OrderInSpace(std::vector<PlacedItem>& items, int run, Workers& workers)
{
  const std::ptrdiff_t share =
    std::max(run, std::clamp(Count(items) / (4 * workers.Size()), 256, 1 << 18));
  std::vector<ItemRange> ranges = { { items.data(), items.data() + items.size() } };
  while (!ranges.empty())
  {
    std::vector<ItemRange> halves(2 * ranges.size(), ItemRange{ nullptr, nullptr });
    workers.For(Count(ranges),
      [&](int i, int)
      {
        if (ranges[i].Size() <= share)
        {
          Arrange(ranges[i], run);
          return;
        }
        PlacedItem* middle = Halve(ranges[i], run);
        halves[i] = { ranges[i].Begin, middle };
        halves[i + ranges.size()] = { middle, ranges[i].End };
      });
    ranges.clear();
    std::copy_if(halves.begin(), halves.end(), std::back_inserter(ranges),
      [](const ItemRange& range) { return range.Size() > 0; });
  }
}

} // namespace boundedremesh
