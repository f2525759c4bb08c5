// SPDX-License-Identifier: BSD-3-Clause
// The exact predicates and the proof need every operation on doubles rounded once, to the nearest.
#pragma once

#include <cfenv>
#include <cfloat>
#include <limits>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
  defined(_M_FP_FAST) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Fast math would void the exact predicates. Build without -ffast-math, -Ofast or /fp:fast."
#endif

// The larger values concern only types that are narrower than float.
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16 && FLT_EVAL_METHOD != 32
#error "Extended precision would void the exact predicates. Build with -msse2 -mfpmath=sse."
#endif

static_assert(std::numeric_limits<double>::is_iec559, "The exact predicates need IEEE doubles.");

namespace boundedremesh
{

/// While it lives, its thread rounds to the nearest, keeps subnormal numbers and traps nothing.
/// Then the host's modes and flags are as they were.
class StandardArithmetic
{
public:
  StandardArithmetic()
  {
    std::fegetenv(&Hosts);
    std::fesetenv(FE_DFL_ENV);
  }

  ~StandardArithmetic() { std::fesetenv(&Hosts); }
  StandardArithmetic(const StandardArithmetic&) = delete;
  StandardArithmetic& operator=(const StandardArithmetic&) = delete;

private:
  std::fenv_t Hosts{};
};

} // namespace boundedremesh
