// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Shape.h"

namespace boundedremesh
{

/// The parts of the input that are joined through points, and which of its sheets have one side.
struct Connectivity
{
  Table<InputTriangleId, int> PartOf;
  std::vector<Box> Bounds; ///< per part
  BoxTree Tree;            ///< of those
  /// Per part: 1 if it encloses a solid and faces out of it, -1 if it faces in, and else 0.
  std::vector<double> Outward;

  /// Per triangle, whether all faces of its sheet agree in their orientation.
  Table<InputTriangleId, std::uint8_t> IsOriented;

  /// Call it once all walls stand.
  void Find(const Shape& input, Workers& workers);
};

} // namespace boundedremesh
