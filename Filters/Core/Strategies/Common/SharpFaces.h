// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"

namespace boundedremesh
{

/// In degrees: nearly any surface can be refined to this angle.
constexpr double UsualAngle = 35;

/// Above this sine, 38 degrees, it matters more how many faces meet at a vertex than how they lie.
constexpr double RegularSine = 0.62;

/// The sine to aim for so that an angle, measured in any other way, is still reached.
double SineFor(double degrees);

/// The sine of a face's smallest angle, or one for a face that is not this run's to improve.
double OpenSine(const Reference& reference, const Mesh& mesh, FaceId index);

bool HasFixedSide(const Reference& reference, const std::array<int, 3>& segments);

/// Whether a changed face on a fixed edge is sharper than `sine`.
bool CrowdsFixedEdge(const Patch& patch, double sine);

} // namespace boundedremesh
