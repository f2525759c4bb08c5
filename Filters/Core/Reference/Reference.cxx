// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Reference.h"

#include "Geometry/Meetings.h"
#include "Geometry/Polygon.h"

namespace boundedremesh
{
namespace
{

/// Turns the edges that the caller wants kept into walls, fixed ones first so that they win.
void RaiseWalls(
  Reference& reference, const Surface& surface, bool fixesBoundary, const Incidence& incidence)
{
  const Shape& input = reference.Input;
  const auto forEachSide = [&](bool isNeeded, auto&& visit)
  {
    for (const InputTriangleId t :
      IdRange<InputTriangleId>{ isNeeded ? Count(input.Triangles) : 0 })
    {
      for (int side = 0; side < 3; ++side)
      {
        visit(t, input.Neighbors[t][side], EndsOf(input.Triangles[t], side));
      }
    }
  };
  const auto isBoundary = [&](const InputEdge& edge)
  {
    int count = 0;
    incidence.ForEachOnEdge(edge[0], edge[1], [&](int) { ++count; });
    return count == 1;
  };
  for (const Edge& edge : surface.FixedEdges)
  {
    reference.AddSegment(AsIds<InputPointId>(edge), CurveKind::Fixed, incidence);
  }
  const bool fixesSides = fixesBoundary || !surface.Frozen.empty();
  forEachSide(fixesSides,
    [&](InputTriangleId t, InputTriangleId neighbor, const InputEdge& edge)
    {
      if ((!surface.Frozen.empty() && surface.Frozen[t] != 0) ||
        (fixesBoundary && neighbor == None && isBoundary(edge)))
      {
        reference.AddSegment(edge, CurveKind::Fixed, incidence);
      }
    });
  for (const Edge& edge : surface.Seams)
  {
    reference.AddSegment(AsIds<InputPointId>(edge), CurveKind::Wall, incidence);
  }
  forEachSide(true,
    [&](InputTriangleId t, InputTriangleId neighbor, const InputEdge& edge)
    {
      if (neighbor == None ||
        (!surface.Regions.empty() && surface.Regions[t] != surface.Regions[neighbor]))
      {
        reference.AddSegment(edge, CurveKind::Wall, incidence);
      }
    });
}

/// Pins the points where bounded values jump, and raises walls on the edges where they do.
void FindJumps(Reference& reference, const Incidence& incidence)
{
  const CornerFields& fields = reference.Fields;
  const Shape& input = reference.Input;
  const auto differ = [&](InputPointId point, InputTriangleId first, InputTriangleId second)
  {
    const auto valuesIn = [&](InputTriangleId t)
    {
      return Eigen::Map<const Eigen::VectorXd>(
        fields.Of(t) + std::ptrdiff_t{ fields.Components } * CornerOf(input.Triangles[t], point),
        fields.Components);
    };
    return (valuesIn(first) - valuesIn(second)).cwiseAbs().maxCoeff() > CornerFields::Jump;
  };
  for (const InputTriangleId t :
    IdRange<InputTriangleId>{ fields.Components > 0 ? Count(input.Triangles) : 0 })
  {
    for (int side = 0; side < 3; ++side)
    {
      const InputEdge ends = EndsOf(input.Triangles[t], side);
      reference.PointPins[ends[0]].OnSeam |= differ(ends[0], t, incidence.FirstAround(ends[0]));
      if (const InputTriangleId other = input.Neighbors[t][side];
          other > t && (differ(ends[0], t, other) || differ(ends[1], t, other)))
      {
        reference.AddSegment(ends, CurveKind::Wall, incidence);
        reference.PointPins[ends[0]].OnSeam = reference.PointPins[ends[1]].OnSeam = true;
      }
    }
  }
}

void Embed(Reference& reference, const Surface& surface, const Incidence& incidence)
{
  for (const int point : surface.FixedPoints)
  {
    reference.PointPins[InputPointId(point)].Fixed = true;
  }
  for (const EmbeddedEdge& edge : surface.Embedded)
  {
    const InputEdge ends = AsIds<InputPointId>(edge.Ends);
    reference.AddSegment(ends, CurveKind::Wall, incidence);
    incidence.ForEachOnEdge(ends[0], ends[1],
      [&](InputTriangleId t)
      {
        reference.Lines
          .Segments[reference
                      .SideSegments[t][SideOf(reference.Input.Triangles[t], ends[0], ends[1])]]
          .Run = edge.Run;
      });
  }
}

/// Notes what the limits on edge length have to be weighed against.
void SurveySizes(Reference& reference, std::int64_t mostPoints)
{
  const Shape& input = reference.Input;
  double fewestPoints = 0;
  reference.SmallestSine = 1;
  for (const InputTriangleId t : input.Triangles.Ids())
  {
    const double size = std::max({ reference.SizeAt(t, Vec3::UnitX()),
      reference.SizeAt(t, Vec3::UnitY()), reference.SizeAt(t, Vec3::UnitZ()) });
    fewestPoints += AreaNormal(input.CornersOf(t)).norm() / 2 / AreaPerPoint(size);
    reference.SmallestSine =
      std::min(reference.SmallestSine, SmallestSine(input.CornersOf(t)) * (1 - 1e-6));
  }
  reference.Shortage =
    mostPoints > 0 ? std::sqrt(fewestPoints / static_cast<double>(mostPoints)) : 0;
}

/// Turns about `point` from triangle `first`, away from its edge to `from`, up to a wall or full
/// circle. Returns the number of triangles passed and leaves `from` at the last edge's far end.
int SweepFan(const Shape& input, InputPointId point, InputTriangleId first, InputPointId& from)
{
  int count = 0;
  InputTriangleId t = first;
  do
  {
    ++count;
    from = TipOf(input.Triangles[t], point, from);
    t = input.Neighbors[t][SideOf(input.Triangles[t], point, from)];
  } while (t != None && t != first);
  return count;
}

/// Whether the triangles around a point are anything but one full fan, or fans that each run from
/// one of two walls to the other. `wallEnd` is the far end of one of its walls.
bool IsJoint(const Shape& input, const Incidence& incidence, InputPointId point, int walls,
  InputPointId wallEnd)
{
  if (walls == 0)
  {
    const InputTriangleId first = incidence.FirstAround(point);
    InputPointId from = input.Triangles[first][Next(CornerOf(input.Triangles[first], point))];
    return SweepFan(input, point, first, from) != incidence.Valence(point);
  }
  int count = 0;
  bool returns = false;
  incidence.ForEachOnEdge(point, wallEnd,
    [&](InputTriangleId t)
    {
      InputPointId from = wallEnd;
      count += SweepFan(input, point, t, from);
      returns = returns || from == wallEnd;
    });
  return walls != 2 || returns || count != incidence.Valence(point);
}

void PinPoints(Reference& reference, const Incidence& incidence, Workers& workers)
{
  const int count = Count(reference.Input.Points);

  std::vector<int> walls(count, 0);
  std::vector<InputPointId> wallEnds(count, None);
  for (const Segment& segment : reference.Lines.Segments)
  {
    for (int end = 0; end < 2; ++end)
    {
      ++walls[segment.Ends[end]];
      wallEnds[segment.Ends[end]] = segment.Ends[1 - end];
      reference.PointPins[segment.Ends[end]].Fixed |= segment.Kind == CurveKind::Fixed;
    }
  }
  workers.ForSmall(reference.Input.Points.Ids(),
    [&](InputPointId point)
    {
      reference.PointPins[point].Joint = incidence.Valence(point) > 0 &&
        IsJoint(reference.Input, incidence, point, walls[point], wallEnds[point]);
    });
}

} // namespace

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

double Reference::SizeAt(InputTriangleId triangle, const Vec3& weights) const
{
  if (Sizing.empty())
  {
    return LongestEdge;
  }
  // Corners without a limit take no part, so a limit reaches as far as the triangles at its point.
  double size = 0;
  double total = 0;
  for (int corner = 0; corner < 3; ++corner)
  {
    const double limit = Sizing[Input.Triangles[triangle][corner]];
    size += limit < Infinity ? weights[corner] * limit : 0;
    total += limit < Infinity ? weights[corner] : 0;
  }
  return total > 0 ? std::min(size / total, LongestEdge) : LongestEdge;
}

// An input point can be beside the face that is nearest to it: by its height at most, or by the
// tolerance where a wall has drawn back.
float Reference::SizeUnder(const Corners& face, int sheet, bool isOnWall) const
{
  const double delta = Tolerance.Global();
  const double binding = 1.2 * std::sqrt(SquaredSides(face).maxCoeff());
  double least = binding;
  std::vector<int> nearby;
  Input.Tree.Find(Input.Tree.Round(Widened(BoundsOf(face), delta)), nearby);
  const Plane plane = PlaneOf(face);
  for (const int item : nearby)
  {
    const InputTriangleId t(item);
    const auto [a, b, c] = Input.Triangles[t];
    if (Input.Sheets[t] == sheet && std::min({ Sizing[a], Sizing[b], Sizing[c] }) < least)
    {
      const auto [low, high] = plane.HeightsOf(Input.CornersOf(t));
      const double margin =
        isOnWall ? delta : std::min(delta, std::max(-low, high) + 1e-6 * binding);
      const Polygon part = PartOver(Input.CornersOf(t), face, delta, margin);
      for (int i = 0; i < part.Size; ++i)
      {
        const Vec2& p = part.Points[i];
        least = std::min(least, SizeAt(t, Vec3(1 - p.sum(), p[0], p[1]).cwiseMax(0)));
      }
    }
  }
  return static_cast<float>(least < binding ? least * (1 - 1e-7) : Infinity);
}

CurvePoint Reference::FarthestFromEdge(const Vec3& a, const Vec3& b, int segment) const
{
  const CurvePoint middle = OnCurve((a + b) / 2, segment);
  const CurvePoint worst = Lines.Farthest(Input.Points, a, b, middle.SegmentId);
  return worst.SquaredDistance > middle.SquaredDistance ? worst : middle;
}

Reference MakeReference(Surface surface, const Request& request, Workers& workers)
{
  Reference reference;
  reference.Tolerance = request.Tolerance;
  reference.Scale = request.Tolerance.Scale();
  reference.KeepsPointsOnInput = request.Settings.PointsOnSurface;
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

  RaiseWalls(reference, surface, request.Settings.BoundaryMode == Boundary::Fixed, incidence);
  reference.PointPins.resize(input.Points.size());
  reference.Fields = std::move(surface.Fields);
  FindJumps(reference, incidence);
  Embed(reference, surface, incidence);
  reference.Lines.Link();
  input.NumberSheets();
  reference.Parts.Find(input, workers);
  PinPoints(reference, incidence, workers);

  const auto scaled = [&](double size) { return size > 0 ? size * reference.Scale : Infinity; };
  reference.LongestEdge = scaled(request.Settings.MaximumEdgeLength);
  for (const double size : surface.Sizing)
  {
    reference.Sizing.push_back(scaled(size));
  }
  reference.TargetLength = scaled(request.TargetLength);
  if (reference.HasSizes() || request.TargetLength > 0)
  {
    SurveySizes(reference, request.Settings.MaximumNumberOfPoints);
  }
  return reference;
}

} // namespace boundedremesh
