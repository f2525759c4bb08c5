// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Checkpoint.h"
#include "Base/Ids.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

namespace boundedremesh
{

/// A thread's first exception allocates a record, and a lack of memory then ends the process. This
/// makes the record early. False if there is no room for it even now.
bool PrepareToThrow();

/// Runs loops on threads of its own, which end with it. Nothing is shared with the host program.
class Workers
{
public:
  /// A request for up to this many threads is met on any machine, so that it can be tested there.
  static constexpr int AlwaysGranted = 4;

  /// Zero threads means one for each core, which otherwise is the limit. Every loop answers an
  /// abort.
  explicit Workers(int threads);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  int Size() const { return Threads; }

  /// Calls `work(index, worker)` for each index below `count`, in any order. Calls that run at the
  /// same time have different `worker` numbers, all below `Size()`. Each worker starts on its own
  /// stretch of the indices, so neighbouring indices tend to stay in one cache. An exception
  /// from `work` ends the loop early, and reaches the caller.
  void For(int count, const std::function<void(int, int)>& work);

  /// Calls `work(index)` for each index below `count`, for work too small to hand out singly.
  template <typename Work>
  void ForSmall(int count, Work&& work)
  {
    constexpr int run = 512;
    For((count + run - 1) / run,
      [&](int chunk, int)
      {
        for (int i = chunk * run, end = i + std::min(run, count - i); i < end; ++i)
        {
          work(i);
        }
      });
  }

  template <typename Key, typename Work>
  void ForSmall(IdRange<Key> ids, Work&& work)
  {
    ForSmall(ids.End, [&](int index) { work(Key(index)); });
  }

  /// Calls `work(id, items)` for each id, and returns the items that it appends, in the order of
  /// the ids.
  template <typename Item, typename Key, typename Work>
  std::vector<Item> Collect(IdRange<Key> ids, Work&& work)
  {
    constexpr int run = 2048;
    std::vector<std::vector<Item>> parts((ids.End + run - 1) / run);
    For(Count(parts),
      [&](int chunk, int)
      {
        std::vector<Item> items;
        for (int i = chunk * run, end = i + std::min(run, ids.End - i); i < end; ++i)
        {
          work(Key(i), items);
        }
        parts[chunk].swap(items);
      });
    std::vector<Item> all;
    for (const std::vector<Item>& part : parts)
    {
      all.insert(all.end(), part.begin(), part.end());
    }
    return all;
  }

  /// Runs a few different jobs side by side. They must not use the workers themselves.
  void Together(std::initializer_list<std::function<void()>> jobs)
  {
    For(static_cast<int>(jobs.size()), [&](int index, int) { jobs.begin()[index](); });
  }

private:
  class Pool;
  int Threads;

  std::unique_ptr<Pool> Scheduler;
};

} // namespace boundedremesh
