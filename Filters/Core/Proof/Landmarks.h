// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

/// Picks from a face's pieces the points that stand out most: one near each corner, one along each
/// side, and the highest and the lowest in the middle. Their number does not grow with the density
/// of the input.
Landmarks ChooseLandmarks(
  const Reference& reference, const Face& face, const Corners& corners, const Cover& cover);

} // namespace boundedremesh
