// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Ids.h"

#include <Eigen/Core>
#include <Eigen/Geometry>

#include <array>
#include <limits>

namespace boundedremesh
{

using Vec2 = Eigen::Vector2d;
using Vec3 = Eigen::Vector3d;
using Box = Eigen::AlignedBox3d;

/// The positions of a triangle's three corners.
using Corners = std::array<Vec3, 3>;

/// The point indices of a triangle. Side `i` runs from corner `i` to corner `Next(i)`.
using Triangle = std::array<int, 3>;

/// The point indices of an edge, in either order.
using Edge = std::array<int, 2>;

inline Edge InRisingOrder(int a, int b)
{
  return { std::min(a, b), std::max(a, b) };
}

constexpr double Pi = 3.14159265358979323846;
constexpr double Infinity = std::numeric_limits<double>::infinity();

constexpr double Radians(double degrees)
{
  return degrees * (Pi / 180);
}

constexpr double Degrees(double radians)
{
  return radians * (180 / Pi);
}

constexpr double Square(double value)
{
  return value * value;
}

inline Vec3 RoundedToFloats(const Vec3& position)
{
  Vec3 rounded;
  for (int axis = 0; axis < 3; ++axis)
  {
    // GCC 12 drops a round trip through float when it vectorizes it.
    const volatile auto stored = static_cast<float>(position[axis]);
    rounded[axis] = stored;
  }
  return rounded;
}

inline double DiagonalOf(const Box& box)
{
  return box.isEmpty() ? 0 : box.diagonal().stableNorm();
}

inline Box Widened(const Box& box, double margin)
{
  return { box.min().array() - margin, box.max().array() + margin };
}

inline double LargestCoordinate(const Box& box)
{
  return box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).maxCoeff();
}

constexpr int Next(int corner)
{
  return corner == 2 ? 0 : corner + 1;
}

constexpr int Previous(int corner)
{
  return corner == 0 ? 2 : corner - 1;
}

} // namespace boundedremesh
