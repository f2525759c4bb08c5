// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Reference.h"

#include "Reference/Sizes.h"
#include "Reference/Walls.h"

namespace boundedremesh
{

void Reference::AddSegment(const InputEdge& ends, CurveKind kind, const Incidence& incidence)
{
  bool isNew = false;
  if (ends[0] == ends[1])
  {
    return;
  }
  incidence.ForEachOnEdge(ends[0], ends[1],
    [&](InputTriangleId t)
    {
      const int side = SideOf(Input.Triangles[t], ends[0], ends[1]);
      if (SideSegments[t][side] == None)
      {
        isNew = true;
        SideSegments[t][side] = Count(Lines.Segments);
        Input.Neighbors[t][side] = kind == CurveKind::Crease ? Input.Neighbors[t][side] : None;
      }
    });
  if (isNew)
  {
    Lines.Segments.push_back({ ends, kind });
  }
}

CurvePoint Reference::FarthestFromEdge(const Vec3& a, const Vec3& b, int segment) const
{
  const CurvePoint middle = OnCurve((a + b) / 2, segment);
  const CurvePoint worst = Lines.Farthest(Input.Points, a, b, middle.SegmentId);
  return worst.SquaredDistance > middle.SquaredDistance ? worst : middle;
}

Stray Reference::StrayOf(const Vec3& a, const Vec3& b, int segment, double tolerance) const
{
  if (const double allowed = Lines.Segments[segment].LargestDrift; allowed < Infinity)
  {
    const Vec3 drift = Lines.Drift(Input.Points, a, b, OnCurve((a + b) / 2, segment).SegmentId);
    return { (a + b) / 2 + drift, drift.norm(), allowed };
  }
  const CurvePoint far = FarthestFromEdge(a, b, segment);
  return { far.Position, std::sqrt(far.SquaredDistance),
    tolerance * (IsCrease(segment) ? Stray::FromCrease : 1) };
}

Reference MakeReference(Surface surface, const Request& request, Workers& workers)
{
  Reference reference;
  reference.Tolerance = request.Tolerance;
  reference.Scale = request.Tolerance.Scale();
  reference.KeepsPointsOnInput = request.Settings.PointsOnSurface;
  reference.IsConforming = request.IsConforming;
  reference.InputIsFloat = request.InputIsFloat;
  reference.SinglePrecision = request.SinglePrecision();
  reference.InputRounding = request.Rounding(request.InputIsFloat) * reference.Scale;
  reference.Rounding =
    request.Rounding(request.InputIsFloat || reference.SinglePrecision) * reference.Scale;

  Shape& input = reference.Input;
  input.Points = std::move(surface.Points);
  Grow(input.Triangles, surface.Triangles.size());
  std::transform(surface.Triangles.begin(), surface.Triangles.end(), input.Triangles.begin(),
    AsIds<InputPointId, int, 3>);
  surface.Triangles = std::vector<Triangle>();
  workers.ForSmall(
    input.Points.Ids(), [&](InputPointId point) { input.Points[point] *= reference.Scale; });
  Grow(reference.SideSegments, input.Triangles.size(), { None, None, None });
  const Incidence incidence(Count(input.Points), input.Triangles);
  input.Connect(incidence, workers);
  reference.Tolerance.AllowForRounding(input.Bounds, surface.LocalErrors);

  reference.Fields = std::move(surface.Fields);
  FindWalls(
    reference, surface, request.Settings.BoundaryMode == Boundary::Fixed, incidence, workers);
  input.NumberSheets();
  reference.Parts.Find(input, workers);

  TakeSizes(reference, surface, request);
  return reference;
}

} // namespace boundedremesh
