// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Tolerance.h"

#include "Base/Text.h"

#include <boundedremesh/Result.h>

#include <cmath>

namespace boundedremesh
{
namespace
{

// The proof rounds positions, a few units in their last place at a time, and the corners of
// pieces, by 1e-16 of a triangle's size at each cut and 4e-15 at each merge.
double ProvablePart(double tolerance, const Box& bounds)
{
  return 0.999 * tolerance - 1e-14 * LargestCoordinate(bounds) - 1e-10 * bounds.sizes().maxCoeff();
}

} // namespace

Tolerance::Tolerance(const Options& options, const Box& bounds)
  : Whole(options.MaximumError * (options.ErrorIsAbsolute ? 1 : DiagonalOf(bounds)))
{
  if (!std::isfinite(Square(DiagonalOf(bounds))))
  {
    throw Refusal("The surface is too large to compute with. Scale it down.");
  }
}

double Tolerance::Left() const
{
  return Spent > 0 ? std::nextafter(Whole - Spent, 0.0) : Whole;
}

void Tolerance::CheckProvable(const Box& bounds) const
{
  if (Left() < 1e-290 || Left() > 1e290)
  {
    throw Refusal(
      Text("The tolerance comes to ", Whole,
        ". Set MaximumError to a length of about the surface's scale, with ErrorIsAbsolute."),
      "MaximumError");
  }
  if (ProvablePart(Left(), bounds) < 0.98 * Left())
  {
    throw Refusal(
      Text("A tolerance of ", Left(), " is too small to prove with coordinates as large as ",
        LargestCoordinate(bounds),
        ". Raise MaximumError, or move the surface nearer to the origin."),
      "MaximumError");
  }
  if (ProvablePart(Smallest() - Spent, bounds) < 0.98 * (Smallest() - Spent))
  {
    throw Refusal(
      Text("A local tolerance of ", Least,
        " is too small to prove on this surface. Raise the least values of the error array."),
      "ErrorArrayName");
  }
}

bool Tolerance::SuitsFloats(const Box& bounds) const
{
  using Float = std::numeric_limits<float>;
  const double largest = LargestCoordinate(bounds) + Left();
  return largest < Float::max() &&
    16 * std::max<double>(largest * Float::epsilon(), Float::min()) <
    std::min(Left(), Least - Spent);
}

// The margin stands for rounding, so it is added back.
double Tolerance::Achieved(double bound) const
{
  return std::min(std::min(Left(), Left() - (Proven - bound) / Scale()) + Spent, Whole);
}

double Tolerance::Scale() const
{
  return std::ldexp(1.0, -std::ilogb(Left()));
}

void Tolerance::AllowForRounding(const Box& bounds, const std::vector<double>& localErrors)
{
  Proven = ProvablePart(Left() * Scale(), bounds);
  for (const double length : localErrors)
  {
    Limits.push_back(std::min(Proven, ProvablePart((length - Spent) * Scale(), bounds)));
  }
}

} // namespace boundedremesh
