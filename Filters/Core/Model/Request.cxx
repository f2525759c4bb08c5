// SPDX-License-Identifier: BSD-3-Clause
#include "Model/Request.h"

#include "Base/Text.h"
#include "Geometry/Triangles.h"

namespace boundedremesh
{
namespace
{

double LargestCoordinate(const Box& bounds)
{
  return bounds.min().cwiseAbs().cwiseMax(bounds.max().cwiseAbs()).maxCoeff();
}

/// About how many triangles the limits on edge length call for.
double CountCalledFor(const Surface& surface, const Options& options)
{
  const auto limit = [](double size) { return size > 0 ? size : Infinity; };
  double count = 0;
  for (const Triangle& t : surface.Triangles)
  {
    double smallest = Infinity;
    double largest = 0;
    for (int i = 0; i < 3 && !surface.Sizing.empty(); ++i)
    {
      smallest = std::min(smallest, limit(surface.Sizing[t[i]]));
      largest = std::max(largest, surface.Sizing[t[i]]);
    }
    // Around a point with a small limit the edges grow quickly.
    const double graded = smallest < Infinity ? std::sqrt(smallest * largest) : Infinity;
    const double size = std::min(limit(options.MaximumEdgeLength), graded);
    const Vec3& origin = surface.Points[t[0]];
    const Vec3 u = (surface.Points[t[1]] - origin) / size;
    const Vec3 v = (surface.Points[t[2]] - origin) / size;
    count += 2 * u.cross(v).norm();
  }
  return count;
}

std::string FindFaultInOptions(const Options& options)
{
  const PaperParameters& paper = options.Paper;
  const auto isWithin = [](double value, double low, double high)
  { return value >= low && value <= high; };
  if (!isWithin(options.Tolerance, 1e-290, 1e290))
  {
    return Text("The tolerance is ", options.Tolerance, ". Set MaximumError to a positive number.");
  }
  if (!isWithin(options.MinimumAngle, 0, 60))
  {
    return Text("MinimumAngle is ", options.MinimumAngle, ". Set it between 0 and 60 degrees.");
  }
  if (!(options.MaximumEdgeLength >= 0 && options.TimeLimit >= 0))
  {
    return "MaximumEdgeLength or TimeLimit is negative or not a number. Use 0 for no limit.";
  }
  if (paper.SamplesPerFace < 1 || paper.RelocationIterations < 0 ||
    !isWithin(paper.FeatureSimilarity, 0, 1) || !isWithin(paper.FeatureSensitivity, 0, 1) ||
    !isWithin(paper.RelocationFactor, 0, 1) || !isWithin(paper.MinimumAngleImprovement, 0, 60))
  {
    return "A parameter of the Published strategy is out of range. Restore its default.";
  }
  return {};
}

} // namespace

Box UsedBounds(const Surface& surface)
{
  std::vector<std::uint8_t> used(surface.Points.size(), 0);
  for (const Triangle& t : surface.Triangles)
  {
    used[t[0]] = used[t[1]] = used[t[2]] = 1;
  }
  Box bounds;
  for (int point = 0; point < Count(used); ++point)
  {
    if (used[point] != 0)
    {
      bounds.extend(surface.Points[point]);
    }
  }
  return bounds;
}

double ProvableDistance(const Box& bounds, double tolerance)
{
  // The proof rounds positions, a few units in their last place at a time, and the corners of
  // pieces, by 1e-16 of a triangle's size at each cut and 4e-15 at each merge.
  return 0.999 * tolerance - 1e-14 * LargestCoordinate(bounds) - 1e-10 * bounds.sizes().maxCoeff();
}

bool SinglePrecisionSuffices(const Box& bounds, double tolerance)
{
  using Float = std::numeric_limits<float>;
  const double largest = LargestCoordinate(bounds) + tolerance;
  return largest < Float::max() &&
    16 * std::max<double>(largest * Float::epsilon(), Float::min()) < tolerance;
}

std::string FindFault(const Surface& surface, const Options& options)
{
  if (std::string fault = FindFaultInOptions(options); !fault.empty() || surface.Triangles.empty())
  {
    return fault;
  }
  if (static_cast<double>(surface.Triangles.size()) > LargestTriangleCount)
  {
    return Text("The surface has more than ", LargestTriangleCount,
      " triangles, the limit for one process. Distribute it over several ranks.");
  }
  const Box bounds = UsedBounds(surface);
  if (ProvableDistance(bounds, options.Tolerance) < 0.98 * options.Tolerance)
  {
    return Text("A tolerance of ", options.Tolerance,
      " is too small to prove with coordinates as large as ", LargestCoordinate(bounds),
      ". Raise MaximumError, or move the surface nearer to the origin.");
  }
  if (options.SinglePrecision && !SinglePrecisionSuffices(bounds, options.Tolerance))
  {
    return Text("Single precision cannot hold a tolerance of ", options.Tolerance,
      " with coordinates as large as ", LargestCoordinate(bounds),
      ". Set OutputPointsPrecision to double, or raise MaximumError.");
  }
  const bool isCapped = options.MaximumNumberOfPoints > 0 &&
    2 * static_cast<double>(options.MaximumNumberOfPoints) <= LargestTriangleCount;
  const bool hasSizes = options.MaximumEdgeLength > 0 || !surface.Sizing.empty();
  const double count = hasSizes && !isCapped ? CountCalledFor(surface, options) : 0;
  if (!(count <= LargestTriangleCount))
  {
    return Text("The edge length limits call for about ", count, " triangles; the size limit is ",
      LargestTriangleCount, ". Raise MaximumEdgeLength or the sizing array's values.");
  }
  return {};
}

} // namespace boundedremesh
