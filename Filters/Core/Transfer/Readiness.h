// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Workers.h"
#include "Geometry/Vector.h"

#include <boundedremesh/Result.h>

#include <optional>

namespace boundedremesh
{

/// What stands between a mesh and a volume mesher. The counts of its pieces add up.
struct Flaws
{
  std::int64_t OpenEdges = 0;
  std::int64_t NonManifoldEdges = 0;
  std::int64_t CrossingPairs = 0;
  std::optional<Vec3> CrossingAt;
  std::optional<Vec3> OpenAt;

  void Include(const Flaws& other);
};

/// Counts the edges and pairs of faces whose first face is from `begin` up to `end`. Lengths must
/// suit floats.
Flaws FindFlaws(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles, int begin,
  int end, Workers& workers);

/// Per triangle, the point that names its component.
std::vector<int> FindComponents(int points, const std::vector<Triangle>& triangles);

/// A place on an open edge of a component that neither encloses a space nor lies in one, if any.
std::optional<Vec3> FindLooseSheet(const std::vector<Vec3>& points,
  const std::vector<Triangle>& triangles, const std::vector<int>& components, Workers& workers);

/// The verdict on a mesh whose `OpenAt` is on a loose sheet or, unless `isSure`, perhaps on a
/// baffle. Places are divided by `scale`.
MeshReadiness JudgeReadiness(
  const Flaws& flaws, std::int64_t components, bool isSure, double scale);

} // namespace boundedremesh
