// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

/// Compiles a function, with everything it calls, for AVX2 and for plain x86-64, and picks at load
/// time. Neither version fuses operations, so both give the same bits. Sanitizers cannot run the
/// picking code; their builds exercise the plain version.
#if defined(__x86_64__) && defined(__linux__) && !defined(__clang__) &&                            \
  !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define BOUNDEDREMESH_VECTORIZED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define BOUNDEDREMESH_VECTORIZED
#endif

/// Vectors are passed differently with and without AVX2, so a function that takes or returns one
/// by value must become part of its caller.
#define BOUNDEDREMESH_LANEWISE inline __attribute__((always_inline))

namespace boundedremesh
{

// Whatever stores these must be declared alignas(32): plain x86-64 aligns them to 16 only.
using Float8 = float __attribute__((vector_size(32)));
using Int8 = std::int32_t __attribute__((vector_size(32)));
using Double4 = double __attribute__((vector_size(32)));

constexpr int Width = 8;

template <typename T>
BOUNDEDREMESH_LANEWISE T Min(const T& a, const T& b)
{
  return a < b ? a : b;
}

template <typename T>
BOUNDEDREMESH_LANEWISE T Max(const T& a, const T& b)
{
  return a > b ? a : b;
}

/// Bit `i` is set where lane `i` is negative, which includes the lanes where a comparison held.
BOUNDEDREMESH_LANEWISE unsigned SignBits(const Int8& lanes)
{
#if defined(__SSE2__)
  using Int4 = std::int32_t __attribute__((vector_size(16)));
  const Int4 low = __builtin_shufflevector(lanes, lanes, 0, 1, 2, 3);
  const Int4 high = __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7);
  return _mm_movemask_ps(reinterpret_cast<__m128>(low)) |
    (_mm_movemask_ps(reinterpret_cast<__m128>(high)) << 4);
#else
  unsigned bits = 0;
  for (int i = 0; i < Width; ++i)
  {
    bits |= (lanes[i] < 0 ? 1U : 0U) << i;
  }
  return bits;
#endif
}

/// Bit `i` is set where lane `i` is below zero.
BOUNDEDREMESH_LANEWISE unsigned NegativeBits(const Double4& lanes)
{
#if defined(__SSE2__)
  const __m128d low = __builtin_shufflevector(lanes, lanes, 0, 1);
  const __m128d high = __builtin_shufflevector(lanes, lanes, 2, 3);
  return _mm_movemask_pd(_mm_cmplt_pd(low, _mm_setzero_pd())) |
    (_mm_movemask_pd(_mm_cmplt_pd(high, _mm_setzero_pd())) << 2);
#else
  unsigned bits = 0;
  for (int i = 0; i < 4; ++i)
  {
    bits |= (lanes[i] < 0 ? 1U : 0U) << i;
  }
  return bits;
#endif
}

/// Clears the lowest set bit and returns its place.
inline int TakeLowestBit(unsigned& bits)
{
  const int place = __builtin_ctz(bits);
  bits &= bits - 1;
  return place;
}

/// The smallest lane, in every lane.
BOUNDEDREMESH_LANEWISE Float8 LowestLane(const Float8& lanes)
{
  Float8 low = Min(lanes, __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7, 0, 1, 2, 3));
  low = Min(low, __builtin_shufflevector(low, low, 2, 3, 0, 1, 6, 7, 4, 5));
  return Min(low, __builtin_shufflevector(low, low, 1, 0, 3, 2, 5, 4, 7, 6));
}

} // namespace boundedremesh
