// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Meetings.h"

#include "Geometry/Frame.h"
#include "Geometry/Polygon.h"

namespace boundedremesh
{

namespace
{

/// Calls `visit` with each direction along which two triangles can be apart, until it returns true.
template <typename Visit>
void ForEachAxis(const Corners& first, const Corners& second, const Visit& visit)
{
  const auto offer = [&](const Vec3& axis)
  { return axis.squaredNorm() > 0 && visit(axis.normalized()); };
  const std::array<Vec3, 2> normals = { PlaneOf(first).Normal, PlaneOf(second).Normal };
  bool isDone = offer(normals[0]) || offer(normals[1]);
  for (int i = 0; i < 3 && !isDone; ++i)
  {
    const Vec3 side = first[Next(i)] - first[i];
    isDone = offer(normals[0].cross(side)) || offer(normals[1].cross(second[Next(i)] - second[i]));
    for (int j = 0; j < 3 && !isDone; ++j)
    {
      isDone = offer(side.cross(second[Next(j)] - second[j]));
    }
  }
}

double ClearanceAlong(const Vec3& axis, const Corners& first, const Corners& second)
{
  const auto [low, high] = Plane{ first[0], axis }.HeightsOf(first);
  const auto [otherLow, otherHigh] = Plane{ first[0], axis }.HeightsOf(second);
  return std::max(low - otherHigh, otherLow - high);
}

} // namespace

Plane PlaneOf(const Corners& t)
{
  const Frame frame = MakeFrame(t);
  return { Vec3(frame.Origin), Vec3(frame.Normal) };
}

double Clearance(const Corners& first, const Corners& second, double enough)
{
  double widest = -Infinity;
  ForEachAxis(first, second,
    [&](const Vec3& axis)
    {
      widest = std::max(widest, ClearanceAlong(axis, first, second));
      return widest > enough;
    });
  return widest;
}

std::vector<Plane> Dividers(const Corners& first, const Corners& second, double rounding)
{
  std::vector<Plane> planes;
  ForEachAxis(first, second,
    [&](const Vec3& axis)
    {
      for (Plane plane : { Plane{ first[0], axis }, Plane{ first[0], -axis } })
      {
        plane.Origin +=
          plane.Normal * (plane.HeightsOf(first).first + plane.HeightsOf(second).second) / 2;
        if (plane.Divides(first, second, rounding) && !plane.Divides(second, first, rounding))
        {
          planes.push_back(plane);
        }
      }
      return false;
    });
  return planes;
}

bool LieOnEachOther(const Corners& first, const Corners& second, double rounding)
{
  return (PlaneOf(first).Holds(second, rounding) || PlaneOf(second).Holds(first, rounding)) &&
    PartOver(first, second, Infinity, -4 * rounding).Size > 0;
}

void AddMeeting(
  const Corners& first, const Corners& second, double rounding, std::vector<Corners>& places)
{
  const Polygon part = PartOver(first, second, rounding, rounding);
  const auto corner = [&](int index)
  { return Blend(first, WeightsOf(part.Points[std::min(index, part.Size - 1)])); };
  for (int i = 1; part.Size > 0 && i < std::max(2, part.Size - 1); ++i)
  {
    places.push_back({ corner(0), corner(i), corner(i + 1) });
  }
}

// The distance to one triangle is convex. A part that no single one is near enough to is halved.
bool IsNear(const Corners& place, const std::vector<Corners>& others, double reach)
{
  std::vector<Frame> frames(others.size());
  std::transform(others.begin(), others.end(), frames.begin(), MakeFrame);
  for (std::vector<Corners> open = { place }; !open.empty();)
  {
    Corners part = open.back();
    open.pop_back();
    const auto reaches = [&](const Frame& frame, int corner)
    { return SquaredDistance(frame, part[corner]) <= Square(reach); };
    if (std::any_of(frames.begin(), frames.end(),
          [&](const Frame& f) { return reaches(f, 0) && reaches(f, 1) && reaches(f, 2); }))
    {
      continue;
    }
    if (SquaredSides(part).maxCoeff() < Square(reach / 16) ||
      std::none_of(frames.begin(), frames.end(), [&](const Frame& f) { return reaches(f, 0); }))
    {
      return false;
    }
    const int side = LongestSide(part);
    const Vec3 middle = (part[side] + part[Next(side)]) / 2;
    open.push_back({ middle, part[Next(side)], part[Previous(side)] });
    open.push_back({ middle, part[Previous(side)], part[side] });
  }
  return true;
}

} // namespace boundedremesh
