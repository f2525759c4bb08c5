// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"
#include "Strategies/Common/SharpFaces.h"

namespace boundedremesh
{

/// Even edges need fair angles, whether or not those are asked for.
inline double EveningFloor(const SizeField& sizes, double floorSine)
{
  return sizes.IsEven() ? std::max(floorSine, SineFor(10)) : floorSine;
}

/// Moves vertices toward equilateral faces and toward the input, and edges toward their wanted
/// length if that is a target. No angle falls under the floor, or farther under it. It passes over
/// the settled vertices that have not changed since a time.
void Polish(Search& search, double floorSine, std::int64_t since);

} // namespace boundedremesh
