// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Features.h"

#include "Reference/Creases.h"

namespace boundedremesh
{
namespace
{

constexpr double CornerTurn = Radians(35);
constexpr double TipDefect = Radians(90);

// In tolerances.
constexpr double FlatWidth = 4;
constexpr double ArmLength = 5;

/// Whether the curve runs straight for a while from the end `end` of a segment, through it.
bool HasStraightArm(const Reference& reference, int segment, int end, double tolerance)
{
  const std::vector<Vec3>& points = reference.Input.Points;
  const InputEdge& ends = reference.Lines.Segments[segment].Ends;
  const Vec3& corner = points[ends[end]];
  const Vec3 first = points[ends[1 - end]] - corner;
  Vec3 arm = first;
  const auto isShort = [&] { return arm.norm() < ArmLength * tolerance; };
  if (isShort())
  {
    reference.Lines.Follow(segment, 1 - end,
      [&](int, InputPointId farEnd)
      {
        arm = points[farEnd] - corner;
        return isShort() && AngleBetween(first, arm) < CornerTurn / 2;
      });
  }
  return AngleBetween(first, arm) < CornerTurn / 2;
}

void FindCurveCorners(Reference& reference, const Incidence& incidence)
{
  const std::vector<Vec3>& points = reference.Input.Points;
  const std::vector<Segment>& segments = reference.Lines.Segments;
  for (int first = 0; first < Count(segments); ++first)
  {
    for (int end = 0; end < 2; ++end)
    {
      const int second = segments[first].Links[end];
      if (second < first)
      {
        continue;
      }
      const InputPointId point = segments[first].Ends[end];
      const int otherEnd = segments[second].Ends[0] == point ? 0 : 1;
      const double tolerance = reference.ToleranceAt(incidence.FirstAround(point), points[point]);
      reference.PointPins[point].Corner |=
        reference.Lines.BendAt(points, first, end) > CornerTurn &&
        HasStraightArm(reference, first, end, tolerance) &&
        HasStraightArm(reference, second, otherEnd, tolerance);
    }
  }
}

/// Tips are points off the curves where the surface is a sharp cone, far enough to matter.
void FindTips(
  Reference& reference, const Turns& turns, const Incidence& incidence, Workers& workers)
{
  const Shape& input = reference.Input;
  workers.ForSmall(input.Points.Ids(),
    [&](InputPointId point)
    {
      double bend = 0;
      bool isOnCurve = false;
      incidence.ForEachAround(point,
        [&](InputTriangleId t)
        {
          const int corner = CornerOf(input.Triangles[t], point);
          bend += turns[t][corner];
          isOnCurve = isOnCurve || reference.SideSegments[t][corner] != None;
        });
      if (isOnCurve || bend < Pi)
      {
        return;
      }
      double defect = 2 * Pi;
      bool isCone = true;
      incidence.ForEachAround(point,
        [&](InputTriangleId t)
        {
          const int corner = CornerOf(input.Triangles[t], point);
          const Corners c = input.CornersOf(t);
          defect -= AngleAt(c, corner);
          const double tolerance = reference.ToleranceAt(t, c[corner]);
          const Vec3 probe =
            c[corner] + 2 * ArmLength * tolerance * (Centroid(c) - c[corner]).normalized();
          isCone = isCone && input.Walk(probe, t).SquaredDistance < Square(tolerance / 8);
        });
      reference.PointPins[point].Corner |= isCone && defect > TipDefect;
    });
}

} // namespace

void FindFeatures(Reference& reference, Workers& workers)
{
  const Incidence incidence(Count(reference.Input.Points), reference.Input.Triangles);
  const Turns turns = MeasureTurns(reference.Input, workers);
  reference.Flat = FindFlatFaces(reference, turns, FlatWidth);
  FindCreases(reference, turns, incidence);
  FindCurveCorners(reference, incidence);
  FindTips(reference, turns, incidence, workers);
}

} // namespace boundedremesh
