// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

// Defining this by hand tests, with GCC or Clang, the code that other compilers get.
#if !defined(BOUNDEDREMESH_PLAIN_LANES) && !defined(__clang__) && __GNUC__ < 12
#define BOUNDEDREMESH_PLAIN_LANES
#endif

#if defined(BOUNDEDREMESH_PLAIN_LANES)
#include "Geometry/PlainLanes.h"
#elif defined(__SSE2__)
#define BOUNDEDREMESH_SSE2
#include <emmintrin.h>
#endif

/// Compiles a function, with everything it calls, for AVX2 and for plain x86-64, and picks at load
/// time, which takes glibc's loader. Neither version fuses operations, so both give the same bits.
/// Sanitizers cannot run the picking code; their builds exercise the plain version.
#if defined(BOUNDEDREMESH_SSE2) && defined(__x86_64__) && defined(__GLIBC__) &&                    \
  !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define BOUNDEDREMESH_VECTORIZED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define BOUNDEDREMESH_VECTORIZED
#endif

/// Vectors are passed differently with and without AVX2, so a function that takes or returns one
/// by value must become part of its caller.
#if defined(BOUNDEDREMESH_PLAIN_LANES)
#define BOUNDEDREMESH_LANEWISE inline
#else
#define BOUNDEDREMESH_LANEWISE inline __attribute__((always_inline))
#endif

namespace boundedremesh
{

// These have arithmetic, comparisons and indexing. For `?:` and for shuffles, use the functions
// below. Whatever stores them must be declared alignas(32): plain x86-64 aligns them to 16 only.
#if defined(BOUNDEDREMESH_PLAIN_LANES)
using Float4 = PlainLanes<float, 4>;
using Float8 = PlainLanes<float, 8>;
using Int8 = PlainLanes<std::int32_t, 8>;
using Double4 = PlainLanes<double, 4>;
#else
using Float4 = float __attribute__((vector_size(16)));
using Float8 = float __attribute__((vector_size(32)));
using Int8 = std::int32_t __attribute__((vector_size(32)));
using Double4 = double __attribute__((vector_size(32)));
#endif

constexpr int Width = 8;

/// Lane by lane, `a` where a comparison held and `b` elsewhere. It also takes plain numbers.
template <typename Mask, typename T>
BOUNDEDREMESH_LANEWISE T Select(const Mask& held, const T& a, const T& b)
{
  return held ? a : b;
}

#if defined(BOUNDEDREMESH_PLAIN_LANES)
template <typename T, int Size>
PlainLanes<T, Size> Select(const PlainLanes<std::int32_t, Size>& held, const PlainLanes<T, Size>& a,
  const PlainLanes<T, Size>& b)
{
  return PlainLanes<T, Size>::Each([&](int i) { return held[i] != 0 ? a[i] : b[i]; });
}
#endif

/// The lanes at the given places, which count through `a` and then through `b`.
template <int... Places, typename T>
BOUNDEDREMESH_LANEWISE T Shuffle(const T& a, const T& b)
{
#if defined(BOUNDEDREMESH_PLAIN_LANES)
  constexpr int size = sizeof...(Places);
  return { (Places < size ? a : b)[Places % size]... };
#else
  return __builtin_shufflevector(a, b, Places...);
#endif
}

template <typename T>
BOUNDEDREMESH_LANEWISE T Min(const T& a, const T& b)
{
  return Select(a < b, a, b);
}

template <typename T>
BOUNDEDREMESH_LANEWISE T Max(const T& a, const T& b)
{
  return Select(a > b, a, b);
}

BOUNDEDREMESH_LANEWISE Int8 BitsOf(const Float8& lanes)
{
  Int8 bits;
  std::memcpy(&bits, &lanes, sizeof(bits));
  return bits;
}

/// Adds to four floats, which need not be aligned.
BOUNDEDREMESH_LANEWISE void AddTo(float* sums, const Float4& lanes)
{
  Float4 loaded;
  std::memcpy(&loaded, sums, sizeof(loaded));
  loaded += lanes;
  std::memcpy(sums, &loaded, sizeof(loaded));
}

/// Bit `i` is set where lane `i` is negative, which includes the lanes where a comparison held.
BOUNDEDREMESH_LANEWISE unsigned SignBits(const Int8& lanes)
{
#if defined(BOUNDEDREMESH_SSE2)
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
#if defined(BOUNDEDREMESH_SSE2)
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

/// The place of the lowest set bit, of which there must be one.
inline int LowestBit(unsigned bits)
{
#if defined(BOUNDEDREMESH_PLAIN_LANES)
  int place = 0;
  while ((bits >> place & 1U) == 0)
  {
    ++place;
  }
  return place;
#else
  return __builtin_ctz(bits);
#endif
}

/// Clears the lowest set bit and returns its place.
inline int TakeLowestBit(unsigned& bits)
{
  const int place = LowestBit(bits);
  bits &= bits - 1;
  return place;
}

BOUNDEDREMESH_LANEWISE Float8 RootsOf(Float8 lanes)
{
  for (int i = 0; i < Width; ++i)
  {
    lanes[i] = std::sqrt(lanes[i]);
  }
  return lanes;
}

BOUNDEDREMESH_LANEWISE float SumOf(const Float8& lanes)
{
  Float8 sum = lanes + Shuffle<4, 5, 6, 7, 0, 1, 2, 3>(lanes, lanes);
  sum += Shuffle<2, 3, 0, 1, 6, 7, 4, 5>(sum, sum);
  return sum[0] + sum[1];
}

/// The smallest lane, in every lane.
BOUNDEDREMESH_LANEWISE Float8 LowestLane(const Float8& lanes)
{
  Float8 low = Min(lanes, Shuffle<4, 5, 6, 7, 0, 1, 2, 3>(lanes, lanes));
  low = Min(low, Shuffle<2, 3, 0, 1, 6, 7, 4, 5>(low, low));
  return Min(low, Shuffle<1, 0, 3, 2, 5, 4, 7, 6>(low, low));
}

} // namespace boundedremesh
