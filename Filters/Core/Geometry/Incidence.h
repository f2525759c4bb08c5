// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Triangles.h"

#include <numeric>
#include <vector>

namespace boundedremesh
{

/// The triangles around each point of a surface that does not change.
template <typename Point, typename Member>
class BasicIncidence
{
  using Points = std::array<Point, 3>;

public:
  BasicIncidence(int pointCount, const std::vector<Points>& triangles)
    : Triangles(triangles)
    , Starts(pointCount + 1, 0)
    , Members(3 * triangles.size())
  {
    for (const int t : IdRange<int>{ Count(triangles) })
    {
      for (const Point point : triangles[t])
      {
        ++Starts[point];
      }
    }
    std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
    for (int t = Count(triangles) - 1; t >= 0; --t)
    {
      Pace(t);
      for (const Point point : triangles[t])
      {
        Members[--Starts[point]] = Member(t);
      }
    }
  }

  int Valence(Point point) const { return Starts[point + 1] - Starts[point]; }

  Member FirstAround(Point point) const { return Members[Starts[point]]; }

  template <typename Visit>
  void ForEachAround(Point point, Visit&& visit) const
  {
    std::for_each(Members.begin() + Starts[point], Members.begin() + Starts[point + 1], visit);
  }

  /// Calls `visit` with each triangle on an edge, lowest index first.
  template <typename Visit>
  void ForEachOnEdge(Point a, Point b, Visit&& visit) const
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

  /// The only other triangle on a side, or None.
  Member Across(Member triangle, int side) const
  {
    int count = 0;
    int other = triangle;
    ForEachOnEdge(Triangles[triangle][side], Triangles[triangle][Next(side)],
      [&](Member member)
      {
        ++count;
        other ^= member;
      });
    return count == 2 ? Member(other) : None;
  }

private:
  const std::vector<Points>& Triangles;
  std::vector<int> Starts;
  std::vector<Member> Members;
};

using Incidence = BasicIncidence<InputPointId, InputTriangleId>;
using MeshIncidence = BasicIncidence<VertexId, FaceId>;

} // namespace boundedremesh
