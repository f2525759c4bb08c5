// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Extended/Optimizer.h"

namespace boundedremesh
{

/// Sweeps, with a `Optimizer` for each thread.
class SweepContext
{
public:
  using Move = std::function<bool(Optimizer&, Transaction&, const Site&, Change&)>;

  explicit SweepContext(Editor& editor)
    : Target(editor)
    , Sweeps(editor)
    , Optimizers(editor.Threads().Size())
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
      { return move(Optimizers[transaction.Worker()], transaction, site, change); },
      isDue);
  }

  int Underway() const { return Sweeps.Underway(); }

private:
  Sweeper Sweeps;
  std::vector<Optimizer> Optimizers;
};

} // namespace boundedremesh
