// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Extended/Mover.h"

namespace boundedremesh
{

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
  int Rounds = 0; ///< of repair, so far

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
