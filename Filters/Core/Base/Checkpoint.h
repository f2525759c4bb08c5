// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <algorithm>
#include <cstddef>

namespace boundedremesh
{

/// Looks for an abort, and throws an `Interruption` if there is one. It does nothing but on a
/// thread that has a `Monitor::Watch`.
void Checkpoint();

/// For a loop that cannot stop halfway: a checkpoint once in many items.
inline void Pace(int item)
{
  if ((item & 0xFFF) == 0xFFF)
  {
    Checkpoint();
  }
}

/// Lengthens a vector a stretch at a time, since a gigabyte takes seconds to touch.
template <typename Vector>
void Grow(Vector& items, std::size_t size, const typename Vector::value_type& value = {})
{
  constexpr std::size_t stretch = 1 << 18;
  items.reserve(size);
  while (items.size() < size)
  {
    items.resize(std::min(size, items.size() + stretch), value);
    Checkpoint();
  }
}

/// A copy of a vector, made likewise.
template <typename Vector>
Vector CopyOf(const Vector& items)
{
  Vector copy;
  copy.reserve(items.size());
  for (const auto& item : items)
  {
    Pace(static_cast<int>(copy.size()));
    copy.push_back(item);
  }
  return copy;
}

} // namespace boundedremesh
