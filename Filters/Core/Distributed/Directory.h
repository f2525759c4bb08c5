// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/RankGroup.h"
#include "Geometry/BoxTree.h"
#include "Geometry/Triangles.h"

namespace boundedremesh
{

/// Finds the boxes that come within a margin of another.
class BoxFinder
{
public:
  BoxFinder(const std::vector<Box>& boxes, double margin, Workers& workers);

  /// May hold a few that are slightly farther. Valid until the next call.
  const std::vector<int>& Near(const Box& box);

private:
  double Margin;
  bool IsEmpty;
  BoxTree Tree; ///< in margins, since it stores floats
  std::vector<int> Found;
};

/// Tells which other ranks may have triangles near a place, from a few boxes per rank.
class Directory
{
public:
  /// Must be called by all ranks, each with its own triangles.
  Directory(const RankGroup& ranks, int triangles, const std::function<Corners(int)>& cornersOf,
    double margin, Workers& workers);

  /// The other ranks that may come within the margin of `box`, which is part of this rank's
  /// surface.
  std::vector<int> RanksNear(const Box& box);

private:
  struct Listing
  {
    std::vector<Box> Boxes;
    std::vector<int> Ranks;
  };

  static Listing Collect(const RankGroup& ranks, const std::vector<Box>& own, double margin);

  Listing Others;
  BoxFinder Finder;
};

/// False only if two triangles are farther apart than `margin`.
bool MayBeNear(const Corners& first, const Corners& second, double margin);

} // namespace boundedremesh
