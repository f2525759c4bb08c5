// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Features.h"

#include "Reference/Creases.h"

namespace boundedremesh
{
namespace
{

constexpr double CornerTurn = Radians(35);
constexpr double TipDefect = Radians(90);

/// In units of the resolution.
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
      const double tolerance = reference.ResolutionAt(incidence.FirstAround(point), points[point]);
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
          const double resolution = reference.ResolutionAt(t, c[corner]);
          const double length =
            2 * std::max(ArmLength * resolution, reference.ToleranceAt(t, c[corner]));
          const Vec3 probe = c[corner] + length * (Centroid(c) - c[corner]).normalized();
          isCone = isCone && input.Walk(probe, t).SquaredDistance < Square(resolution / 8);
        });
      reference.PointPins[point].Corner |= isCone && defect > TipDefect;
    });
}

/// A region loses its perimeter times the drift of its border. So that may drift by a share of its
/// area over its perimeter, and by more again once the region is only a few δ wide.
void LimitDriftOfBorders(Reference& reference)
{
  constexpr double areaShare = 0.017;
  const Shape& input = reference.Input;
  std::vector<Segment>& segments = reference.Lines.Segments;
  if (std::none_of(segments.begin(), segments.end(), [](const Segment& s) { return s.IsBorder; }))
  {
    return;
  }
  std::vector<double> areas(*std::max_element(input.Sheets.begin(), input.Sheets.end()) + 1, 0);
  std::vector<double> perimeters = areas;
  std::vector<std::pair<int, int>> sheetsAndSegments;
  for (const InputTriangleId t : input.Triangles.Ids())
  {
    const Corners c = input.CornersOf(t);
    areas[input.Sheets[t]] += AreaNormal(c).norm() / 2;
    for (int side = 0; side < 3; ++side)
    {
      if (const int segment = reference.SideSegments[t][side];
          segment != None && segments[segment].IsBorder)
      {
        perimeters[input.Sheets[t]] += (c[side] - c[Next(side)]).norm();
        sheetsAndSegments.emplace_back(input.Sheets[t], segment);
      }
    }
  }
  const double narrow = 2 * reference.Tolerance.Global();
  for (const auto& [sheet, segment] : sheetsAndSegments)
  {
    const double width = areas[sheet] / perimeters[sheet];
    const double drift = areaShare * width * Square(Square(std::max(1.0, narrow / width)));
    if (drift < reference.Tolerance.Global())
    {
      segments[segment].LargestDrift = std::min(segments[segment].LargestDrift, drift);
    }
  }
}

} // namespace

void FindFeatures(Reference& reference, Workers& workers)
{
  const Incidence incidence(Count(reference.Input.Points), reference.Input.Triangles);
  const Turns turns = MeasureTurns(reference.Input, workers);
  reference.Flat = FindFlatFaces(reference, turns, &Reference::ResolutionAt);
  FindCreases(reference, turns, incidence);
  if (reference.HasSizes() || reference.TargetLength < Infinity)
  {
    // Narrow facets show where creases are, but vertices need not keep to their planes.
    reference.Flat = FindFlatFaces(reference, turns, &Reference::ToleranceAt);
  }
  LimitDriftOfBorders(reference);
  FindCurveCorners(reference, incidence);
  FindTips(reference, turns, incidence, workers);
}

} // namespace boundedremesh
