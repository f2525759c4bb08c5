// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Sample.h"

#include <functional>

namespace boundedremesh
{

inline std::int64_t CellCount(const CellsView& cells)
{
  return SizeOf(cells.Offsets) > 0 ? SizeOf(cells.Offsets) - 1 : SizeOf(cells.Points) / 3;
}

/// One surface of the caller's, and its place among the points and triangles of all.
struct Block
{
  const SurfaceView* Data;
  std::string Where; ///< follows "point 5" in a message
  std::uint64_t Key;
  int FirstPoint = 0;
  int FirstTriangle = 0;
  int EndTriangle = 0;

  /// Per triangle, its cell and its points. Both are empty if the polygons are the triangles.
  std::vector<int> Cells = {};
  std::vector<Triangle> Triangles = {};

  std::int64_t PointCount() const { return SizeOf(Data->Points) / 3; }
  int FirstPolygon() const
  {
    return static_cast<int>(CellCount(Data->Vertices) + CellCount(Data->Lines));
  }

  /// Throws a `Refusal` unless the flat arrays fit together.
  void CheckLayout() const;

  /// Calls `visit(cell, ids)` for each of `cells` that is not hidden, counting from `cell`. Throws
  /// a `Refusal` for one that names no point of the block.
  void ForEachCell(const CellsView& cells, int cell,
    const std::function<void(int, std::vector<int>&)>& visit) const;
};

} // namespace boundedremesh
