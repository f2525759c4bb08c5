// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <string>
#include <vector>

namespace boundedremesh
{

enum class Status
{
  AngleReached,
  PointLimitReached,
  TimeLimitReached,
  Stalled,
  Failed, ///< the request was refused; there is no mesh
  Aborted ///< the progress callback returned false; there is no mesh
};

/// A place on the input: a triangle and the weights of its corners.
struct Location
{
  int TriangleId = None;
  Vec3 Weights = Vec3::Zero();
};

struct Result
{
  Status Outcome = Status::Failed;

  /// Why the run failed, or what gave way and what to change. Empty when every request was met.
  std::string Message;

  std::vector<Vec3> Points;
  std::vector<Triangle> Triangles;

  /// A proven upper bound on the two-sided distance, at most 0.08 tolerances above it.
  double AchievedError = 0;

  /// The smallest angle of any triangle, in degrees.
  double AchievedMinimumAngle = 0;

  /// Per triangle, the input triangle under its middle, on the same sheet and in the same region.
  std::vector<int> SourceTriangles;

  /// Per triangle, the place on the input of each corner. Corners that share a point have the same
  /// place unless a seam, a region border or a non-manifold junction runs between them.
  std::vector<std::array<Location, 3>> SourceCorners;

  /// Per point, the input point that it is an unmoved copy of, or None.
  std::vector<int> SourcePoints;

  /// Per point, the paper's feature intensity on the output.
  std::vector<double> FeatureIntensity;
};

} // namespace boundedremesh
