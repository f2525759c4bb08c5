// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Triangles.h"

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

/// The same for bounded values: how much, at a point, the linear functions differ that they are
/// on some input triangles (Hoppe 1999).
struct ValueQuadric
{
  Eigen::Matrix4d Square = Eigen::Matrix4d::Zero();
  Eigen::Matrix<double, 4, Eigen::Dynamic> Sums; ///< of the functions, a column for each component
  double Weight = 0;

  /// `values` has a row for each component and a column for each corner.
  template <typename Values>
  void AddTriangle(const Corners& t, const Values& values, double share)
  {
    const Vec3 normal = AreaNormal(t);
    const double weight = IsFlattened(t) ? 0 : share * normal.norm();
    for (int c = 0; c < Sums.cols() && weight > 0; ++c)
    {
      const Vec3 slope = normal.cross((values(c, 1) - values(c, 0)) * (t[0] - t[2]) +
                           (values(c, 2) - values(c, 0)) * (t[1] - t[0])) /
        normal.squaredNorm();
      const Eigen::Vector4d function(slope[0], slope[1], slope[2], values(c, 0) - slope.dot(t[0]));
      Square += weight * function * function.transpose();
      Sums.col(c) += weight * function;
    }
    Weight += weight;
  }

  ValueQuadric& operator+=(const ValueQuadric& other)
  {
    Square += other.Square;
    Sums += other.Sums;
    Weight += other.Weight;
    return *this;
  }

  /// The mean squared difference from the mean of the functions, summed over the components.
  double SpreadAt(const Vec3& point) const
  {
    const Eigen::Vector4d place(point[0], point[1], point[2], 1);
    double sum = place.dot(Square * place);
    for (int c = 0; c < Sums.cols(); ++c)
    {
      sum -= Sums.col(c).dot(place) * Sums.col(c).dot(place) / (Weight + 1e-300);
    }
    return sum / (Weight + 1e-300);
  }
};

} // namespace boundedremesh
