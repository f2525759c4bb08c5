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

  std::deque<std::vector<std::string>> Texts;
};

} // namespace boundedremesh::c
