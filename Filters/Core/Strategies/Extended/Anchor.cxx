// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Anchor.h"

namespace boundedremesh
{

Anchor::Anchor(Patch& patch, PatchVertexId vertex)
  : Index(vertex)
  , Kind(patch.HoldOn(vertex))
  , IsLoose(patch[vertex].Loose && !patch[vertex].Held.Fixed)
  , Segments{ None, None }
{
  Kind = IsLoose ? Hold::Free : Kind;
  if (Kind == Hold::OnCurve)
  {
    Segments = patch.CurvesAt(vertex).Segments;
  }
}

void Anchor::MoveTo(Patch& patch, const Vec3& wanted)
{
  const Reference& reference = patch.Original();
  const Shape& input = reference.Input;
  if (Kind == Hold::OnCurve)
  {
    const CurvePoint first = reference.OnCurve(wanted, Segments[0]);
    const CurvePoint second =
      Segments[1] == Segments[0] ? first : reference.OnCurve(wanted, Segments[1]);
    const CurvePoint& nearest = second.SquaredDistance < first.SquaredDistance ? second : first;
    if (first.SegmentId == second.SegmentId)
    {
      Segments.fill(first.SegmentId);
    }
    const InputEdge& ends = reference.Lines.Segments[nearest.SegmentId].Ends;
    const Vec3 tangent = (input.Points[ends[1]] - input.Points[ends[0]]).normalized();
    Barred = Eigen::Matrix3d::Identity() - tangent * tangent.transpose();
    patch.Move(Index, nearest.Position);
  }
  else if (Kind == Hold::Free)
  {
    Below = input.Walk(wanted, patch[Index].Foot);
    patch.SetFoot(Index, Below.TriangleId);
    const bool isOnFlat = !IsLoose && reference.Flat[Below.TriangleId] != 0;
    Barred.setZero();
    if (isOnFlat)
    {
      const Vec3 normal = AreaNormal(input.CornersOf(Below.TriangleId)).normalized();
      Barred = normal * normal.transpose();
      Below.SquaredDistance = 0;
    }
    patch.Move(Index, isOnFlat ? Below.Position : wanted);
  }
}

void Anchor::Land(Patch& patch, const Vec3& wanted)
{
  MoveTo(patch, wanted);
  if (Kind == Hold::Free && !IsLoose)
  {
    patch.Move(Index, Below.Position);
    Below.SquaredDistance = 0;
  }
}

} // namespace boundedremesh
