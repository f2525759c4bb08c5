// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <algorithm>
#include <cmath>

namespace boundedremesh
{

// The C library picks its trigonometry by processor, and the versions round differently. These use
// only operations that IEEE 754 defines to the bit. They are good to a few units in the last place.

/// The angle of the point (x, y), from -pi to pi.
inline double ArcTangent(double y, double x)
{
  constexpr double tangentOfAnEighth = 0.41421356237309503;
  const double longer = std::max(std::abs(x), std::abs(y));
  const double slope = longer > 0 ? std::min(std::abs(x), std::abs(y)) / longer : 0;
  const bool isSteep = slope > tangentOfAnEighth;
  const double t = isSteep ? (slope - 1) / (slope + 1) : slope;
  const double square = t * t;
  double even = 0;
  double odd = 0;
  for (int power = 37; power > 0; power -= 4)
  {
    even = even * (square * square) + 1.0 / power;
    odd = odd * (square * square) + 1.0 / (power + 2);
  }
  double angle = t * (even - square * odd) + (isSteep ? Pi / 4 : 0);
  angle = std::abs(y) > std::abs(x) ? Pi / 2 - angle : angle;
  return std::copysign(x < 0 ? Pi - angle : angle, y);
}

inline double ArcSine(double sine)
{
  return ArcTangent(sine, std::sqrt(std::max(0.0, (1 - sine) * (1 + sine))));
}

inline double ArcCosine(double cosine)
{
  return ArcTangent(std::sqrt(std::max(0.0, (1 - cosine) * (1 + cosine))), cosine);
}

/// For an angle of at most a right one.
constexpr double SineOf(double angle)
{
  double sum = 1;
  for (int power = 23; power > 1; power -= 2)
  {
    sum = 1 - sum * (angle * angle) * (1.0 / (power * (power - 1)));
  }
  return angle * sum;
}

/// A turn about a unit `axis`, by `times` an `angle` of at most pi.
inline Eigen::Matrix3d Rotation(const Vec3& axis, double angle, int times)
{
  const Vec3 lever = SineOf(angle / 2) * axis;
  const Eigen::Quaterniond step(SineOf((Pi - angle) / 2), lever[0], lever[1], lever[2]);
  Eigen::Quaterniond turn = Eigen::Quaterniond::Identity();
  for (int i = 0; i < times; ++i)
  {
    turn *= step;
  }
  return turn.toRotationMatrix();
}

} // namespace boundedremesh
