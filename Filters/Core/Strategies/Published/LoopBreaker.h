// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace boundedremesh
{

/// Counts how often something was done at about the same place and size. Places outlast vertices,
/// so a split and a collapse that undo each other are noticed.
class LoopBreaker
{
public:
  /// Places are measured from `origin`, and nothing counts as smaller than `smallest`.
  LoopBreaker(Vec3 origin, double smallest)
    : Origin(std::move(origin))
    , Smallest(smallest)
  {
  }

  /// The count for the cell that holds `place`, in a grid whose cells are about `size` wide.
  int& At(const Vec3& place, double size)
  {
    const int level = std::ilogb(std::max(size, Smallest));
    const Vec3 cell = ((place - Origin) * std::ldexp(1.0, -level)).array().floor();
    return Counts[{ cell[0], cell[1], cell[2], static_cast<double>(level) }];
  }

  /// Sets the counts that are under `kept` back to zero.
  void ForgetBelow(int kept)
  {
    for (auto entry = Counts.begin(); entry != Counts.end();)
    {
      entry = entry->second < kept ? Counts.erase(entry) : std::next(entry);
    }
  }

private:
  Vec3 Origin;
  double Smallest;
  std::map<std::array<double, 4>, int> Counts;
};

} // namespace boundedremesh
