// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <utility>
#include <vector>

namespace boundedremesh
{

/// The paper's dynamic priority queue: a heap of indices whose keys can change. The lowest key
/// comes first, and among equal keys the lowest index.
class DynamicQueue
{
public:
  bool IsEmpty() const { return Heap.empty(); }
  int Size() const { return Count(Heap); }

  /// Adds an item, or changes its key.
  void Set(int item, double key)
  {
    if (item >= Count(Places))
    {
      Places.resize(item + 1, None);
    }
    if (Places[item] == None)
    {
      Places[item] = Count(Heap);
      Heap.emplace_back();
    }
    Sift(Places[item], { static_cast<float>(key), item });
  }

  /// Takes an item out if it is in.
  void Remove(int item)
  {
    const int place = item < Count(Places) ? std::exchange(Places[item], None) : None;
    if (place != None)
    {
      const Entry last = Heap.back();
      Heap.pop_back();
      if (place < Count(Heap))
      {
        Sift(place, last);
      }
    }
  }

  int Pop()
  {
    const int item = Heap.front().second;
    Remove(item);
    return item;
  }

private:
  using Entry = std::pair<float, int>;

  void Put(int place, const Entry& entry)
  {
    Heap[place] = entry;
    Places[entry.second] = place;
  }

  /// Fills the hole at `place` with `entry`, moving it up or down to where it belongs.
  void Sift(int place, const Entry& entry)
  {
    for (; place > 0 && entry < Heap[(place - 1) / 2]; place = (place - 1) / 2)
    {
      Put(place, Heap[(place - 1) / 2]);
    }
    while (place < Count(Heap) / 2)
    {
      int child = 2 * place + 1;
      child += static_cast<int>(child + 1 < Count(Heap) && Heap[child + 1] < Heap[child]);
      if (!(Heap[child] < entry))
      {
        break;
      }
      Put(place, Heap[child]);
      place = child;
    }
    Put(place, entry);
  }

  std::vector<Entry> Heap;
  std::vector<int> Places; ///< per item, its place in the heap or None
};

} // namespace boundedremesh
