// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Request.h"

#include "Base/Text.h"

#include <boundedremesh/Result.h>

#include <cmath>

namespace boundedremesh
{
namespace
{

/// About how many triangles the limits on edge length call for.
double CountCalledFor(const Surface& surface, double longest)
{
  const auto limit = [](double size) { return size > 0 ? size : Infinity; };
  double count = 0;
  for (int index = 0; index < Count(surface.Triangles); ++index)
  {
    const Triangle& t = surface.Triangles[index];
    double smallest = Infinity;
    double largest = 0;
    for (int i = 0; i < 3 && !surface.Sizing.empty(); ++i)
    {
      smallest = std::min(smallest, limit(surface.Sizing[t[i]]));
      largest = std::max(largest, surface.Sizing[t[i]]);
    }
    // Around a point with a small limit the edges grow quickly.
    const double graded = smallest < Infinity ? std::sqrt(smallest * largest) : Infinity;
    const double size = std::min(
      { limit(longest), graded, limit(surface.FaceSizes.empty() ? 0 : surface.FaceSizes[index]) });
    const Vec3& origin = surface.Points[t[0]];
    const Vec3 u = (surface.Points[t[1]] - origin) / size;
    const Vec3 v = (surface.Points[t[2]] - origin) / size;
    count += 2 * u.cross(v).norm();
  }
  return count;
}

} // namespace

// Copies of a point can differ by rounding, which far from the origin exceeds any small fraction
// of the diagonal.
double Request::WeldDistance() const
{
  if (Settings.WeldTolerance == 0 || Bounds.isEmpty())
  {
    return 0;
  }
  const double magnitude = Bounds.min().cwiseAbs().cwiseMax(Bounds.max().cwiseAbs()).norm();
  const double epsilon =
    InputIsFloat ? std::numeric_limits<float>::epsilon() : std::numeric_limits<double>::epsilon();
  const double rounding = std::min(2 * epsilon * magnitude, Tolerance.Smallest() / 100);
  return std::max(Settings.WeldTolerance * DiagonalOf(Bounds), rounding);
}

// A plane through rounded points is off by a few units in the last place, and by more beyond them.
double Request::Rounding(bool inFloats) const
{
  if (Bounds.isEmpty())
  {
    return 0;
  }
  const double unit = LargestCoordinate(Bounds) *
    (inFloats && !IsConforming ? std::numeric_limits<float>::epsilon()
                               : std::numeric_limits<double>::epsilon());
  return std::min(8 * unit + 1e-12 * DiagonalOf(Bounds), Tolerance.Smallest() / 100);
}

bool Request::SinglePrecision() const
{
  const Precision wanted = Settings.OutputPointsPrecision;
  const bool suffices = Bounds.isEmpty() || Tolerance.SuitsFloats(Bounds);
  if (wanted == Precision::Single && !suffices)
  {
    throw Refusal(
      Text("Single precision is too coarse for an error of ", Tolerance.Length(),
        " at these coordinates. Set OutputPointsPrecision to double, or raise MaximumError."),
      "OutputPointsPrecision");
  }
  return wanted == Precision::Single || (wanted == Precision::Default && InputIsFloat && suffices);
}

void Request::CheckFeasible(const Surface& surface) const
{
  if (surface.Triangles.empty())
  {
    return;
  }
  Tolerance.CheckProvable(Bounds);
  const std::int64_t points = Settings.MaximumNumberOfPoints;
  const bool isCapped = points > 0 && 2 * static_cast<double>(points) <= LargestTriangleCount;
  const bool hasArray = !surface.Sizing.empty() || !surface.FaceSizes.empty();
  const bool hasSizes = Settings.MaximumEdgeLength > 0 || hasArray;
  if (TargetLength > 0 && !(CountCalledFor(surface, TargetLength) <= LargestTriangleCount))
  {
    const char* target =
      Settings.TargetEdgeLength > 0 ? "TargetEdgeLength" : "TargetNumberOfPoints";
    throw Refusal(Text(target, " calls for more than ", LargestTriangleCount,
                    " triangles, the size limit. Ask for a coarser mesh."),
      target);
  }
  const double count =
    hasSizes && !isCapped ? CountCalledFor(surface, Settings.MaximumEdgeLength) : 0;
  if (!(count <= LargestTriangleCount))
  {
    throw Refusal(Text("The edge length limits call for ",
                    std::isfinite(count) ? Text("about ", count) : "countless",
                    " triangles; the size limit is ", LargestTriangleCount,
                    ". Raise MaximumEdgeLength or the sizing array's values."),
      hasArray ? "SizingArrayName" : "MaximumEdgeLength");
  }
}

} // namespace boundedremesh
