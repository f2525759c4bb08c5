// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Model/Options.h"

#include <chrono>

namespace boundedremesh
{

/// Reports progress and watches for an abort or the end of the time limit. Use it on the calling
/// thread only.
class Monitor
{
public:
  explicit Monitor(const Options& options);

  /// Starts a stage that takes the overall progress from where it is to `end`.
  void BeginStage(double end);

  /// Notes how much of the current stage is done. Progress never falls.
  void Advance(double fraction);

  /// Whether the run must stop now. Cheap enough to ask after every move.
  bool ShouldStop();

  bool WasAborted() const { return Aborted; }
  bool IsOutOfTime() const { return OutOfTime; }

private:
  using Clock = std::chrono::steady_clock;

  std::function<bool(double)> Callback;
  double TimeLimit;
  Clock::time_point Start = Clock::now();
  double LastReportTime = -1;
  double Reported = -1;
  double StageStart = 0;
  double StageEnd = 0;
  double Done = 0;
  bool Aborted = false;
  bool OutOfTime = false;
};

} // namespace boundedremesh
