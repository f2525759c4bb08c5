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
  std::vector<int> numbers(input.Points.size(), None);
  for (const InputTriangleId t : input.Triangles.Ids())
  {
    int& part = numbers[joined.Find(input.Triangles[t][0])];
    if (part == None)
    {
      part = Count(Bounds);
      Bounds.emplace_back();
    }
    Bounds[part].extend(BoundsOf(input.CornersOf(t)));
    PartOf.push_back(part);
    IsOriented.push_back(disagrees[input.Sheets[t]] ? 0 : 1);
  }
  Tree.Build(
    input.Bounds.center(), Count(Bounds), [this](int part) { return Bounds[part]; }, workers);
}

} // namespace boundedremesh
