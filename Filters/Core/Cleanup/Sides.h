// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Checkpoint.h"
#include "Geometry/Triangles.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <vector>

namespace boundedremesh::cleanup
{

/// Side `3 t + i` is side `i` of triangle `t`.
inline int Tail(const std::vector<Triangle>& triangles, int side)
{
  return triangles[side / 3][side % 3];
}

inline int Head(const std::vector<Triangle>& triangles, int side)
{
  return triangles[side / 3][Next(side % 3)];
}

inline int Apex(const std::vector<Triangle>& triangles, int side)
{
  return triangles[side / 3][Previous(side % 3)];
}

inline bool IsCollapsed(const Triangle& triangle)
{
  return triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0];
}

/// Links the sides that lie on one edge into a ring, in the order of their apexes and then of their
/// numbers. A side with an end that is None stays alone.
class SideRings
{
public:
  SideRings() = default;

  SideRings(const std::vector<Triangle>& triangles, int points)
  {
    Grow(Following, 3 * triangles.size());
    std::iota(Following.begin(), Following.end(), 0);
    std::vector<int> ends(points + 1, 0);
    ForEachSide(triangles, [&](int low, const Entry&) { ++ends[low + 1]; });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<Entry> entries;
    Grow(entries, ends.back());
    ForEachSide(triangles, [&](int low, const Entry& entry) { entries[ends[low]++] = entry; });
    for (int point = 0, begin = 0; point < points; begin = ends[point++])
    {
      Pace(point);
      Link(entries.data() + begin, entries.data() + ends[point]);
    }
  }

  int Size() const { return Count(Following); }
  int After(int side) const { return Following[side]; }
  bool IsOpen(int side) const { return After(side) == side; }
  bool IsPair(int side) const { return !IsOpen(side) && After(After(side)) == side; }

  std::vector<int> OpenSides() const
  {
    std::vector<int> sides;
    for (const int side : IdRange<int>{ Size() })
    {
      if (IsOpen(side))
      {
        sides.push_back(side);
      }
    }
    return sides;
  }

  /// Calls `visit` with the sides of each ring.
  template <typename Visitor>
  void ForEachRing(Visitor visit) const
  {
    std::vector<bool> seen(Following.size(), false);
    std::vector<int> ring;
    for (int first = 0; first < Size(); ++first)
    {
      Pace(first);
      ring.clear();
      for (int side = first; !seen[side]; side = After(side))
      {
        seen[side] = true;
        ring.push_back(side);
      }
      if (!ring.empty())
      {
        visit(ring);
      }
    }
  }

private:
  struct Entry
  {
    int High;
    int Apex;
    int Side;
  };

  template <typename Visitor>
  static void ForEachSide(const std::vector<Triangle>& triangles, Visitor visit)
  {
    for (int t = 0; t < Count(triangles); ++t)
    {
      Pace(t);
      for (int i = 0; i < 3; ++i)
      {
        const int low = std::min(triangles[t][i], triangles[t][Next(i)]);
        const int high = std::max(triangles[t][i], triangles[t][Next(i)]);
        if (low != None)
        {
          visit(low, Entry{ high, triangles[t][Previous(i)], 3 * t + i });
        }
      }
    }
  }

  void Link(Entry* begin, Entry* end)
  {
    std::sort(begin, end,
      [](const Entry& a, const Entry& b)
      { return std::tie(a.High, a.Apex, a.Side) < std::tie(b.High, b.Apex, b.Side); });
    for (const Entry* entry = begin; end - entry > 1; ++entry)
    {
      if (entry[0].High == entry[1].High)
      {
        std::swap(Following[entry[0].Side], Following[entry[1].Side]);
      }
    }
  }

  std::vector<int> Following;
};

} // namespace boundedremesh::cleanup
