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

  /// Gets near the aim, or the limits on edge length, by `Spread`. Where the count is the aim and
  /// comes out wrong, it corrects the length and spreads again.
  void Approach();

  /// Whether that has come close to an aim. Single moves are dear beside it, so they only mend.
  bool HasSpread() const { return IsActive && IsSpread; }

  /// Collapses short edges, splits long ones and relaxes, up to so many times. No angle falls under
  /// the floor, or farther under it.
  void Run(double floorSine, int mostRounds);

private:
  enum class Edit
  {
    Split,
    Collapse
  };

  struct Survey
  {
    std::int64_t Count; ///< that gives the mean length aimed for
    double UnevenShare; ///< of the edges
  };

  /// By which the count may be off.
  std::int64_t Leeway() const;
  /// Whether points have been spread to their limit. No length was asked for then.
  bool IsCountTheOnlyAim() const;
  double RatioOf(const Site& edge) const;
  void Stretch(double factor);
  Survey TakeSurvey();
  int Sweep(Edit edit, double floorSine, std::int64_t count);
  /// Edits the edges that have an open end and whose `RatioOf` is off, farthest from even first.
  /// Both tests are made again when an edge's turn comes. Returns the number of successes.
  int Apply(Edit edit, double floorSine, const std::function<bool(VertexId)>& isOpen,
    const std::function<bool(double)>& isOff);

  SweepContext& Context;
  Editor& Target;
  bool IsActive;
  EvenLength Aim;
  std::int64_t Points; ///< zero if the length is the aim
  bool IsSpread = false;
};

} // namespace boundedremesh
