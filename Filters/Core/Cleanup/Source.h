// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Checkpoint.h"
#include "Cleanup/Block.h"
#include "Cleanup/Surface.h"

#include <boundedremesh/Remesh.h>

namespace boundedremesh
{

/// The way from the input's triangles, numbered block after block, back to the caller's points and
/// cells. It views the caller's arrays and holds no copy of them.
struct Source
{
  int Rank = 0;
  std::vector<Block> Blocks;

  /// Of the points that faces use.
  Box Bounds;

  /// Whether all coordinates are floats.
  bool SinglePrecision = true;

  int BlockOf(int triangle) const;
  int CellOf(int triangle) const;

  /// The points of a block that its faces use, in the order of the faces. The values at the others
  /// mean nothing, and may be anything.
  std::vector<int> UsedPoints(const Block& block) const;

  Sample SampleAt(const Location& place) const;
  Sample SampleAt(int block, const Triangle& points, const Vec3& weights) const;
};

/// Checks and triangulates `blocks`, and gives `soup` their points and triangles. Throws a
/// `Refusal`.
Source ReadSource(const std::vector<SurfaceView>& blocks, const Context& context, Surface& soup);

} // namespace boundedremesh
