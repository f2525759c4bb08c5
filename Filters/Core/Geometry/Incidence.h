// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Triangles.h"

#include <numeric>
#include <vector>

namespace boundedremesh
{

/// The triangles around each point of a surface that does not change.
class Incidence
{
public:
  Incidence(int pointCount, const std::vector<Triangle>& triangles)
    : Triangles(triangles)
    , Starts(pointCount + 1, 0)
    , Members(3 * triangles.size())
  {
    for (const Triangle& t : triangles)
    {
      for (const int point : t)
      {
        ++Starts[point];
      }
    }
    std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
    for (int t = Count(triangles) - 1; t >= 0; --t)
    {
      for (const int point : triangles[t])
      {
        Members[--Starts[point]] = t;
      }
    }
  }

  int Valence(int point) const { return Starts[point + 1] - Starts[point]; }

  int FirstAround(int point) const { return Members[Starts[point]]; }

  template <typename Visit>
  void ForEachAround(int point, Visit&& visit) const
  {
    std::for_each(Members.begin() + Starts[point], Members.begin() + Starts[point + 1], visit);
  }

  /// Calls `visit` with each triangle on an edge, lowest index first.
  template <typename Visit>
  void ForEachOnEdge(int a, int b, Visit&& visit) const
  {
    if (Valence(b) < Valence(a))
    {
      std::swap(a, b);
    }
    for (int i = Starts[a]; i < Starts[a + 1]; ++i)
    {
      if (Holds(Triangles[Members[i]], b))
      {
        visit(Members[i]);
      }
    }
  }

private:
  const std::vector<Triangle>& Triangles;
  std::vector<int> Starts;
  std::vector<int> Members;
};

} // namespace boundedremesh
