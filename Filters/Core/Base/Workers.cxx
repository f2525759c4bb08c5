// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Workers.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>

#ifdef BOUNDEDREMESH_ANNOTATE_THREADS
#include <sanitizer/tsan_interface.h>
#endif

namespace boundedremesh
{
namespace
{

// The thread sanitizer cannot see into TBB, so it is told where a loop forks and joins.
#ifdef BOUNDEDREMESH_ANNOTATE_THREADS
constexpr auto Publish = __tsan_release;
constexpr auto Observe = __tsan_acquire;
#else
void Publish(void* /*event*/) {}
void Observe(void* /*event*/) {}
#endif

} // namespace

struct Workers::Arena
{
  /// The indices that one worker starts on.
  struct alignas(128) Share
  {
    std::atomic<int> Next{ 0 };
    int End = 0;
  };

  std::unique_ptr<Share[]> Shares;
  tbb::task_arena Tasks;
  int Fork = 0;
  int Join = 0;
};

// TBB allows one thread for each core, unless the program has told it otherwise.
Workers::Workers(int threads, Monitor* monitor)
  : Threads(static_cast<int>(
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism)))
  , Progress(monitor)
{
  Threads = std::min(Threads, threads > 0 ? threads : tbb::info::default_concurrency());
  if (Threads > 1)
  {
    Scheduler = std::make_unique<Arena>();
    Scheduler->Shares = std::make_unique<Arena::Share[]>(Threads);
    Scheduler->Tasks.initialize(Threads);
  }
}

Workers::~Workers() = default;

void Workers::For(int count, const std::function<void(int, int)>& work)
{
  if (Progress != nullptr)
  {
    Progress->ShouldStop();
  }
  if (Threads == 1 || count <= 1)
  {
    for (int i = 0; i < count; ++i)
    {
      work(i, 0);
    }
    return;
  }
  const int active = std::min(Threads, count);
  for (int worker = 0; worker < active; ++worker)
  {
    Scheduler->Shares[worker].Next = static_cast<int>(std::int64_t{ count } * worker / active);
    Scheduler->Shares[worker].End = static_cast<int>(std::int64_t{ count } * (worker + 1) / active);
  }
  const auto drain = [&](int worker)
  {
    Observe(&Scheduler->Fork);
    for (int turn = 0; turn < active; ++turn)
    {
      Arena::Share& share = Scheduler->Shares[(worker + turn) % active];
      for (int i = share.Next++; i < share.End; i = share.Next++)
      {
        work(i, worker);
      }
    }
    Publish(&Scheduler->Join);
  };
  Publish(&Scheduler->Fork);
  Scheduler->Tasks.execute([&] { tbb::parallel_for(0, active, drain, tbb::static_partitioner()); });
  Observe(&Scheduler->Join);
}

} // namespace boundedremesh
