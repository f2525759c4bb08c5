// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Text.h"
#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// How far a face is from the target. Near it this is the difference of the sines; for a sliver it
/// grows like the number of good faces that would replace it, so that cutting one in two is no
/// loss.
inline double Shortfall(double sine, double targetSine)
{
  return std::max(0.0, targetSine - sine) * targetSine / (sine + 1e-7);
}

/// The angles of the changed faces meet the move's own demand. In the end none should be under θ.
struct AngleConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "angles";
  static constexpr bool NeedsFeet = false;

  static AngleChange Measure(const Proposal& proposal, double targetSine)
  {
    const auto anglesOf = [targetSine](const auto& complex, const auto& faces)
    {
      Angles angles;
      for (const auto face : faces)
      {
        const double sine = SmallestSine(complex.CornersOf(face));
        angles.Smallest = std::min(angles.Smallest, sine);
        angles.Shortfall += Shortfall(sine, targetSine);
      }
      return angles;
    };
    return { anglesOf(proposal.Edited->Base(), proposal.Old),
      anglesOf(*proposal.Edited, proposal.New) };
  }

  static Verdict Check(const Proposal& proposal, const Demand& demand)
  {
    return AcceptedIf(!demand.Accepts || demand.Accepts(Measure(proposal, demand.TargetSine)));
  }

  static bool IsMissedBy(const FinishedFace& face, const Options& options)
  {
    const auto& [a, b, c] = face.Vertices;
    return SmallestSine({ a.Position, b.Position, c.Position }) <
      SineOf(Radians(options.MinimumAngle));
  }

  static std::string Describe(
    const std::vector<FaceId>& misses, const Surroundings& where, const Options& options)
  {
    const Mesh& mesh = where.Current;
    const FaceId worst = *std::min_element(misses.begin(), misses.end(),
      [&](FaceId a, FaceId b)
      { return SmallestSine(mesh.CornersOf(a)) < SmallestSine(mesh.CornersOf(b)); });
    return Text(misses.size(), " of ", mesh.FaceCount(), " triangles have an angle under ",
      options.MinimumAngle, " degrees; the smallest is ",
      Degrees(ArcSine(SmallestSine(mesh.CornersOf(worst)))), ", near ", where.PlaceOf(worst), ". ");
  }
};

} // namespace boundedremesh
