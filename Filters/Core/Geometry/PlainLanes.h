// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>

namespace boundedremesh
{

/// GCC's vector types in standard C++, for compilers that lack them. It gives the same bits.
template <typename T, int Size>
struct PlainLanes
{
  using Mask = PlainLanes<std::int32_t, Size>;

  T Values[Size];

  T& operator[](int lane) { return Values[lane]; }
  const T& operator[](int lane) const { return Values[lane]; }

  template <typename Function>
  static PlainLanes Each(const Function& valueAt)
  {
    PlainLanes result;
    for (int lane = 0; lane < Size; ++lane)
    {
      result[lane] = valueAt(lane);
    }
    return result;
  }

  PlainLanes operator-() const
  {
    return Each([&](int i) { return -Values[i]; });
  }

  // Either operand may be one number, which then stands in every lane.
#define BOUNDEDREMESH_OPERATOR(sign, Result, prefix)                                               \
  friend Result operator sign(const PlainLanes& a, const PlainLanes& b)                            \
  {                                                                                                \
    return Result::Each([&](int i) { return prefix(a[i] sign b[i]); });                            \
  }                                                                                                \
  friend Result operator sign(const PlainLanes& a, T b)                                            \
  {                                                                                                \
    return Result::Each([&](int i) { return prefix(a[i] sign b); });                               \
  }                                                                                                \
  friend Result operator sign(T a, const PlainLanes& b)                                            \
  {                                                                                                \
    return Result::Each([&](int i) { return prefix(a sign b[i]); });                               \
  }
#define BOUNDEDREMESH_ARITHMETIC(sign, assignment)                                                 \
  BOUNDEDREMESH_OPERATOR(sign, PlainLanes, )                                                       \
  template <typename Other>                                                                        \
  PlainLanes& operator assignment(const Other& other)                                              \
  {                                                                                                \
    return *this = *this sign other;                                                               \
  }
#define BOUNDEDREMESH_COMPARISON(sign) BOUNDEDREMESH_OPERATOR(sign, Mask, -static_cast<int>)

  BOUNDEDREMESH_ARITHMETIC(+, +=)
  BOUNDEDREMESH_ARITHMETIC(-, -=)
  BOUNDEDREMESH_ARITHMETIC(*, *=)
  BOUNDEDREMESH_ARITHMETIC(/, /=)
  BOUNDEDREMESH_COMPARISON(==)
  BOUNDEDREMESH_COMPARISON(!=)
  BOUNDEDREMESH_COMPARISON(<)
  BOUNDEDREMESH_COMPARISON(<=)
  BOUNDEDREMESH_COMPARISON(>)
  BOUNDEDREMESH_COMPARISON(>=)

  // These compile only where they are used, which is on integers.
  BOUNDEDREMESH_ARITHMETIC(&, &=)
  BOUNDEDREMESH_ARITHMETIC(|, |=)

#undef BOUNDEDREMESH_COMPARISON
#undef BOUNDEDREMESH_ARITHMETIC
#undef BOUNDEDREMESH_OPERATOR
};

} // namespace boundedremesh
