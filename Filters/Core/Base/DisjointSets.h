// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Checkpoint.h"

#include <numeric>
#include <vector>

namespace boundedremesh
{

/// Sets of indices, each named by one of its members.
class DisjointSets
{
public:
  explicit DisjointSets(int size)
  {
    Grow(this->Parents, size);
    std::iota(this->Parents.begin(), this->Parents.end(), 0);
  }

  int Find(int item)
  {
    while (this->Parents[item] != item)
    {
      this->Parents[item] = this->Parents[this->Parents[item]];
      item = this->Parents[item];
    }
    return item;
  }

  /// The union takes the name of `kept`'s set.
  void Unite(int kept, int other) { this->Parents[this->Find(other)] = this->Find(kept); }

private:
  std::vector<int> Parents;
};

} // namespace boundedremesh
