// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Surface.h"
#include "Reference/Tolerance.h"

namespace boundedremesh
{

/// The options, and what they come to on one input. It is the same on every rank.
struct Request
{
  Options Settings;
  boundedremesh::Tolerance Tolerance;
  Box Bounds; ///< of the points that faces use
  bool InputIsFloat = false;
  bool IsConforming = false; ///< whether sheets meet only in common points, exactly
  double SmallestSine = 0;   ///< of the angles as they were given, before the repairs
  double TargetLength = 0;   ///< of edges, from either target; zero for none

  /// The widest crack to close, as a length.
  double WeldDistance() const;

  /// By how much parts that are meant to touch may overlap or gape, for being stored in this
  /// precision.
  double Rounding(bool inFloats) const;

  /// Whether the output is to have floats. Throws a `Refusal` if it must and cannot.
  bool SinglePrecision() const;

  /// Throws a `Refusal` if the remeshing of this part of the input could not be proven or stored.
  void CheckFeasible(const Surface& surface) const;
};

} // namespace boundedremesh
