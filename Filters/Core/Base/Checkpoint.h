// SPDX-License-Identifier: BSD-3-Clause
#pragma once


namespace boundedremesh
{

/// Looks for an abort, and throws an `Interruption` if there is one. It does nothing but on a thread
/// that has a `Monitor::Watch`.
void Checkpoint();

/// For a loop that cannot stop halfway: a checkpoint once in many items.
inline void Pace(int item)
{
  if ((item & 0xFFF) == 0xFFF)
  {
    Checkpoint();
  }
}

} // namespace boundedremesh
