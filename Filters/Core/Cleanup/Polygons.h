// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <boundedremesh/Remesh.h>

namespace boundedremesh
{

/// Appends the triangles of the polygon `ids`, which it may change. Every side of the polygon
/// becomes the side of a triangle. Fewer than three different ids give a triangle that repeats one.
/// A quad is cut as vtkTriangleFilter cuts it, and a larger polygon by `cutter` if there is one.
void CutPolygon(const std::vector<Vec3>& points, std::vector<int>& ids, const PolygonCutter& cutter,
  std::vector<Triangle>& triangles);

} // namespace boundedremesh
