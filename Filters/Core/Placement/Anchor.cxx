// SPDX-License-Identifier: BSD-3-Clause
#include "Placement/Anchor.h"

namespace boundedremesh
{

namespace
{

/// The best height is about the sag. The rest is room for the angles.
constexpr double HeightPerSag = 1.5;

/// In δ: heights that differ by less are rounding.
constexpr double Level = 0.01;

/// The mean of the faces' normals is this short when they turn by a little more than a right angle.
constexpr double WrappingShare = 0.65;

/// Whether the faces at a vertex wrap around something, such as a rod that is thinner than they are
/// wide. The sag of their edges then says nothing.
bool Wraps(const Patch& patch, PatchVertexId vertex)
{
  Vec3 sum = Vec3::Zero();
  double total = 0;
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int)
    {
      const Vec3& normal = patch[face].FormerNormal;
      sum += normal;
      total += normal.norm();
    });
  return sum.norm() <= WrappingShare * total;
}

/// The lowest and the highest of a plane and of a vertex's neighbours before the move, as heights
/// over that plane.
std::pair<double, double> HeightsAround(
  const Patch& patch, PatchVertexId vertex, const Vec3& origin, const Vec3& normal)
{
  std::pair<double, double> range = { 0, 0 };
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const VertexId other = patch[patch[face].Vertices[Next(corner)]].Id;
      const double height = other == None ? 0 : normal.dot(patch.Base().Position(other) - origin);
      range = { std::min(range.first, height), std::max(range.second, height) };
    });
  return range;
}

/// The way from a place on a bent crease to where a vertex is as far outside it as the middles of
/// its edges are inside.
Vec3 StandOff(const Patch& patch, PatchVertexId vertex, const PatchEdge& beside, const Vec3& place)
{
  const Vec3& a = patch.Position(beside[0]);
  const Vec3& b = patch.Position(beside[1]);
  const Vec3 bulge = place - (a + ClosestOnSegment(place, a, b) * (b - a));
  const double reach = 0.9 * Stray::FromCrease * patch.ToleranceAt(vertex);
  // An edge sags by a quarter of the bulge. Less than half the reach needs no help.
  return std::clamp(bulge.norm() / 4 - reach / 2, 0.0, reach) * bulge.normalized();
}

} // namespace

PatchEdge NeighborsAlongCurve(const Patch& patch, PatchVertexId vertex)
{
  PatchEdge ends = { None, None };
  const auto note = [&](PatchVertexId other, int segment)
  {
    ends =
      segment == None || other == ends[0] || other == ends[1] ? ends : PatchEdge{ other, ends[0] };
  };
  patch.ForEachAround(vertex,
    [&](PatchFaceId index, int corner)
    {
      const PatchFace& face = patch[index];
      note(face.Vertices[Next(corner)], face.Segments[corner]);
      note(face.Vertices[Previous(corner)], face.Segments[Previous(corner)]);
    });
  return ends;
}

bool MayStandOff(const Reference& reference, int segment)
{
  return reference.TargetLength < Infinity && reference.IsCrease(segment) &&
    !reference.KeepsPointsOnInput;
}

Anchor::Anchor(Patch& patch, PatchVertexId vertex)
  : Index(vertex)
  , Kind(patch.HoldOn(vertex))
  , IsLoose(patch[vertex].Conceded.Features > Freedom::Held && !patch[vertex].Held.Fixed)
  , Segments{ None, None }
{
  Kind = IsLoose ? Hold::Free : Kind;
  if (Kind == Hold::OnCurve)
  {
    Segments = patch.CurvesAt(vertex).Segments;
  }
  if (MayStandOff(patch.Original(), Segments[0]))
  {
    Beside = NeighborsAlongCurve(patch, vertex);
  }
}

void Anchor::LimitHeight(Patch& patch, double sag)
{

  Height = patch[Index].Conceded.Features == Freedom::Unbound || Wraps(patch, Index)
    ? Infinity
    : HeightPerSag * sag * patch[Index].Conceded.Slack;
  Height = patch.Original().KeepsPointsOnInput ? 0 : Height;
  if (Kind == Hold::Free && Below.SquaredDistance > Square(Height))
  {
    MoveTo(patch, Vec3(patch.Position(Index)));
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
    patch.Move(Index,
      nearest.Position +
        (Beside[1] != None ? StandOff(patch, Index, Beside, nearest.Position) : Vec3::Zero()));
  }
  else if (Kind == Hold::Free)
  {
    Below = input.Walk(wanted, patch[Index].Foot);
    patch.SetFoot(Index, Below.TriangleId);
    const Flatness flatness = patch[Index].Conceded.Features == Freedom::Unbound
      ? Flatness::Curved
      : reference.Flat[Below.TriangleId];
    Barred.setZero();
    Vec3 position = wanted;
    if (flatness != Flatness::Curved || Below.SquaredDistance > Square(Height))
    {
      // A loose vertex may pass the rim of a sheet, in its plane.
      const Vec3 normal = input.NormalOf(Below.TriangleId);
      const Vec3 offset = wanted - Below.Position;
      const Vec3 rise =
        IsLoose && flatness != Flatness::Border ? Vec3(offset.dot(normal) * normal) : offset;
      const double kept =
        flatness == Flatness::Curved ? Height / std::max(rise.norm(), Height + 1e-300) : 0;
      position = Below.Position + (offset - rise) + kept * rise;
      bool isInPlane = flatness != Flatness::Curved;
      if (isInPlane && IsLoose)
      {
        // It may iron out a low step, but not rise above its neighbours or sink below them.
        const auto [low, high] = HeightsAround(patch, Index, Below.Position, normal);
        isInPlane = high - low < Level * reference.Tolerance.Global();
        position += (isInPlane ? 0 : std::clamp(offset.dot(normal), low, high)) * normal;
      }
      Below.SquaredDistance = (position - Below.Position).squaredNorm();
      Barred = isInPlane ? Eigen::Matrix3d(normal * normal.transpose()) : Barred;
    }
    patch.Move(Index, position);
  }
}

} // namespace boundedremesh
