// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <cstdint>
#include <cstring>

namespace boundedremesh
{

/// Mixes the bits of `value`, one to one, for keys that ranks must agree on without talking.
constexpr std::uint64_t Scramble(std::uint64_t value)
{
  value = (value + 1) * 0x9E3779B97F4A7C15ULL;
  value = (value ^ (value >> 32)) * 0x9E3779B97F4A7C15ULL;
  return value ^ (value >> 32);
}

/// Equal positions have equal hashes.
inline std::uint64_t HashOf(const Vec3& position)
{
  std::uint64_t hash = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double value = position[axis] + 0.0; // -0 becomes 0
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof(bits));
    hash = (hash ^ bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15ULL;
    hash ^= hash >> 32;
  }
  return hash;
}

} // namespace boundedremesh
