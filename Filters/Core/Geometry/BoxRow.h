// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/BoxTree.h"

namespace boundedremesh
{

/// Boxes in their order along one axis. For a few thousand of one size, that is searched about as
/// quickly as a tree, and made much more quickly.
class BoxRow
{
public:
  void Build(const std::vector<FloatBox>& boxes);

  /// Calls `visit(i)` for each box that meets `box`.
  template <typename Visit>
  void ForEachMeeting(const FloatBox& box, Visit&& visit) const
  {
    const auto first = std::lower_bound(Reaches.begin(), Reaches.end(), box.Low[Axis]);
    Scan(box, Width * static_cast<int>(first - Reaches.begin()), visit);
  }

  /// Calls `visit(i, j)` once for each two boxes that meet.
  template <typename Visit>
  void ForEachPair(Visit&& visit) const
  {
    for (int place = 0; place < Count(Order); ++place)
    {
      Scan(Blocks[place / Width].Get(place % Width), place + 1,
        [&](int other) { visit(Order[place].second, other); });
    }
  }

private:
  template <typename Visit>
  void Scan(const FloatBox& box, int first, Visit&& visit) const
  {
    unsigned lanes = ~0U << (first % Width);
    for (int block = first / Width;
         block < Count(Blocks) && Blocks[block].Low[Axis][0] <= box.High[Axis]; ++block)
    {
      for (unsigned hits = Blocks[block].Overlaps(box) & std::exchange(lanes, ~0U); hits != 0;)
      {
        visit(Order[block * Width + TakeLowestBit(hits)].second);
      }
    }
  }

  int Axis = 0;
  std::vector<std::pair<float, int>> Order;
  std::vector<BoxBlock> Blocks;
  std::vector<float> Reaches; ///< per block, the highest end of a box up to there
};

} // namespace boundedremesh
