// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>
#include <vector>

namespace boundedremesh
{

/// A binary fraction of any length. Sums and products of doubles fit into it without rounding.
class ExactNumber
{
public:
  ExactNumber() = default;
  ExactNumber(double value);

  int Sign() const { return Digits.empty() ? 0 : (IsNegative ? -1 : 1); }

  ExactNumber operator-() const;
  ExactNumber operator+(const ExactNumber& other) const { return Add(other, other.IsNegative); }
  ExactNumber operator-(const ExactNumber& other) const { return Add(other, !other.IsNegative); }
  ExactNumber operator*(const ExactNumber& other) const;

  /// The quotient, to within a unit in the last place, and exact if it is a double.
  double Over(const ExactNumber& divisor) const;

private:
  ExactNumber Add(const ExactNumber& other, bool isOtherNegative) const;
  bool IsSmallerInSize(const ExactNumber& other) const;
  double RoughlyOver(const ExactNumber& divisor) const;
  void Trim();

  int End() const { return Start + static_cast<int>(Digits.size()); }
  std::uint32_t DigitAt(int place) const
  {
    return place >= Start && place < End() ? Digits[place - Start] : 0;
  }

  std::vector<std::uint32_t> Digits; ///< in base 2³², lowest first, with no zero at either end
  int Start = 0;                     ///< the place of the first
  bool IsNegative = false;
};

} // namespace boundedremesh
