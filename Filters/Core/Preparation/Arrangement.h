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

/// Joins equal points, drops faces without area, and cuts the others wherever they meet. Unless
/// `looksEverywhere`, only touched faces can. Throws a `Refusal` if a frozen face is among them.
Arrangement Arrange(Workpiece& work, bool looksEverywhere, Workers& workers);

} // namespace boundedremesh::preparation
