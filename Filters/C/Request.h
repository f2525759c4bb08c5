// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "C/boundedremesh_c.h"

#include <boundedremesh/Options.h>
#include <boundedremesh/SurfaceView.h>

#include <deque>

namespace boundedremesh::c
{

/// The options and the blocks that a caller's arrays describe.
class Request
{
public:
  /// Throws a `Refusal` if the array has no place in a request.
  void Add(const BrArray& array);

  Options Settings;
  std::vector<SurfaceView> Blocks;

private:
  template <std::size_t Type = 0>
  ValuesView ViewOf(const BrArray& array);

  /// Rows of indices get the offsets that they lack.
  void SetIndices(const BrArray& array, const ValuesView& values, CellsView& cells);

  std::deque<std::vector<std::string>> Texts;
  std::deque<std::vector<std::int64_t>> Offsets;
};

} // namespace boundedremesh::c
