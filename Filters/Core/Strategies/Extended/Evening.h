// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/SweepContext.h"

namespace boundedremesh
{

/// Spreads points evenly: for one of the two targets, or where the limit on points comes before the
/// limits on edge length.
class Evener
{
public:
  /// Sets the editor's sizes to what the first phases should keep to. Lift the cap before `Run`.
  explicit Evener(SweepContext& context);

  /// The lengths aimed for, or nothing if there is no such aim.
  std::optional<EvenLength> Lengths() const { return IsActive ? std::optional(Aim) : std::nullopt; }

  /// From now on the limit on points is the aim, and the limits on edge length stretch to it.
  void YieldToPointLimit(double stretch);

  /// Collapses short edges, splits long ones and relaxes, up to so many times. No angle falls under
  /// the floor, or farther under it.
  void Run(double floorSine, int mostRounds);

private:
  using Ratios = std::vector<std::pair<double, Site>>;

  double RatioOf(const Site& edge) const;
  Ratios MeasureEdges() const;
  std::int64_t ChooseCount();
  int Collapse(double floorSine, std::int64_t count);
  int Split(double floorSine, std::int64_t count);
  Objective ObjectiveFor(double floorSine) const;

  SweepContext& Context;
  Editor& Target;
  bool IsActive;
  EvenLength Aim;
  std::int64_t Points; ///< zero if the length is the aim
  bool StretchesLimits = false;
};

} // namespace boundedremesh
