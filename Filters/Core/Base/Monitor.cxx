// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Monitor.h"

#include <algorithm>
#include <utility>

namespace boundedremesh
{

namespace
{
thread_local Monitor* Watching = nullptr;
}

void Checkpoint()
{
  if (Watching != nullptr)
  {
    Watching->ShouldStop();
  }
}

Monitor::Watch::Watch(Monitor& monitor)
  : Outer(std::exchange(Watching, &monitor))
{
}

Monitor::Watch::~Watch()
{
  Watching = Outer;
}

Monitor::Monitor(std::function<bool(double)> callback, double timeLimit)
  : Callback(std::move(callback))
  , TimeLimit(timeLimit)
{
}

void Monitor::BeginPart(double share)
{
  PartStart = PartEnd;
  PartEnd += share * (1 - PartEnd);
  StageStart = StageEnd = Done = 0;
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
  const double elapsed = Elapsed();
  const double progress = std::min(PartEnd, PartStart + Done * (PartEnd - PartStart));
  OutOfTime = TimeLimit > 0 && elapsed >= TimeLimit;
  if (Callback && (elapsed >= LastReportTime + reportSeconds || progress >= Reported + reportStep))
  {
    LastReportTime = elapsed;
    Reported = progress;
    if (!Callback(progress))
    {
      throw Interruption();
    }
  }
  return OutOfTime;
}

} // namespace boundedremesh
