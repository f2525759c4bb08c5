// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

namespace boundedremesh
{

/// A weighted sum of squared distances to planes (Garland and Heckbert 1997).
struct Quadric
{
  Eigen::Matrix3d Square = Eigen::Matrix3d::Zero();
  Vec3 Linear = Vec3::Zero();
  double Constant = 0;

  /// Adds the plane through `point` across `normal`, weighted by the normal's length and `share`.
  void AddPlane(const Vec3& point, const Vec3& normal, double share)
  {
    const Vec3 weighted = normal * (share / (normal.norm() + 1e-300));
    const double offset = normal.dot(point);
    Square += weighted * normal.transpose();
    Linear -= weighted * offset;
    Constant += weighted.dot(point) * offset;
  }

  Quadric& operator+=(const Quadric& other)
  {
    Square += other.Square;
    Linear += other.Linear;
    Constant += other.Constant;
    return *this;
  }

  double MeanAt(const Vec3& point) const
  {
    return (point.dot(Square * point + 2 * Linear) + Constant) / (Square.trace() + 1e-300);
  }

  /// The best point on the line from `point` in the direction that the planes mostly face.
  Vec3 BestOver(const Vec3& point) const
  {
    int axis = 0;
    Square.diagonal().maxCoeff(&axis);
    const Vec3 direction = (Square * Square.col(axis)).normalized();
    const Vec3 response = Square * direction;
    const double stiffness = direction.dot(response);
    return stiffness > 0
      ? Vec3(point - direction * ((response.dot(point) + Linear.dot(direction)) / stiffness))
      : point;
  }
};

} // namespace boundedremesh
