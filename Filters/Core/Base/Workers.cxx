// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Workers.h"

#include "Base/Arithmetic.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace boundedremesh
{
namespace
{

/// Those that the process may use, which under MPI or in a container are not all.
int CountCores()
{
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof(cores), &cores) == 0)
  {
    return CPU_COUNT(&cores);
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

} // namespace

/// Where threads wait for a change in atomic variables. Most loops take microseconds, and waking a
/// thread takes longer, so they poll for a while before they sleep.
class WaitingRoom
{
public:
  template <typename Condition>
  void Await(const Condition& holds)
  {
    const auto bedtime = std::chrono::steady_clock::now() + std::chrono::microseconds(300);
    for (int polls = 1; !holds(); ++polls)
    {
      if (polls % 4096 != 0)
      {
        continue;
      }
      std::this_thread::yield();
      if (std::chrono::steady_clock::now() > bedtime)
      {
        std::unique_lock lock(Mutex);
        ++Sleepers;
        Changed.wait(lock, holds);
        --Sleepers;
      }
    }
  }

  void Notify()
  {
    if (Sleepers > 0)
    {
      const std::lock_guard lock(Mutex);
      Changed.notify_all();
    }
  }

private:
  std::atomic<int> Sleepers{ 0 };
  std::mutex Mutex;
  std::condition_variable Changed;
};

bool PrepareToThrow()
{
  // The runtime ends the process if it cannot allocate the record, so the room is tried first.
  void* volatile room = std::malloc(std::size_t{ 1 } << 16);
  if (room == nullptr)
  {
    return false;
  }
  std::free(room);
  [[maybe_unused]] const volatile int touched = std::uncaught_exceptions();
  Checkpoint(); // it has thread-local storage too
  return true;
}

/// The calling thread is worker 0. It never waits for a helper that has not begun on a loop, so a
/// busy machine slows a loop no further than to one thread.
class Workers::Pool
{
public:
  /// Makes do with fewer threads if the system grants no more.
  explicit Pool(int threads)
    : Shares(threads)
  {
    Helpers.reserve(threads - 1);
    try
    {
      for (int worker = 1; worker < threads; ++worker)
      {
        Helpers.emplace_back([this, worker] { Help(worker); });
        Finished.Await([&] { return Started == worker; });
      }
    }
    catch (const std::system_error&)
    {
    }
    catch (const std::bad_alloc&)
    {
    }
  }

  ~Pool()
  {
    IsEnding = true;
    Offered.Notify();
    for (std::thread& helper : Helpers)
    {
      helper.join();
    }
  }

  void Run(int count, const std::function<void(int, int)>& work)
  {
    Work = &work;
    Active = std::min(static_cast<int>(Helpers.size()) + 1, count);
    for (int worker = 0; worker < Active; ++worker)
    {
      Shares[worker].Next = static_cast<int>(std::int64_t{ count } * worker / Active);
      Shares[worker].End = static_cast<int>(std::int64_t{ count } * (worker + 1) / Active);
    }
    Gate = Open;
    ++Loops;
    Offered.Notify();
    Drain(0);
    Gate -= Open;
    Finished.Await([this] { return Gate == 0; });
    if (HasFailed)
    {
      HasFailed = false;
      std::rethrow_exception(std::exchange(Failure, nullptr));
    }
  }

private:
  /// The indices that one worker starts on.
  struct alignas(128) Share
  {
    std::atomic<int> Next{ 0 };
    int End = 0;
  };

  static constexpr int Open = 1 << 30;

  void Help(int worker)
  {
    const StandardArithmetic arithmetic;
    const bool isFit = PrepareToThrow();
    ++Started;
    Finished.Notify();
    for (unsigned seen = 0; isFit && !IsEnding;)
    {
      Offered.Await([&] { return Loops != seen || IsEnding; });
      seen = Loops;
      if (Enter())
      {
        Drain(worker);
        --Gate;
        Finished.Notify();
      }
    }
  }

  bool Enter()
  {
    for (int gate = Gate; gate >= Open;)
    {
      if (Gate.compare_exchange_weak(gate, gate + 1))
      {
        return true;
      }
    }
    return false;
  }

  void Drain(int worker)
  {
    try
    {
      for (int turn = 0; turn < Active; ++turn)
      {
        Share& share = Shares[(worker + turn) % Active];
        for (int i = share.Next++; i < share.End && !HasFailed; i = share.Next++)
        {
          Checkpoint();
          (*Work)(i, worker);
        }
      }
    }
    catch (...)
    {
      if (!HasFailed.exchange(true))
      {
        Failure = std::current_exception();
      }
    }
  }

  std::vector<Share> Shares;
  std::vector<std::thread> Helpers;
  const std::function<void(int, int)>* Work = nullptr;
  int Active = 0;
  std::exception_ptr Failure;
  std::atomic<bool> HasFailed{ false };

  /// The number of helpers in the loop, plus `Open` while more may join.
  alignas(128) std::atomic<int> Gate{ 0 };
  std::atomic<unsigned> Loops{ 0 };
  std::atomic<int> Started{ 0 };
  std::atomic<bool> IsEnding{ false };
  WaitingRoom Offered;
  WaitingRoom Finished;
};

Workers::Workers(int threads)
  : Threads(threads > 0 ? std::min(threads, std::max(CountCores(), AlwaysGranted)) : CountCores())

  , Scheduler(Threads > 1 ? std::make_unique<Pool>(Threads) : nullptr)
{
}

Workers::~Workers() = default;

void Workers::For(int count, const std::function<void(int, int)>& work)
{
  if (Threads > 1 && count > 1)
  {
    Scheduler->Run(count, work);
    return;
  }
  for (int i = 0; i < count; ++i)
  {
    Checkpoint();
    work(i, 0);
  }
}

} // namespace boundedremesh
