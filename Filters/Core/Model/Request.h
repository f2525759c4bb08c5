// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Surface.h"
#include "Model/Options.h"

#include <string>

namespace boundedremesh
{

/// The most triangles that an input may have, or that edge lengths may call for.
constexpr double LargestTriangleCount = 2e8;

/// The bounds of the points that triangles use.
Box UsedBounds(const Surface& surface);

/// The part of the tolerance that can be proven on a surface with these bounds.
double ProvableDistance(const Box& bounds, double tolerance);

/// Whether floats are fine enough to remesh a surface with these bounds to this tolerance.
bool SinglePrecisionSuffices(const Box& bounds, double tolerance);

/// Why a request cannot be served, with the remedy; empty if it can.
std::string FindFault(const Surface& surface, const Options& options);

} // namespace boundedremesh
