// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Preparation/Parts.h"

namespace boundedremesh::preparation
{

/// A closed stretch of space that belongs to one part, or to none.
struct Space
{
  std::vector<Triangle> Walls;    ///< facing into it
  std::vector<const int*> Beyond; ///< per wall, the part on its other side, which may change
  bool HasJunction = false;       ///< whether some edge of its walls has more than two faces
};

/// The part that a space of part `own` should go to. That is a neighbour if it is a void between
/// parts, or a splinter of a part, and nowhere wider than the tolerance. Otherwise it is `own`.
int HeirOf(const Space& space, int own, const Workpiece& work, const std::vector<Part>& parts,
  Workers& workers);

} // namespace boundedremesh::preparation
