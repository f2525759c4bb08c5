// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <boundedremesh/Values.h>

#include <optional>

namespace boundedremesh
{

/// Cells as two flat arrays of integers.
struct CellsView
{
  /// The point indices of one cell after another.
  ValuesView Points;

  /// Where each cell starts in `Points`, and then where the last one ends. Without offsets every
  /// cell has three points.
  ValuesView Offsets = {};
};

/// A surface as the caller has it. It needs no cleaning. Cells are numbered through vertices,
/// lines, polygons and strips, in that order; the first two kinds pass through unchanged.
struct SurfaceView
{
  /// x, y and z of each point.
  ValuesView Points;

  CellsView Vertices;
  CellsView Lines;
  CellsView Polygons;
  CellsView Strips;

  std::vector<ArrayView> PointData;
  std::vector<ArrayView> CellData;

  /// For one of several blocks: what follows the word "block" in a message, and a number that its
  /// pieces on other ranks share. Both default to its index.
  std::string Label;
  std::optional<std::uint64_t> Key;
};

} // namespace boundedremesh
