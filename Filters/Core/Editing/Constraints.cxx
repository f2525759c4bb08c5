// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Constraints.h"

namespace boundedremesh
{
namespace
{

/// Two faces are folded when they are within 15 degrees of lying on each other.
constexpr double FoldCosine = -0.966;

template <typename Faces>
Angles AnglesOf(const Faces& complex, const std::vector<int>& faces, double targetSine)
{
  Angles angles;
  for (const int face : faces)
  {
    const double sine = SmallestSine(complex.CornersOf(face));
    angles.Smallest = std::min(angles.Smallest, sine);
    angles.Shortfall += Shortfall(sine, targetSine);
  }
  return angles;
}

/// Sums `excess(a, b, segment)` over the sides of some faces.
template <typename Faces, typename Excess>
double SumOverSides(const Faces& complex, const std::vector<int>& faces, const Excess& excess)
{
  double sum = 0;
  for (const int index : faces)
  {
    const Face& face = complex.Faces[index];
    for (int side = 0; side < 3; ++side)
    {
      sum += excess(complex.Vertices[face.Vertices[side]],
        complex.Vertices[face.Vertices[Next(side)]], face.Segments[side]);
    }
  }
  return sum;
}

template <typename Excess>
bool DoesNotGrow(const Patch& patch, const Delta& delta, const Excess& excess)
{
  const double after = SumOverSides(patch, delta.New, excess);
  return after == 0 || after <= SumOverSides(patch.Base(), delta.Old, excess) * (1 + 1e-12);
}

/// The tip of the only other face on a side of a patch face, which may lie outside the patch, or
/// null. `inside` is set to that face if the patch has it.
const Vec3* TipAcross(const Patch& patch, int face, int side, int& inside)
{
  const int a = patch.Faces[face].Vertices[side];
  const int b = patch.Faces[face].Vertices[Next(side)];
  const Vec3* tip = nullptr;
  int count = 0;
  inside = None;
  patch.ForEachOnEdge(a, b,
    [&](int other)
    {
      if (other != face)
      {
        ++count;
        inside = other;
        tip = &patch.Position(TipOf(patch.Faces[other].Vertices, a, b));
      }
    });
  const bool mayHaveMore = count == 0 || patch.Faces[face].Segments[side] != None;
  if (mayHaveMore && !patch.Vertices[a].IsOpen && !patch.Vertices[b].IsOpen)
  {
    const Mesh& mesh = patch.Base();
    const int first = patch.Vertices[a].Id;
    const int second = patch.Vertices[b].Id;
    mesh.ForEachOnEdge(first, second,
      [&](int other)
      {
        if (!patch.HasLoaded(other))
        {
          ++count;
          tip = &mesh.Position(TipOf(mesh.Faces[other].Vertices, first, second));
        }
      });
  }
  return count == 1 ? tip : nullptr;
}

} // namespace

void Delta::List(const Patch& patch)
{
  Old.clear();
  New.clear();
  Places.assign(patch.Faces.size(), None);
  for (int face = 0; face < Count(patch.Faces); ++face)
  {
    if (patch.Faces[face].IsChanged && patch.Faces[face].Id != None)
    {
      Old.push_back(patch.Faces[face].Id);
    }
    if (patch.Faces[face].IsChanged && patch.HasFace(face))
    {
      Places[face] = Count(New);
      New.push_back(face);
    }
  }
}

void Delta::Describe(const Patch& patch)
{
  Shapes.resize(New.size());
  FoldedLength = 0;
  for (int i = 0; i < Count(New); ++i)
  {
    Shapes[i].Points = patch.CornersOf(New[i]);
    Shapes[i].Sheet = patch.Faces[New[i]].Sheet;
    Shapes[i].Neighbors.fill(None);
  }
  for (int i = 0; i < Count(New); ++i)
  {
    const Face& face = patch.Faces[New[i]];
    NewFace& shape = Shapes[i];
    for (int side = 0; side < 3; ++side)
    {
      if (shape.Neighbors[side] != None)
      {
        continue;
      }
      const Vec3& a = shape.Points[side];
      const Vec3& b = shape.Points[Next(side)];
      const Vec3 inward = Inward(a, b, shape.Points[Previous(side)]);
      int inside = None;
      const Vec3* tip = TipAcross(patch, New[i], side, inside);
      const Vec3 outward = tip == nullptr ? Vec3(-inward) : Inward(a, b, *tip);
      const int place = inside == None ? None : Places[inside];
      const bool isPair = place != None && !patch.Original().IsWall(face.Segments[side]);
      shape.Walls[side] = inward - outward;
      if (-inward.dot(outward) < FoldCosine)
      {
        FoldedLength += (isPair ? 2 : 1) * (b - a).norm();
        FoldedFace = New[i];
      }
      if (isPair)
      {
        const int facing =
          SideOf(patch.Faces[inside].Vertices, face.Vertices[side], face.Vertices[Next(side)]);
        shape.Neighbors[side] = place;
        Shapes[place].Neighbors[facing] = i;
        Shapes[place].Walls[facing] = -shape.Walls[side];
      }
    }
  }
}

AngleChange MeasureAngles(const Patch& patch, const Delta& delta, double targetSine)
{
  return { AnglesOf(patch.Base(), delta.Old, targetSine), AnglesOf(patch, delta.New, targetSine) };
}

bool KeepsFacing(const Patch& patch, const Delta& delta)
{
  return std::all_of(delta.New.begin(), delta.New.end(),
    [&](int face)
    { return AreaNormal(patch.CornersOf(face)).dot(patch.Faces[face].FormerNormal) >= 0; });
}

bool AddsNoFolds(const Patch& patch, const Delta& delta, bool mayGrow)
{
  const Mesh& mesh = patch.Base();
  double allowed = 0;
  for (int i = 0; i < Count(delta.Old) && allowed < delta.FoldedLength; ++i)
  {
    const Triangle& t = mesh.Faces[delta.Old[i]].Vertices;
    const Corners c = mesh.CornersOf(delta.Old[i]);
    for (int side = 0; side < 3; ++side)
    {
      const int other = mesh.Across(delta.Old[i], side);
      if (other != None &&
        TurnCosine(c[side], c[Next(side)], c[Previous(side)],
          mesh.Position(TipOf(mesh.Faces[other].Vertices, t[side], t[Next(side)]))) < FoldCosine)
      {
        allowed += (mayGrow ? 1.25 : 1.001) * (c[side] - c[Next(side)]).norm();
      }
    }
  }
  return delta.FoldedLength <= allowed;
}

bool KeepsSizes(const Patch& patch, const Delta& delta)
{
  const Reference& reference = patch.Original();
  return !reference.HasSizes() ||
    DoesNotGrow(patch, delta,
      [&](const Vertex& a, const Vertex& b, int segment)
      {
        const double ratio = (a.Position - b.Position).norm() / SizeBetween(a, b);
        return reference.IsFixed(segment) ? 0 : std::max(0.0, ratio - (1 - 1e-9));
      });
}

CurvePoint FarthestFromEdge(const Reference& reference, const Vec3& a, const Vec3& b, int segment)
{
  const CurvePoint middle = reference.OnCurve((a + b) / 2, segment);
  const CurvePoint worst = reference.Lines.Farthest(reference.Input.Points, a, b, middle.SegmentId);
  return worst.SquaredDistance > middle.SquaredDistance ? worst : middle;
}

bool KeepsCreases(const Patch& patch, const Delta& delta)
{
  const Reference& reference = patch.Original();
  return DoesNotGrow(patch, delta,
    [&](const Vertex& a, const Vertex& b, int segment)
    {
      if (!reference.IsCrease(segment))
      {
        return 0.0;
      }
      const double distance =
        std::sqrt(FarthestFromEdge(reference, a.Position, b.Position, segment).SquaredDistance);
      return distance <= CreaseTolerance * reference.Tolerance.Global()
        ? 0
        : (a.Position - b.Position).norm();
    });
}

} // namespace boundedremesh
