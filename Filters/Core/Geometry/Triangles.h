// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Trigonometry.h"

#include <algorithm>
#include <cmath>

namespace boundedremesh
{

inline Vec3 Centroid(const Corners& t)
{
  return (t[0] + t[1] + t[2]) * (1.0 / 3);
}

inline Vec3 Blend(const Corners& t, const Vec3& weights)
{
  return t[0] + weights[1] * (t[1] - t[0]) + weights[2] * (t[2] - t[0]);
}

/// The normal, as long as twice the area.
inline Vec3 AreaNormal(const Corners& t)
{
  return (t[1] - t[0]).cross(t[2] - t[0]);
}

/// In a mesh of equilateral triangles with sides of this length.
constexpr double AreaPerPoint(double length)
{
  return 0.8660254037844386 * length * length;
}

inline Box BoundsOf(const Corners& t)
{
  return { t[0].cwiseMin(t[1]).cwiseMin(t[2]), t[0].cwiseMax(t[1]).cwiseMax(t[2]) };
}

inline Vec3 SquaredSides(const Corners& t)
{
  return { (t[1] - t[0]).squaredNorm(), (t[2] - t[1]).squaredNorm(), (t[0] - t[2]).squaredNorm() };
}

inline int LongestSide(const Corners& t)
{
  const Vec3 s = SquaredSides(t);
  return s[0] >= s[1] ? (s[0] >= s[2] ? 0 : 2) : (s[1] >= s[2] ? 1 : 2);
}

inline int ShortestSide(const Corners& t)
{
  const Vec3 s = SquaredSides(t);
  return s[0] <= s[1] ? (s[0] <= s[2] ? 0 : 2) : (s[1] <= s[2] ? 1 : 2);
}

inline double AngleBetween(const Vec3& u, const Vec3& v)
{
  return ArcTangent(u.cross(v).norm(), u.dot(v));
}

inline double AngleAt(const Corners& t, int corner)
{
  return AngleBetween(t[Next(corner)] - t[corner], t[Previous(corner)] - t[corner]);
}

/// The sine of the smallest angle, which orders triangles as that angle does and costs less.
inline double SmallestSine(const Corners& t)
{
  const Vec3 s = SquaredSides(t);
  const double longerTwo = std::max({ s[0] * s[1], s[1] * s[2], s[2] * s[0] });
  return longerTwo > 0 ? std::sqrt(AreaNormal(t).squaredNorm() / longerTwo) : 0;
}

/// Whether a triangle is too thin for its normal to mean anything.
inline bool IsFlattened(const Corners& t)
{
  return AreaNormal(t).squaredNorm() <= Square(1e-7 * SquaredSides(t).maxCoeff());
}

/// The cosine of the turn at edge `a`-`b` from the face with tip `c` to the face with tip `d`: one
/// on flat ground, minus one at a fold. Orientation plays no part.
inline double TurnCosine(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d)
{
  const Vec3 m = (b - a).cross(c - a);
  const Vec3 n = (d - a).cross(b - a);
  const double scale = m.squaredNorm() * n.squaredNorm();
  return scale > 0 ? m.dot(n) / std::sqrt(scale) : 1;
}

/// The solid angle of a triangle, positive from behind it (Van Oosterom and Strackee 1983).
inline double SolidAngle(const Vec3& from, const Corners& t)
{
  const Vec3 a = (t[0] - from).normalized();
  const Vec3 b = (t[1] - from).normalized();
  const Vec3 c = (t[2] - from).normalized();
  return 2 * ArcTangent(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
}

/// How far along the segment, from 0 to 1, its point closest to `p` lies.
inline double ClosestOnSegment(const Vec3& p, const Vec3& a, const Vec3& b)
{
  const double length = (b - a).squaredNorm();
  return length > 0 ? std::clamp((p - a).dot(b - a) / length, 0.0, 1.0) : 0;
}

/// The corner weights of the projection of `p` onto the plane, times a factor that is zero for a
/// triangle without area and positive otherwise.
inline Vec3 ScaledWeights(const Vec3& p, const Corners& t)
{
  const Vec3 u = t[1] - t[0];
  const Vec3 v = t[2] - t[0];
  const Vec3 normal = u.cross(v);
  const Vec3 across = normal.cross(p - t[0]);
  const double second = v.dot(across);
  const double third = -u.dot(across);
  return { normal.squaredNorm() - second - third, second, third };
}

/// The corner weights of the point of `t` closest to `p`.
inline Vec3 ClosestWeights(const Vec3& p, const Corners& t)
{
  const Vec3 scaled = ScaledWeights(p, t);
  if (scaled.minCoeff() > 0)
  {
    return scaled / scaled.sum();
  }
  Vec3 weights = Vec3::UnitX();
  double nearest = Infinity;
  for (int side = 0; side < 3; ++side)
  {
    if (scaled[Previous(side)] > 0)
    {
      continue;
    }
    const double along = ClosestOnSegment(p, t[side], t[Next(side)]);
    const double distance = (t[side] + along * (t[Next(side)] - t[side]) - p).squaredNorm();
    if (distance < nearest)
    {
      nearest = distance;
      weights[side] = 1 - along;
      weights[Next(side)] = along;
      weights[Previous(side)] = 0;
    }
  }
  return weights;
}

/// The unit vector in the plane of a face that points from its side `a`-`b` toward its `tip`.
inline Vec3 Inward(const Vec3& a, const Vec3& b, const Vec3& tip)
{
  const Vec3 inward = (b - a).cross(tip - a).cross(b - a);
  const double length = inward.norm();
  return length > 0 ? Vec3(inward * (1 / length)) : inward;
}

// These take the corners of a triangle as indices, or as ids of any one kind.

/// The corner of `t` that holds `point`, or None.
template <typename Point>
int CornerOf(const std::array<Point, 3>& t, Point point)
{
  return t[0] == point ? 0 : (t[1] == point ? 1 : (t[2] == point ? 2 : None));
}

template <typename Point>
bool Holds(const std::array<Point, 3>& t, Point point)
{
  return (static_cast<int>(t[0] == point) | static_cast<int>(t[1] == point) |
           static_cast<int>(t[2] == point)) != 0;
}

/// The point of `t` that is neither `a` nor `b`, which are its other two.
template <typename Point>
Point TipOf(const std::array<Point, 3>& t, Point a, Point b)
{
  return Point(t[0] ^ t[1] ^ t[2] ^ a ^ b);
}

/// The side of `t` between its points `a` and `b`.
template <typename Point>
int SideOf(const std::array<Point, 3>& t, Point a, Point b)
{
  return Next(CornerOf(t, TipOf(t, a, b)));
}

template <typename Point>
std::array<Point, 2> EndsOf(const std::array<Point, 3>& t, int side)
{
  return { t[side], t[Next(side)] };
}

} // namespace boundedremesh
