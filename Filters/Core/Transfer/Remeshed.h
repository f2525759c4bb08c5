// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Surface.h"

#include <boundedremesh/Result.h>

namespace boundedremesh
{

/// The engine's output in the caller's units, with the way back to the clean surface.
struct Remeshed
{
  std::vector<Vec3> Points;
  std::vector<Triangle> Triangles;

  /// Per triangle, the clean triangle under its middle, on the same sheet and in the same region.
  std::vector<int> SourceTriangles;

  /// Per triangle, the place of each corner. Corners that share a point have the same place unless
  /// a seam, a region border or a non-manifold junction runs between them.
  std::vector<std::array<Location, 3>> SourceCorners;

  /// Per point, the paper's feature intensity on the output; zero without `GenerateQualityArrays`.
  std::vector<double> FeatureIntensity;

  /// The edges that follow embedded lines.
  std::vector<EmbeddedEdge> Embedded;
};

} // namespace boundedremesh
