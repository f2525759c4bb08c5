// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Measures.h"
#include "Base/Checkpoint.h"
#include "Base/Text.h"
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

double SmallestSineOf(const Surface& surface, double scale)
{
  double sine = 1;
  for (const auto& [a, b, c] : surface.Triangles)
  {
    const std::vector<Vec3>& p = surface.Points;
    sine = std::min(sine, SmallestSine({ scale * p[a], scale * p[b], scale * p[c] }));
  }
  return sine;
}

std::string DescribeMissedTarget(
  const Options& options, std::int64_t points, const Measures& output, const Result& result)
{
  const double length = result.Tolerance * output.Perimeters / (3 * output.Faces);
  const auto target = static_cast<double>(options.TargetNumberOfPoints);
  const bool missesCount =
    target > 0 && points > 0 && std::abs(static_cast<double>(points) / target - 1) > 0.02;
  if (!missesCount &&
    !(options.TargetEdgeLength > 0 && std::abs(length / options.TargetEdgeLength - 1) > 0.05))
  {
    return {};
  }
  const std::string miss = missesCount
    ? Text("There are ", points, " points, not TargetNumberOfPoints")
    : Text("The mean edge is ", length, ", not TargetEdgeLength");
  if (result.Outcome == Status::TimeLimitReached)
  {
    return miss + ".";
  }
  const bool isFiner =
    missesCount ? points > options.TargetNumberOfPoints : length < options.TargetEdgeLength;
  if (!isFiner)
  {
    return miss +
      ": a limit or a fixed part leaves no room for more points. Raise that limit, or free that "
      "part.";
  }
  // An even mesh that is under the limit has a mean edge of more than this share of it.
  if (constexpr double share = 0.7;
      options.MaximumEdgeLength > 0 && length > share * options.MaximumEdgeLength)
  {
    return miss + ": the limit on edge length comes first. Raise MaximumEdgeLength.";
  }
  return miss +
    Text(": the tolerance, the angle and what is kept need more points. ",
      options.InitialSimplification ? "" : "Turn InitialSimplification on. Or else: ",
      "Raise MaximumError", options.ErrorArrayName.empty() ? "" : " and the error array's values",
      options.SizingArrayName.empty() ? "" : " and the sizing array's values",
      ", or lower MinimumAngle.");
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
