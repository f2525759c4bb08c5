// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>

namespace boundedremesh::support
{

constexpr double Pi = 3.14159265358979323846;
constexpr double Infinity = std::numeric_limits<double>::infinity();

using Corners = std::array<Point, 3>;

inline Point operator+(const Point& a, const Point& b)
{
  return { a[0] + b[0], a[1] + b[1], a[2] + b[2] };
}

inline Point operator-(const Point& a, const Point& b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

inline Point operator*(double s, const Point& a)
{
  return { s * a[0], s * a[1], s * a[2] };
}

inline double Dot(const Point& a, const Point& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Point Cross(const Point& a, const Point& b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

inline double Length(const Point& a)
{
  return std::sqrt(Dot(a, a));
}

/// The zero vector stays zero.
inline Point Unit(const Point& a)
{
  const double length = Length(a);
  return length > 0 ? (1 / length) * a : a;
}

inline double DegreesBetween(const Point& a, const Point& b)
{
  return std::atan2(Length(Cross(a, b)), Dot(a, b)) * 180 / Pi;
}

/// The unit vector square to the edge `ab` that points at `apex`, or zero if they are in line.
inline Point Inward(const Point& a, const Point& b, const Point& apex)
{
  return Unit(Cross(Cross(b - a, apex - a), b - a));
}

inline Corners CornersOf(const Mesh& mesh, const Face& face)
{
  return { mesh.Points[face[0]], mesh.Points[face[1]], mesh.Points[face[2]] };
}

inline double AreaOf(const Corners& t)
{
  return Length(Cross(t[1] - t[0], t[2] - t[0])) / 2;
}

/// In [0, 1). The standard distributions differ between libraries; the engine does not.
inline double Uniform(std::mt19937& random)
{
  return static_cast<double>(random()) / 4294967296.0;
}

struct Bounds
{
  Point Low = { Infinity, Infinity, Infinity };
  Point High = { -Infinity, -Infinity, -Infinity };

  void Add(const Point& p)
  {
    for (int k = 0; k < 3; ++k)
    {
      this->Low[k] = std::min(this->Low[k], p[k]);
      this->High[k] = std::max(this->High[k], p[k]);
    }
  }
};

/// The bounds of the points that faces use.
inline Bounds BoundsOf(const Mesh& mesh)
{
  Bounds bounds;
  for (const Face& face : mesh.Faces)
  {
    for (const int id : face)
    {
      bounds.Add(mesh.Points[id]);
    }
  }
  return bounds;
}

} // namespace boundedremesh::support
