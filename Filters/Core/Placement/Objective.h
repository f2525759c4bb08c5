// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

namespace boundedremesh
{

/// What a placement is after, and how hard it tries.
struct Objective
{
  static constexpr double EvenTension = 8;

  double Sine = 0;      ///< of the angle to reach
  double Margin = 0.04; ///< angles are pushed until their sine is this far above
  double Onset = 0.75;  ///< gaps are pushed down to this share of the limit
  double Pull = 0;      ///< the weight of the squared distance, in tolerances, on a face
  double MeanArea = 1;  ///< of that area
  double Lift = 0;      ///< the weight of the way from each smallest angle to a good one

  double Tension = 0; ///< the weight of the way from each long edge to its wanted length

  bool IgnoresEdges = false;   ///< whether creases and edge lengths are left out of account
  bool SettlesForLess = false; ///< whether to give up angle for error when both cannot be had

  int LeastSteps = 1;
  int MostSteps = 8;
  double Patience = 1;        ///< the lower, the smaller the gains that are still pursued
  double Hopeless = Infinity; ///< it gives up when a step promises to leave more energy than this
};

/// How well a patch meets an objective, as far as samples tell.
struct Fit
{
  double Energy = 0;
  double Error = 0;  ///< the longest gap that the free vertices can affect, over the limit
  double Excess = 0; ///< the same for creases and edge lengths, each over its own limit
  double SmallestSine = 1;

  /// The margin is for what the samples miss.
  bool IsWithinLimits() const { return Error < 0.96 && Excess < 0.99; }
};

} // namespace boundedremesh
