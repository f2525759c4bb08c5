// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Shape.h"

namespace boundedremesh
{

/// Per triangle and side, the dihedral angle in radians: zero on flat ground, and pi at a wall.
using Turns = Table<InputTriangleId, std::array<float, 3>>;

/// A triangle without area counts as part of its neighbour across its longest side.
Turns MeasureTurns(const Shape& shape, Workers& workers);

/// Per triangle, whether it is part of a plane face that has several triangles and is at least
/// `width` wide.
std::vector<std::uint8_t> FindFlatFaces(const Shape& shape, const Turns& turns, double width);

} // namespace boundedremesh
