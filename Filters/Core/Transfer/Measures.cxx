// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Measures.h"
#include "Base/Checkpoint.h"
#include "Geometry/Hashes.h"
#include "Geometry/Triangles.h"

namespace boundedremesh
{

Measures::Measures(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles,
  const Vec3& origin, double scale)
{
  std::vector<std::uint64_t> hashes(points.size());
  std::transform(points.begin(), points.end(), hashes.begin(), HashOf);
  for (const Triangle& t : triangles)
  {
    Corners corners;
    for (int i = 0; i < 3; ++i)
    {
      corners[i] = (points[t[i]] - origin) * scale;
      const std::uint64_t from = hashes[t[i]];
      const std::uint64_t to = hashes[t[Next(i)]];
      Boundary += Scramble(from + 2 * to) - Scramble(to + 2 * from);
    }
    const Vec3 normal = AreaNormal(corners);
    Area += normal.norm() / 2;
    Perimeters += SquaredSides(corners).cwiseSqrt().sum();
    ++Faces;
    Pace(static_cast<int>(Faces));
    Volume += normal.dot(corners[0]) / 6;
  }
}

Measures Measures::operator+(const Measures& other) const
{
  Measures sum = *this;
  sum.Area += other.Area;
  sum.Perimeters += other.Perimeters;
  sum.Faces += other.Faces;
  sum.Volume += other.Volume;
  sum.Boundary += other.Boundary;
  return sum;
}

// Only the output is asked whether it is closed: the seams between ranks are exact there.
void CompareMeasures(const Measures& input, const Measures& output, Result& result)
{
  constexpr double rounding = 1e-12;
  result.AreaChange = input.Area > 0 ? output.Area / input.Area - 1 : 0;
  if (output.Boundary == 0 &&
    std::abs(input.Volume) > rounding * input.Area * std::sqrt(input.Area))
  {
    result.VolumeChange = output.Volume / input.Volume - 1;
  }
}

} // namespace boundedremesh
