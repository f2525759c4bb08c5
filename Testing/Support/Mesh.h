// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <array>
#include <vector>

/// Shapes to test with and a judge of results. Nothing here shares code with the remesher.
namespace boundedremesh::support
{

using Point = std::array<double, 3>;
using Face = std::array<int, 3>;

struct Mesh
{
  std::vector<Point> Points;
  std::vector<Face> Faces;
};

/// Copies points and triangles of any types that have `operator[]`.
template <typename Points, typename Faces>
Mesh MakeMesh(const Points& points, const Faces& faces)
{
  Mesh mesh;
  for (const auto& p : points)
  {
    mesh.Points.push_back({ p[0], p[1], p[2] });
  }
  for (const auto& f : faces)
  {
    mesh.Faces.push_back(
      { static_cast<int>(f[0]), static_cast<int>(f[1]), static_cast<int>(f[2]) });
  }
  return mesh;
}

} // namespace boundedremesh::support
