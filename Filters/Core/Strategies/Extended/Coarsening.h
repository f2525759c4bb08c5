// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/SweepContext.h"

namespace boundedremesh
{

struct Coarsening
{
  /// No angle falls under this sine, or farther under it.
  double FloorSine = 0;

  /// Whether the neighbours of the merged vertex are placed anew with it.
  Reach Placed = Reach::Ring;

  /// Whether features and edge lengths give way, to get under the limit on vertices.
  bool IsForced = false;

  /// Whether it passes over the edges at a settled vertex.
  bool SparesSettled = true;

  /// An edge is tried if at most this many at its two ends are shorter, or it follows a curve. The
  /// longer ones seldom pass.
  int LargestRank = 5;

  /// It stops at this many vertices.
  std::int64_t Enough = 0;

  /// Only edges with an end that has changed at this time or later are tried.
  std::int64_t Since = 0;
};

/// Tries once to collapse each edge, shortest first. Returns the share of the vertices that went.
double Coarsen(SweepContext& context, const Coarsening& plan);

} // namespace boundedremesh
