// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

namespace boundedremesh
{

/// A convex part of a triangle. A corner is the pair of weights of the triangle's second and third
/// points, so no amount of cutting moves it off the triangle's plane.
struct Polygon
{
  static constexpr int Capacity = 20;

  int Size = 0;
  std::array<Vec2, Capacity> Points;

  Polygon() = default;
  ~Polygon() = default;
  Polygon(const Polygon& other) { Assign(other.Points.data(), other.Size); }

  Polygon& operator=(const Polygon& other)
  {
    if (this != &other)
    {
      Assign(other.Points.data(), other.Size);
    }
    return *this;
  }

  void Assign(const Vec2* points, int size)
  {
    Size = size;
    for (int i = 0; i < size; ++i)
    {
      Points[i] = points[i];
    }
  }

  void SetToWhole()
  {
    Size = 3;
    Points[0] = { 0, 0 };
    Points[1] = { 1, 0 };
    Points[2] = { 0, 1 };
  }

  Vec2 Middle() const
  {
    Vec2 sum = Points[0];
    for (int i = 1; i < Size; ++i)
    {
      sum += Points[i];
    }
    return sum * (1.0 / Size);
  }
};

/// All three weights of a corner of a polygon.
inline Vec3 WeightsOf(const Vec2& corner)
{
  return { 1 - corner.sum(), corner[0], corner[1] };
}

/// A value of an affine function at each corner of a polygon.
using CornerValues = std::array<double, Polygon::Capacity>;

/// Cuts `whole` where `values` is zero. Both parts get the very same cut points, so together they
/// leave no gap. False when a part might not fit.
inline bool Cut(const Polygon& whole, const CornerValues& values, Polygon& above, Polygon& below)
{
  above.Size = below.Size = 0;
  for (int i = 0, last = whole.Size - 1; i < whole.Size; last = i++)
  {
    if (std::max(above.Size, below.Size) + 2 > Polygon::Capacity)
    {
      return false;
    }
    if (values[last] * values[i] < 0)
    {
      const double along = values[last] / (values[last] - values[i]);
      above.Points[above.Size++] = below.Points[below.Size++] =
        whole.Points[last] + along * (whole.Points[i] - whole.Points[last]);
    }
    above.Points[above.Size] = below.Points[below.Size] = whole.Points[i];
    above.Size += static_cast<int>(values[i] >= 0);
    below.Size += static_cast<int>(values[i] <= 0);
  }
  return true;
}

/// The part of `source` that is at most `height` over or under a triangle, and at most `margin`
/// beyond the line of each of its sides. It may be empty.
Polygon PartOver(const Corners& source, const Corners& triangle, double height, double margin);

/// The share of its triangle that the polygon with these corners takes up.
double Share(const Vec2* points, int size);

/// Grows `polygon` to the convex hull of itself and `other`. False, with nothing changed, when the
/// hull would leave too little room for later cuts.
bool Absorb(Polygon& polygon, const Polygon& other);

} // namespace boundedremesh
