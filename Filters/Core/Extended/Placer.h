// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Extended/Anchor.h"
#include "Extended/Gauge.h"
#include "Extended/NormalEquations.h"

namespace boundedremesh
{

/// What a placement is after.
struct Aim
{
  double Sine = 0;            ///< of the angle to reach
  double Margin = 0.04;       ///< angles are pushed until their sine is this far above
  double Onset = 0.7;         ///< gaps are pushed down to this share of the limit
  double Pull = 0;            ///< the weight of the squared distance, per unit of area
  double Lift = 0;            ///< the weight of the way from each smallest angle to a good one
  double Patience = 1;        ///< the lower, the smaller the gains that are still pursued
  double Hopeless = Infinity; ///< it gives up when a step promises to leave more energy than this
  int LeastSteps = 1;
  int MostSteps = 8;
  bool IgnoresEdges = false;   ///< whether creases and edge lengths are left out of account
  bool SettlesForLess = false; ///< whether to give up angle for error when both cannot be had
};

/// How a placement came out, as far as samples tell.
struct Fit
{
  double Energy = 0;
  double Error = 0;  ///< the longest gap that the free vertices can affect, over the limit
  double Excess = 0; ///< the same for creases and edge lengths, each over its own limit
  double SmallestSine = 1;
};

/// Places several vertices of a patch together, by damped Gauss-Newton steps on penalties that set
/// in shortly before an angle, a gap, a crease or an edge length reaches its limit.
class Placer
{
public:
  /// Chooses the vertices to place, once the patch's connectivity is final. Pinned ones are passed
  /// over, and so are any beyond the solver's capacity. False if the patch changes no face.
  bool Begin(Patch& patch, const std::vector<int>& vertices);

  /// Leaves the vertices at the best positions found.
  Fit Place(const Aim& aim);

  /// Takes the place where a proof failed into account from now on.
  void Learn(Verdict verdict, const Violation& violation) { Errors.Add(*Work, verdict, violation); }

private:
  Fit Linearize(const Aim& aim);
  void AddAngles(const Aim& aim, Fit& fit);
  void AddGaps(const Aim& aim, Fit& fit);
  void AddEdges(Fit& fit);
  double AddGap(const Gap& gap, double limit, double onset, Fit& fit);
  void AddLength(const Gap& gap, double value, double slope, Fit& fit);
  void AddPull(const Aim& aim, Fit& fit);
  void Add(const Triangle& vertices, const std::array<Vec3, 3>& slopes, double value, Fit& fit);
  double Solve();
  void Step(double share);

  Patch* Work = nullptr;
  std::vector<Anchor> Free;
  std::vector<int> Slots;    ///< per vertex of the patch, its place in `Free` or None
  std::vector<int> Faces;    ///< the changed ones
  std::vector<Vec3> Facings; ///< in step with `Faces`, the side that is up
  std::array<Vec3, NormalEquations::LargestVertexCount> Starts;
  std::array<Vec3, NormalEquations::LargestVertexCount> Steps;
  std::array<double, NormalEquations::LargestVertexCount> Scales; ///< a typical edge at each
  double GapWeight = 1;
  Gauge Errors;
  NormalEquations Equations;
};

} // namespace boundedremesh
