// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Polygon.h"

#include "Geometry/Frame.h"

#include <algorithm>
#include <cmath>

namespace boundedremesh
{
namespace
{

double Cross(const Vec2& u, const Vec2& v)
{
  return u[0] * v[1] - u[1] * v[0];
}

/// Drops the corners that lie within rounding of the segment between their neighbours. Earlier cuts
/// leave such corners, and they would pile up.
int DropStraightCorners(Vec2* points, int size)
{
  constexpr double rounding = 4e-15;
  for (int i = 0; i < size && size > 3;)
  {
    const Vec2& before = points[i > 0 ? i - 1 : size - 1];
    const Vec2 chord = points[i + 1 < size ? i + 1 : 0] - before;
    const Vec2 offset = points[i] - before;
    const double slack = rounding * chord.lpNorm<1>();
    const double along = offset.dot(chord);
    if (slack > 0 && std::abs(Cross(offset, chord)) <= slack && along >= -slack &&
      along <= chord.squaredNorm() + slack)
    {
      std::copy(points + i + 1, points + size--, points + i);
    }
    else
    {
      ++i;
    }
  }
  return size;
}

} // namespace

double Share(const Vec2* points, int size)
{
  double sum = 0;
  for (int i = 2; i < size; ++i)
  {
    sum += Cross(points[i - 1] - points[0], points[i] - points[0]);
  }
  return sum;
}

Polygon PartOver(const Corners& source, const Corners& triangle, double height, double margin)
{
  const Frame frame = MakeFrame(triangle);
  Eigen::Matrix3d local; // the corners of the source, in the frame
  for (int i = 0; i < 3; ++i)
  {
    const Vec3 offset = source[i] - Vec3(frame.Origin);
    local.col(i) << offset.dot(Vec3(frame.U)), offset.dot(Vec3(frame.V)),
      offset.dot(Vec3(frame.Normal));
  }
  const Vec3 left = Vec3(frame.TipV, -frame.TipU, 0).normalized();
  const Vec3 right = Vec3(-frame.TipV, frame.TipU - frame.Base, 0).normalized();
  const std::array<std::pair<Vec3, double>, 7> limits = { { { Vec3::UnitZ(), height },
    { -Vec3::UnitZ(), height }, { Vec3::UnitY(), margin }, { left, margin },
    { right, margin - right[0] * frame.Base }, { Vec3::UnitX(), margin },
    { -Vec3::UnitX(), margin + frame.Base } } };
  Polygon part;
  part.SetToWhole();
  for (const auto& [inward, room] : limits)
  {
    const Vec3 depths = local.transpose() * inward;
    CornerValues values{};
    for (int i = 0; i < part.Size; ++i)
    {
      values[i] =
        room + depths[0] + part.Points[i].dot(Vec2(depths[1] - depths[0], depths[2] - depths[0]));
    }
    Polygon inside;
    Polygon outside;
    part = Cut(part, values, inside, outside) ? inside : part;
  }
  return part;
}

bool Absorb(Polygon& polygon, const Polygon& other)
{
  constexpr std::size_t room = std::size_t{ 2 } * Polygon::Capacity;
  std::array<Vec2, room> points;
  std::copy_n(polygon.Points.begin(), polygon.Size, points.begin());
  std::copy_n(other.Points.begin(), other.Size, points.begin() + polygon.Size);
  const int count = polygon.Size + other.Size;
  std::sort(points.begin(), points.begin() + count,
    [](const Vec2& a, const Vec2& b) { return a[0] < b[0] || (a[0] == b[0] && a[1] < b[1]); });

  // Andrew's monotone chain: the lower half from left to right, then the upper half back.
  std::array<Vec2, 2 * room> hull;
  int size = 0;
  const auto extend = [&](const Vec2& point, int kept)
  {
    while (size > kept && Cross(hull[size - 1] - hull[size - 2], point - hull[size - 2]) <= 0)
    {
      --size;
    }
    hull[size++] = point;
  };
  for (int i = 0; i < count; ++i)
  {
    extend(points[i], 1);
  }
  for (int i = count - 2, lower = size; i >= 0; --i)
  {
    extend(points[i], lower);
  }
  size = DropStraightCorners(hull.data(), size - 1);
  if (size > Polygon::Capacity / 2)
  {
    return false;
  }
  polygon.Assign(hull.data(), size);
  return true;
}

} // namespace boundedremesh
