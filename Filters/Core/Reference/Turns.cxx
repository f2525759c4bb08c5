// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Turns.h"

namespace boundedremesh
{

Turns MeasureTurns(const Shape& shape, Workers& workers)
{
  const auto agreement = [&](InputTriangleId t, int side)
  { return shape.AgreesAcross(t, side) ? 1.0F : -1.0F; };
  std::vector<Eigen::Vector3f> normals(shape.Triangles.size());
  workers.ForSmall(shape.Triangles.Ids(),
    [&](InputTriangleId t)
    {
      Corners corners = shape.CornersOf(t);
      float sign = 1;
      InputTriangleId from = t;
      for (int steps = 0; steps < 4 && IsFlattened(corners); ++steps)
      {
        const int side = LongestSide(corners);
        if (shape.Neighbors[from][side] != None)
        {
          sign *= agreement(from, side);
          from = shape.Neighbors[from][side];
          corners = shape.CornersOf(from);
        }
      }
      normals[t] = sign * AreaNormal(corners).normalized().cast<float>();
    });
  Turns turns(normals.size());
  workers.ForSmall(shape.Triangles.Ids(),
    [&](InputTriangleId t)
    {
      for (int side = 0; side < 3; ++side)
      {
        const InputTriangleId other = shape.Neighbors[t][side];
        const float chord =
          other == None ? 2 : (normals[t] - agreement(t, side) * normals[other]).norm();
        turns[t][side] = chord < 0.2F ? chord : static_cast<float>(2 * ArcSine(chord / 2));
      }
    });
  return turns;
}

Table<InputTriangleId, Flatness> FindFlatFaces(const Reference& reference, const Turns& turns,
  double (Reference::*scale)(InputTriangleId, const Vec3&) const)
{
  constexpr double width = 4;
  // Loose enough for coordinates that were written with six digits.
  constexpr double level = Radians(0.1);
  const Shape& shape = reference.Input;
  Table<InputTriangleId, Flatness> flat(turns.size(), Flatness::Curved);
  std::vector<std::uint8_t> seen(turns.size(), 0);
  std::vector<InputTriangleId> members;
  for (const InputTriangleId seed : turns.Ids())
  {
    if (seen[seed] != 0 || *std::min_element(turns[seed].begin(), turns[seed].end()) > level)
    {
      continue;
    }
    seen[seed] = 1;
    members.assign(1, seed);
    double doubleArea = 0;
    double perimeter = 0; // weighted by the tolerance, and without the walls: no noise ends there
    Vec3 sum = Vec3::Zero();
    for (int i = 0; i < Count(members); ++i)
    {
      Pace(i);
      const InputTriangleId t = members[i];
      const Corners corners = shape.CornersOf(t);
      const Vec3 normal = AreaNormal(corners);
      doubleArea += normal.norm();
      sum += normal.dot(sum) < 0 ? Vec3(-normal) : normal;
      for (int side = 0; side < 3; ++side)
      {
        const InputTriangleId other = shape.Neighbors[t][side];
        if (turns[t][side] > level)
        {
          perimeter += other == None ? 0
                                     : (corners[side] - corners[Next(side)]).norm() *
              (reference.*scale)(t, (corners[side] + corners[Next(side)]) / 2);
        }
        else if (seen[other] == 0)
        {
          seen[other] = 1;
          members.push_back(other);
        }
      }
    }
    if (doubleArea >= width * perimeter && sum.norm() >= SineOf(Pi / 2 - level) * doubleArea)
    {
      std::for_each(
        members.begin(), members.end(), [&](InputTriangleId t) { flat[t] = Flatness::Flat; });
    }
  }
  for (const InputTriangleId t : shape.Triangles.Ids())
  {
    for (int side = 0; side < 3 && flat[t] == Flatness::Curved; ++side)
    {
      if (const InputTriangleId other = shape.Neighbors[t][side];
          other != None && flat[other] == Flatness::Flat)
      {
        const Corners c = shape.CornersOf(t);
        const bool isNarrow = AreaNormal(c).norm() <
          2 * (reference.*scale)(t, Centroid(c)) * (c[side] - c[Next(side)]).norm();
        flat[t] = isNarrow ? Flatness::Border : flat[t];
      }
    }
  }
  return flat;
}

} // namespace boundedremesh
