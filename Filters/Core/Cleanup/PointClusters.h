// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Hashes.h"

#include <cmath>
#include <cstdint>
#include <vector>

namespace boundedremesh::cleanup
{

/// Groups points around leaders. A member is within the radius of its leader, so clusters cannot
/// grow along a chain of close points.
class PointClusters
{
public:
  /// At most `capacity` points will be added. `points` must outlive this.
  PointClusters(const std::vector<Vec3>& points, double radius, int capacity)
    : Points(points)
    , Radius(radius)
  {
    std::size_t size = 4;
    while (size < 2 * static_cast<std::size_t>(capacity))
    {
      size *= 2;
    }
    Grow(Slots, size, None);
  }

  /// The nearest leader within the radius, or None.
  int Find(const Vec3& position) const
  {
    const Vec3 low = CellOf(position.array() - Radius);
    const Vec3 high = CellOf(position.array() + Radius);
    int nearest = None;
    double least = Square(Radius);
    for (int octant = 0; octant < 8; ++octant)
    {
      Vec3 cell = low;
      bool isNew = true;
      for (int axis = 0; axis < 3; ++axis)
      {
        if ((octant >> axis & 1) != 0)
        {
          isNew = isNew && high[axis] != low[axis];
          cell[axis] = high[axis];
        }
      }
      if (isNew)
      {
        Search(cell, position, nearest, least);
      }
    }
    return nearest;
  }

  /// The leader of `point`, which becomes one if none is near.
  int Add(int point)
  {
    const int leader = Find(Points[point]);
    if (leader != None)
    {
      return leader;
    }
    std::size_t slot = SlotOf(CellOf(Points[point]));
    while (Slots[slot] != None)
    {
      slot = Wrap(slot + 1);
    }
    Slots[slot] = point;
    return point;
  }

private:
  /// Cells are wider than a ball, which therefore meets at most two of them along an axis.
  Vec3 CellOf(const Vec3& position) const
  {
    return Radius > 0 ? Vec3((position / (4 * Radius)).array().floor()) : position;
  }

  std::size_t Wrap(std::uint64_t slot) const { return slot & (Slots.size() - 1); }

  std::size_t SlotOf(const Vec3& cell) const { return Wrap(HashOf(cell)); }

  void Search(const Vec3& cell, const Vec3& position, int& nearest, double& least) const
  {
    for (std::size_t slot = SlotOf(cell); Slots[slot] != None; slot = Wrap(slot + 1))
    {
      const double distance = (Points[Slots[slot]] - position).squaredNorm();
      if (distance <= least)
      {
        least = distance;
        nearest = Slots[slot];
      }
    }
  }

  const std::vector<Vec3>& Points;
  double Radius;
  std::vector<int> Slots;
};

} // namespace boundedremesh::cleanup
