// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Monitor.h"

#include <algorithm>

namespace boundedremesh
{

Monitor::Monitor(const Options& options)
  : Callback(options.Progress)
  , TimeLimit(options.TimeLimit)
{
}

void Monitor::BeginStage(double end)
{
  StageStart = Done = std::max(Done, StageEnd);
  StageEnd = std::max(end, StageStart);
}

void Monitor::Advance(double fraction)
{
  Done = std::max(Done, StageStart + std::clamp(fraction, 0.0, 1.0) * (StageEnd - StageStart));
}

bool Monitor::ShouldStop()
{
  constexpr double reportSeconds = 0.05;
  constexpr double reportStep = 0.01;
  const double elapsed = std::chrono::duration<double>(Clock::now() - Start).count();
  OutOfTime = TimeLimit > 0 && elapsed >= TimeLimit;
  if (Callback && !Aborted &&
    (elapsed >= LastReportTime + reportSeconds || Done >= Reported + reportStep))
  {
    LastReportTime = elapsed;
    Reported = Done;
    Aborted = !Callback(Done);
  }
  return Aborted || OutOfTime;
}

} // namespace boundedremesh
