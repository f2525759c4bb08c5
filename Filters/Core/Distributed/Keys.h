// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/RankGroup.h"

namespace boundedremesh
{

/// Names a point, a triangle or a vertex on whatever rank it is.
using Key = std::uint64_t;

/// A key is the rank that made it, and a number there.
constexpr int RankShift = 40;

constexpr Key MakeKey(int rank, std::int64_t number)
{
  return static_cast<Key>(rank) << RankShift | static_cast<Key>(number);
}

constexpr int RankOf(Key key)
{
  return static_cast<int>(key >> RankShift);
}

constexpr int IndexOf(Key key)
{
  return static_cast<int>(key & ((Key{ 1 } << RankShift) - 1));
}

struct Numbering
{
  std::vector<std::int64_t> Numbers;
  std::int64_t Total = 0;
};

/// Numbers the distinct keys of all ranks from zero.
Numbering NumberKeys(const std::vector<Key>& keys, const RankGroup& ranks);

} // namespace boundedremesh
