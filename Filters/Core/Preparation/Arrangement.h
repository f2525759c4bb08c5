// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Preparation/Triangulation.h"
#include "Preparation/Workpiece.h"

#include <optional>

namespace boundedremesh::preparation
{

/// The exact positions of a workpiece whose faces meet only in common corners and edges, or are
/// equal. The workpiece itself has them rounded.
struct Arrangement
{
  PointPool Points;
  std::optional<Vec3> CrossedAt; ///< one of the places where faces had to be cut
};

/// Joins equal points and drops faces without area. Returns the pairs of faces that then have more
/// in common than corners and edges, and are not equal. Unless `looksEverywhere`, only touched
/// faces can.
std::vector<Edge> FindCrossings(Workpiece& work, bool looksEverywhere, Workers& workers);

/// Cuts those faces wherever they meet. Throws a `Refusal` if one is frozen.
Arrangement Arrange(Workpiece& work, bool looksEverywhere, Workers& workers);

} // namespace boundedremesh::preparation
