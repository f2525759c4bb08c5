// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Checkpoint.h"

#include <chrono>
#include <exception>
#include <functional>

namespace boundedremesh
{

/// Ends a run that the caller has aborted.
struct Interruption : std::exception
{
};

/// Reports progress and watches for an abort or the end of the time limit. Use it on the calling
/// thread only.
class Monitor
{
public:
  /// A `timeLimit` of zero is none.
  explicit Monitor(std::function<bool(double)> callback = {}, double timeLimit = 0);

  /// Starts a part of the run that takes `share` of the progress that is left.
  void BeginPart(double share);

  /// Starts a stage that takes the progress of the part from where it is to `end`.
  void BeginStage(double end);

  /// Notes how much of the current stage is done. Progress never falls.
  void Advance(double fraction);

  /// Whether time is up. Throws an `Interruption` on an abort. Cheap enough to ask after every
  /// move.
  bool ShouldStop();

  /// While it lives, the checkpoints that this thread passes ask the monitor.
  class Watch
  {
  public:
    explicit Watch(Monitor& monitor);
    ~Watch();
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;

  private:
    Monitor* Outer;
  };

  /// Whether time was up when `ShouldStop` was last asked.
  bool WasOutOfTime() const { return OutOfTime; }

  /// The same for now. It calls nobody, so it never throws.
  bool IsOutOfTime() const { return TimeLimit > 0 && Elapsed() >= TimeLimit; }

private:
  using Clock = std::chrono::steady_clock;

  double Elapsed() const { return std::chrono::duration<double>(Clock::now() - Start).count(); }

  std::function<bool(double)> Callback;
  double TimeLimit;
  Clock::time_point Start = Clock::now();
  double LastReportTime = -1;
  double Reported = -1;
  double PartStart = 0;
  double PartEnd = 0;
  double StageStart = 0;
  double StageEnd = 0;
  double Done = 0;
  bool OutOfTime = false;
};

} // namespace boundedremesh
