// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Probes.h"
#include "Geometry/Frame.h"

namespace boundedremesh
{

namespace
{

/// In spacings: the distance between the probes of a long triangle, until there are too many.
constexpr double RowSpacing = 3;
constexpr int MostSteps = 16;
constexpr int MostRows = 4;

/// The cosine of the widest angle between the normals of a group's seed and of a member.
constexpr double Alike = 0.7;

/// The same for long triangles.
constexpr double AlikeInRows = 0.98;

bool IsLong(const Corners& corners, double spacing)
{
  return SquaredSides(corners).maxCoeff() > Square(1.5 * RowSpacing * spacing);
}

} // namespace

ProbeLayout::ProbeLayout(const Shape& shape, double spacing)
  : ProfileIds(shape.Triangles.size(), None)
{
  for (const InputTriangleId t : shape.Triangles.Ids())
  {
    if (ProfileIds[t] == None)
    {
      IsLong(shape.CornersOf(t), spacing) ? AddRows(shape, t, spacing)
                                          : AddGroup(shape, t, spacing);
    }
  }
}

void ProbeLayout::AddRows(const Shape& shape, InputTriangleId triangle, double spacing)
{
  const Corners corners = shape.CornersOf(triangle);
  const Frame frame = MakeFrame(corners);
  const Vec3 origin(frame.Origin);
  const auto countFor = [&](double length, int most)
  {
    return static_cast<int>(
      std::clamp<double>(std::round(length / (RowSpacing * spacing)), 1, most));
  };
  const int steps = countFor(frame.Base, MostSteps);
  const double stride = frame.Base / steps;
  ProfileIds[triangle] = Count(Profiles);
  for (int step = 0; step < steps; ++step)
  {
    const double u = (step + 0.5) * stride;
    const double height =
      frame.TipV * (u < frame.TipU ? u / frame.TipU : (frame.Base - u) / (frame.Base - frame.TipU));
    const int rows = countFor(height, MostRows);
    for (int row = 0; row < rows; ++row)
    {
      Probes.push_back(
        { triangle, origin + u * Vec3(frame.U) + (row + 0.5) * height / rows * Vec3(frame.V),
          Vec2(stride, height / rows).norm() / 2, Count(Profiles), step });
    }
  }
  // Slivers that lie side by side share their probes.
  const auto isBeside = [&](const Vec3& corner)
  { return SquaredDistance(frame, corner) < Square(spacing); };
  std::vector<InputTriangleId> members = { triangle };
  for (int i = 0; i < Count(members); ++i)
  {
    for (const InputTriangleId next : shape.Neighbors[members[i]])
    {
      if (next == None || ProfileIds[next] != None)
      {
        continue;
      }
      const Corners other = shape.CornersOf(next);
      if (std::all_of(other.begin(), other.end(), isBeside) &&
        std::abs(shape.NormalOf(next).dot(Vec3(frame.Normal))) > AlikeInRows)
      {
        ProfileIds[next] = Count(Profiles);
        members.push_back(next);
      }
    }
  }
  Profiles.push_back({ origin + stride / 2 * Vec3(frame.U), Vec3(frame.U) / stride,
    std::vector<double>(steps, Infinity) });
}

void ProbeLayout::AddGroup(const Shape& shape, InputTriangleId seed, double spacing)
{
  const Vec3 centre = Centroid(shape.CornersOf(seed));
  const Vec3 normal = shape.NormalOf(seed);
  double squaredRadius = 0;
  std::vector<InputTriangleId> members = { seed };
  ProfileIds[seed] = Count(Profiles);
  for (int i = 0; i < Count(members); ++i)
  {
    for (const Vec3& corner : shape.CornersOf(members[i]))
    {
      squaredRadius = std::max(squaredRadius, (corner - centre).squaredNorm());
    }
    for (const InputTriangleId next : shape.Neighbors[members[i]])
    {
      if (next == None || ProfileIds[next] != None)
      {
        continue;
      }
      const Corners corners = shape.CornersOf(next);
      const Vec3 area = AreaNormal(corners);
      if ((Centroid(corners) - centre).squaredNorm() < Square(spacing) &&
        Square(area.dot(normal)) >= Square(Alike) * area.squaredNorm() && !IsLong(corners, spacing))
      {
        ProfileIds[next] = Count(Profiles);
        members.push_back(next);
      }
    }
  }
  Probes.push_back({ seed, centre, std::sqrt(squaredRadius), Count(Profiles), 0 });
  Profiles.push_back({ centre, Vec3::Zero(), { Infinity } });
}

} // namespace boundedremesh
