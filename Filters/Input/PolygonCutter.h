// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolygon.h>

#include <vector>

namespace boundedremesh::filter
{

/// Cuts polygons as vtkTriangleFilter does, but loses none: every side of a polygon becomes the
/// side of a triangle, also where VTK gives up.
class PolygonCutter
{
public:
  /// Appends the triangles of the polygon `ids`, which it may change. Fewer than three different
  /// ids give a triangle that repeats one.
  void Cut(
    const std::vector<Vec3>& points, std::vector<int>& ids, std::vector<Triangle>& triangles);

private:
  bool CutWithVtk(
    const std::vector<Vec3>& points, const std::vector<int>& ids, std::vector<Triangle>& triangles);

  vtkNew<vtkPolygon> Polygon;
  vtkNew<vtkIdList> Ears;
};

} // namespace boundedremesh::filter
