// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Walls.h"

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

void MarkBorders(Reference& reference, const Surface& surface)
{
  std::vector<InputTriangleId> firstOn(reference.Lines.Segments.size(), None);
  for (const InputTriangleId t : IdRange<InputTriangleId>{ Count(surface.Regions) })
  {
    for (const int segment : reference.SideSegments[t])
    {
      if (segment != None)
      {
        firstOn[segment] = firstOn[segment] == None ? t : firstOn[segment];
        reference.Lines.Segments[segment].IsBorder |=
          surface.Regions[firstOn[segment]] != surface.Regions[t];
      }
    }
  }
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

void FindWalls(Reference& reference, const Surface& surface, bool fixesBoundary,
  const Incidence& incidence, Workers& workers)
{
  RaiseWalls(reference, surface, fixesBoundary, incidence);
  MarkBorders(reference, surface);
  reference.PointPins.resize(reference.Input.Points.size());
  FindJumps(reference, incidence);
  Embed(reference, surface, incidence);
  reference.Lines.Link();
  PinPoints(reference, incidence, workers);
}

} // namespace boundedremesh
