// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Sweep.h"
#include "Extended/Placer.h"

namespace boundedremesh
{

/// What the moves of one thread have in common: flips that tidy a patch, and the way from an edited
/// patch through placement to a checked change.
class Mover
{
public:
  /// Places `vertices`, and with `Reach::Ring` their neighbours too, and checks the result. Where
  /// the proof fails it learns from the failure and places again.
  bool Settle(Transaction& transaction, const Site& vertices, Reach reach, const Aim& aim,
    const Demand& demand, Change& change);

  /// Flips the edges at and around `vertex` for as long as that widens the smallest angle.
  int FlipForAngles(Patch& patch, int vertex);

  /// Flips the edges at and around `vertex` for as long as that evens out the number of faces at
  /// the vertices.
  int FlipForValence(Patch& patch, int vertex);

private:
  template <typename Gain>
  int FlipAround(Patch& patch, int vertex, const Gain& gain);

  Placer Placement;
  std::vector<int> Chosen;
  std::vector<Edge> Edges;
  Delta Faces;
};

/// Collapses an edge and, if neither end is held more firmly than the other, leaves the survivor in
/// its middle. Returns the survivor or None.
int CollapseToMiddle(Patch& patch, int a, int b, bool featuresYield);

/// Sweeps, with a `Mover` for each thread.
class Workshop
{
public:
  using Move = std::function<bool(Mover&, Transaction&, const Site&, Change&)>;

  explicit Workshop(Editor& editor)
    : Target(editor)
    , Sweeps(editor)
    , Movers(editor.Threads().Size())
  {
  }

  Editor& Target;

  int Sweep(const std::vector<Site>& sites, Reach reach, const Move& move,
    const std::function<bool(const Site&)>& isDue = {})
  {
    return Sweeps.Run(
      sites, reach,
      [&](Transaction& transaction, const Site& site, Change& change)
      { return move(Movers[transaction.Worker()], transaction, site, change); },
      isDue);
  }

private:
  Sweeper Sweeps;
  std::vector<Mover> Movers;
};

} // namespace boundedremesh
