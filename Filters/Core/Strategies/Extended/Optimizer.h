// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Sweep.h"
#include "Strategies/Common/Flips.h"
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Extended/Placer.h"

namespace boundedremesh
{

/// Above this sine, 38 degrees, it matters more how many faces meet at a vertex than how they lie.
constexpr double RegularSine = 0.62;

/// What the moves of one thread have in common: the way from an edited
/// patch through placement to a checked change.
class alignas(128) Optimizer
{
public:
  /// Places `vertices`, and with `Reach::Ring` their neighbours too, and checks the result. Where
  /// the proof fails it learns from the failure and places again.
  bool PlaceAndCheck(Transaction& transaction, const PatchTriangle& vertices, Reach reach,
    const Objective& objective, const Demand& demand, Change& change);

private:
  Placer Placement;
  std::vector<PatchVertexId> Chosen;
};

/// Collapses an edge and, if neither end is held more firmly than the other, leaves the survivor in
/// its middle. Returns the survivor or None.
PatchVertexId CollapseToMiddle(Patch& patch, PatchVertexId a, PatchVertexId b, bool featuresYield);

/// The demand that the angles under a floor get no worse in sum, and the smallest no worse at all.
Demand KeepAngles(double floorSine);

} // namespace boundedremesh
