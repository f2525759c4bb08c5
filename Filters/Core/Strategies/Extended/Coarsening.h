// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"

namespace boundedremesh
{

struct Coarsening
{
  /// No angle falls under this sine, or farther under it.
  double FloorSine = 0;

  Placing Placed = Placing::Ring;

  /// An edge is tried if at most this many at its two ends are shorter, or it follows a curve. The
  /// longer ones seldom pass.
  int LargestRank = 5;

  /// Sweeps go on while they take more than this share of the vertices.
  double Worthwhile = 0.1;

  /// To get under the limit on vertices: it stops at this many, and tries edges of any length.
  std::int64_t Enough = 0;

  /// Whether features and edge lengths give way to that.
  bool IsForced = false;

  /// Only edges that have changed after this time are tried.
  std::int64_t Since = None;
};

/// Collapses edges, shortest first, wherever the size field leaves room. Each sweep after the first
/// looks only where something has changed. Returns the share of the vertices that went.
double Coarsen(Search& search, const Coarsening& plan);

} // namespace boundedremesh
