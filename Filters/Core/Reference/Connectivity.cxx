// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Connectivity.h"
#include "Base/DisjointSets.h"

namespace boundedremesh
{

void Connectivity::Find(const Shape& input, Workers& workers)
{
  DisjointSets joined(Count(input.Points));
  std::vector<bool> disagrees(
    *std::max_element(input.Sheets.begin(), input.Sheets.end()) + 1, false);
  for (const InputTriangleId t : input.Triangles.Ids())
  {
    joined.Unite(input.Triangles[t][0], input.Triangles[t][1]);
    joined.Unite(input.Triangles[t][0], input.Triangles[t][2]);
    for (int side = 0; side < 3; ++side)
    {
      if (input.Neighbors[t][side] > t && !input.AgreesAcross(t, side))
      {
        disagrees[input.Sheets[t]] = true;
      }
    }
  }
  struct Sums
  {
    Vec3 Normal = Vec3::Zero();
    double Area = 0;
    double Volume = 0;
  };
  std::vector<Sums> sums;
  std::vector<int> numbers(input.Points.size(), None);
  for (const InputTriangleId t : input.Triangles.Ids())
  {
    int& part = numbers[joined.Find(input.Triangles[t][0])];
    if (part == None)
    {
      part = Count(Bounds);
      Bounds.emplace_back();
      sums.emplace_back();
    }
    const Corners corners = input.CornersOf(t);
    const Vec3 normal = AreaNormal(corners);
    Bounds[part].extend(BoundsOf(corners));
    sums[part].Normal += normal;
    sums[part].Area += normal.norm();
    sums[part].Volume += normal.dot(corners[0] - input.Bounds.center());
    PartOf.push_back(part);
    IsOriented.push_back(disagrees[input.Sheets[t]] ? 0 : 1);
  }
  for (const auto& [normal, area, volume] : sums)
  {
    constexpr double rounding = 1e-9;
    const bool isSolid = normal.norm() < rounding * area && std::abs(volume) > rounding * area;
    Outward.push_back(isSolid ? std::copysign(1.0, volume) : 0);
  }
  Tree.Build(
    input.Bounds.center(), Count(Bounds), [this](int part) { return Bounds[part]; }, workers);
}

} // namespace boundedremesh
