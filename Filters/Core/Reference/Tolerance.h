// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <boundedremesh/Options.h>

#include <algorithm>

namespace boundedremesh
{

/// Values at equal steps along a line, the first and the last of which go on for ever.
struct Profile
{
  Vec3 Origin = Vec3::Zero();
  Vec3 StepsPerLength = Vec3::Zero();
  std::vector<double> Values;

  double At(const Vec3& point) const
  {
    const double place = std::clamp((point - Origin).dot(StepsPerLength), 0.0, Count(Values) - 1.0);
    const int step = static_cast<int>(place);
    return place > step ? Values[step] + (place - step) * (Values[step + 1] - Values[step])
                        : Values[step];
  }
};

/// The distance allowed on one input triangle. It is never above what may be proven.
class LocalTolerance
{
public:
  LocalTolerance(double largest, const Profile* preferred, double slack)
    : Largest(largest)
    , Preferred(preferred)
    , Slack(slack)
  {
  }

  bool Varies() const { return Preferred != nullptr && Preferred->Values.size() > 1; }
  double At(const Vec3& point) const
  {
    return Preferred != nullptr ? std::min(Largest, Slack * Preferred->At(point)) : Largest;
  }

private:
  double Largest;
  const Profile* Preferred;
  double Slack;
};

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

  /// Notes the least of the local tolerances, over all ranks.
  void SetSmallest(double length) { Least = length; }

  /// The least that is allowed anywhere.
  double Smallest() const { return std::min(Whole, Least); }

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
  /// asking for a distance to prove. `localErrors` is empty, or has a length of the caller's per
  /// triangle.
  void AllowForRounding(const Box& bounds, const std::vector<double>& localErrors);

  /// The distance that is proven at most, and the yardstick for what counts as small.
  double Global() const { return Proven; }

  /// The same on one triangle, which may have a tolerance of its own.
  double LargestOn(InputTriangleId triangle) const
  {
    return Limits.empty() ? Proven : Limits[triangle];
  }

  /// Asks for less on some triangles: each has one of `profiles`, or None. Unlike δ, that is only a
  /// preference.
  void Prefer(std::vector<Profile> profiles, Table<InputTriangleId, int> ofTriangles)
  {
    Profiles = std::move(profiles);
    ProfileIds = std::move(ofTriangles);
  }

  bool HasPreferences() const { return !Profiles.empty(); }

  /// The distance to prove between the output and a piece of an input triangle. Where the
  /// preference stands in the way of a request, the output takes `slack` times as much.
  LocalTolerance On(InputTriangleId triangle, double slack = 1) const
  {
    const int id = Profiles.empty() ? None : ProfileIds[triangle];
    return { LargestOn(triangle), id == None ? nullptr : &Profiles[id], slack };
  }

private:
  double Whole;
  double Spent = 0;
  double Least = Infinity;
  double Proven = 0;
  Table<InputTriangleId, double> Limits;
  std::vector<Profile> Profiles;
  Table<InputTriangleId, int> ProfileIds;
};

} // namespace boundedremesh
