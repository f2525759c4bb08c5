// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <boundedremesh/Options.h>

namespace boundedremesh
{

/// The one owner of δ. It turns `MaximumError` into a length, keeps account of what the repairs
/// have used of it, and tells the proof how far each piece of the input may be from the output.
class Tolerance
{
public:
  /// One that only the proof can use, with this distance on every piece.
  explicit Tolerance(double distance = 1)
    : Whole(distance)
    , Proven(distance)
  {
  }

  /// For a surface with these bounds, over all ranks. Throws a `Refusal`.
  Tolerance(const Options& options, const Box& bounds);

  // In the caller's units:

  /// δ itself.
  double Length() const { return Whole; }

  /// Notes that the surface has been moved by up to this much, as by welding.
  void Spend(double displacement) { Spent += displacement; }

  /// What is left for the remeshing.
  double Left() const;

  /// Throws a `Refusal` unless that can be proven on a surface with these bounds.
  void CheckProvable(const Box& bounds) const;

  /// Whether floats are fine enough for it on such a surface.
  bool SuitsFloats(const Box& bounds) const;

  /// The distance from the caller's input that follows from `bound`, proven in the engine's units.
  double Achieved(double bound) const;

  // In the engine's units:

  /// Those are the caller's times this power of two, which brings what is left between 1 and 2
  /// without rounding anything.
  double Scale() const;

  /// Takes off a margin that outweighs all rounding on a surface with these bounds. Call it before
  /// asking for a distance to prove.
  void AllowForRounding(const Box& bounds);

  /// The distance that is proven at most, and the yardstick for what counts as small.
  double Global() const { return Proven; }

  /// The distance to prove between the output and any piece of an input triangle.
  double On(InputTriangleId /*triangle*/) const { return Proven; }

private:
  double Whole;
  double Spent = 0;
  double Proven = 0;
};

} // namespace boundedremesh
