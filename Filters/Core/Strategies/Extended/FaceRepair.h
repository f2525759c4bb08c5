// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Common/Moves.h"

namespace boundedremesh
{

/// Faces under this sine are slivers. Delaunay refinement deals with them more cheaply than search.
constexpr double SliverSine = 0.33;

/// One round's work on a face that is under the target: the first move that helps, from those that
/// remove a vertex to those that add one. The longer the face has resisted, the more is conceded.
bool RepairFace(
  const Search& search, Mover& mover, const Site& face, double targetSine, Change& change);

} // namespace boundedremesh
