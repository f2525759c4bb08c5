// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Reference/Reference.h"

namespace boundedremesh
{

/// Per triangle and side, the dihedral angle in radians: zero on flat ground, and pi at a wall.
using Turns = Table<InputTriangleId, std::array<float, 3>>;

/// A triangle without area counts as part of its neighbour across its longest side.
Turns MeasureTurns(const Shape& shape, Workers& workers);

/// A flat face is plane, has several triangles and is wide next to the reference's `scale`.
Table<InputTriangleId, Flatness> FindFlatFaces(const Reference& reference, const Turns& turns,
  double (Reference::*scale)(InputTriangleId, const Vec3&) const);

} // namespace boundedremesh
