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

  // A face that has turned over has negative angles, so that it is turned back.
  static void PenalizeFace(Penalties& penalties, PatchFaceId face)
  {
    const Objective& objective = *penalties.Goal;
    const Patch& patch = *penalties.Work;
    const Corners c = patch.CornersOf(face);
    const Vec3 area = AreaNormal(c);
    const Vec3 sides = SquaredSides(c).cwiseMax(1e-30);
    const double size =
      std::copysign(std::max(area.norm(), 1e-30), area.dot(patch[face].FormerNormal) + 0.0);
    const int widest = Previous(LongestSide(c));
    const int narrowest = Previous(ShortestSide(c));
    for (const int at : { Next(widest), Previous(widest) })
    {
      const double arms = sides[at] * sides[Previous(at)];
      if (size < 0 || Square(size) < Square(objective.Sine + objective.Margin) * arms ||
        (objective.Lift > 0 && at == narrowest))
      {
        const Vec3 normal = area * (1 / size);
        std::array<Vec3, 3> opening;
        opening[Next(at)] = (c[Next(at)] - c[at]).cross(normal) * (1 / sides[at]);
        opening[Previous(at)] = normal.cross(c[Previous(at)] - c[at]) * (1 / sides[Previous(at)]);
        opening[at] = -opening[Next(at)] - opening[Previous(at)];
        PenalizeAngle(
          penalties, patch[face].Vertices, opening, size / std::sqrt(arms), at == narrowest);
      }
    }
  }

  static bool Allows(const CollapseStep& step)
  {
    const Vec3 sides = SquaredSides(step.After);
    const double longerTwo =
      std::max({ sides[0] * sides[1], sides[1] * sides[2], sides[2] * sides[0] });
    return AreaNormal(step.After).squaredNorm() > Square(step.FloorSine) * longerTwo ||
      SmallestSine(step.After) > SmallestSine(step.Before);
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

private:
  /// Smallest angles are lifted toward this sine, 51 degrees. Beyond it, nearness to the input is
  /// worth more.
  static constexpr double LiftedSine = 0.78;

  // `opening` is the gradient of the angle in each vertex.
  static void PenalizeAngle(Penalties& penalties, const PatchTriangle& vertices,
    const std::array<Vec3, 3>& opening, double sine, bool isSmallest)
  {
    const Objective& objective = *penalties.Goal;
    const double cosine = std::sqrt(1 - std::min(Square(sine), Square(objective.Sine)));
    const auto add = [&](double value, double slope)
    {
      const double factor = -slope * cosine;
      penalties.Add(
        vertices, { factor * opening[0], factor * opening[1], factor * opening[2] }, value);
    };
    penalties.Sum.SmallestSine = std::min(penalties.Sum.SmallestSine, sine);
    if (sine < objective.Sine + objective.Margin)
    {
      const Penalty penalty(
        1 + (objective.Sine - sine) / objective.Margin, objective.SettlesForLess ? 0 : 2);
      add(penalty.Value, penalty.Slope / objective.Margin);
    }
    if (isSmallest && objective.Lift > 0 && sine < LiftedSine)
    {
      add(objective.Lift * (LiftedSine - sine), objective.Lift);
    }
  }
};

} // namespace boundedremesh
