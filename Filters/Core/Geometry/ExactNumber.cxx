// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/ExactNumber.h"

#include <algorithm>
#include <cmath>

namespace boundedremesh
{

ExactNumber::ExactNumber(double value)
  : IsNegative(value < 0)
{
  if (value == 0)
  {
    return;
  }
  Start = static_cast<int>(std::floor(std::ilogb(value) / 32.0)) - 2;
  Digits.resize(3);
  double rest = std::ldexp(std::abs(value), -32 * (Start + 2));
  for (int i = 2; i >= 0; --i)
  {
    Digits[i] = static_cast<std::uint32_t>(rest);
    rest = (rest - Digits[i]) * 0x1p32;
  }
  Trim();
}

void ExactNumber::Trim()
{
  while (!Digits.empty() && Digits.back() == 0)
  {
    Digits.pop_back();
  }
  const auto first = std::find_if(Digits.begin(), Digits.end(), [](auto d) { return d != 0; });
  Start += static_cast<int>(first - Digits.begin());
  Digits.erase(Digits.begin(), first);
}

ExactNumber ExactNumber::operator-() const
{
  ExactNumber negated = *this;
  negated.IsNegative = !IsNegative;
  return negated;
}

bool ExactNumber::IsSmallerInSize(const ExactNumber& other) const
{
  for (int place = std::max(End(), other.End()); place-- > std::min(Start, other.Start);)
  {
    if (DigitAt(place) != other.DigitAt(place))
    {
      return DigitAt(place) < other.DigitAt(place);
    }
  }
  return false;
}

ExactNumber ExactNumber::Add(const ExactNumber& other, bool isOtherNegative) const
{
  if (other.Digits.empty())
  {
    return *this;
  }
  const bool isOtherLarger = IsSmallerInSize(other);
  const ExactNumber& large = isOtherLarger ? other : *this;
  const ExactNumber& small = isOtherLarger ? *this : other;
  const std::int64_t sign = IsNegative == isOtherNegative ? 1 : -1;
  ExactNumber sum;
  sum.IsNegative = isOtherLarger ? isOtherNegative : IsNegative;
  sum.Start = std::min(Start, other.Start);
  sum.Digits.resize(large.End() + 1 - sum.Start);
  std::int64_t carry = 0;
  for (int place = sum.Start; place < sum.End(); ++place)
  {
    carry += large.DigitAt(place) + sign * small.DigitAt(place);
    const auto digit = static_cast<std::uint32_t>(carry);
    sum.Digits[place - sum.Start] = digit;
    carry = (carry - digit) / (std::int64_t{ 1 } << 32);
  }
  sum.Trim();
  return sum;
}

ExactNumber ExactNumber::operator*(const ExactNumber& other) const
{
  ExactNumber product;
  if (Digits.empty() || other.Digits.empty())
  {
    return product;
  }
  product.IsNegative = IsNegative != other.IsNegative;
  product.Start = Start + other.Start;
  product.Digits.resize(Digits.size() + other.Digits.size());
  for (std::size_t i = 0; i < Digits.size(); ++i)
  {
    std::uint64_t carry = 0;
    for (std::size_t j = 0; j < other.Digits.size(); ++j)
    {
      carry += std::uint64_t{ Digits[i] } * other.Digits[j] + product.Digits[i + j];
      product.Digits[i + j] = static_cast<std::uint32_t>(carry);
      carry >>= 32;
    }
    product.Digits[i + other.Digits.size()] = static_cast<std::uint32_t>(carry);
  }
  product.Trim();
  return product;
}

double ExactNumber::RoughlyOver(const ExactNumber& divisor) const
{
  const auto leading = [](const ExactNumber& x)
  {
    return x.Sign() *
      (x.DigitAt(x.End() - 1) + 0x1p-32 * x.DigitAt(x.End() - 2) +
        0x1p-64 * x.DigitAt(x.End() - 3));
  };
  return std::ldexp(leading(*this) / leading(divisor), 32 * (End() - divisor.End()));
}

double ExactNumber::Over(const ExactNumber& divisor) const
{
  const double guess = RoughlyOver(divisor);
  return guess + (*this - divisor * guess).RoughlyOver(divisor);
}

} // namespace boundedremesh
