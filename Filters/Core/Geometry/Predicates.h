// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

namespace boundedremesh
{

/// The exact sign of the volume of a tetrahedron: positive when `d` is on the side of `a b c` that
/// its normal points to.
int Orientation(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d);

/// Whether a segment meets a triangle that has area, decided exactly.
bool SegmentMeetsTriangle(const Vec3& p, const Vec3& q, const Corners& t);

/// Whether two triangles meet anywhere but in the corner positions that they share, decided
/// exactly. Triangles that share an edge, and triangles without area, do not count as crossing.
bool TrianglesCross(const Corners& first, const Corners& second);

} // namespace boundedremesh
