// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Widening.h"

namespace boundedremesh
{
namespace
{

/// A smooth stand-in for the smallest angle at the faces of a vertex: lower is better. A face that
/// turns over makes it infinite.
double Sharpness(const Patch& patch, PatchVertexId vertex, const Vec3& position)
{
  const Vec3 way = position - patch.Position(vertex);
  double sum = 0;
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const PatchTriangle& t = patch[face].Vertices;
      const Vec3 u = patch.Position(t[Next(corner)]) - position;
      const Vec3 v = patch.Position(t[Previous(corner)]) - position;
      const Vec3 normal = u.cross(v);
      const Vec3 s(u.squaredNorm(), v.squaredNorm(), (u - v).squaredNorm());
      const double inverse = (std::max({ s[0] * s[1], s[1] * s[2], s[2] * s[0] }) + 1e-60) /
        (normal.squaredNorm() + 1e-80);
      sum += normal.dot((u + way).cross(v + way)) < 0 ? Infinity : Square(Square(Square(inverse)));
    });
  return sum;
}

} // namespace

Vec3 WidestPosition(Patch& patch, PatchVertexId vertex, const VertexClass& type, double reach)
{
  constexpr int rounds = 8;
  const Vec3 start = patch.Position(vertex);
  const std::vector<PatchVertexId>& ring = patch.Ring(vertex);
  Vec3 best = start;
  double lowest = Sharpness(patch, vertex, start);
  double step = 0.125;
  for (int round = 0; round < rounds && type.Kind != VertexKind::Feature; ++round)
  {
    const Vec3 from = best;
    for (const PatchVertexId neighbor : ring)
    {
      if (type.Kind == VertexKind::Crease && neighbor != type.Along[0] && neighbor != type.Along[1])
      {
        continue;
      }
      const Vec3 edge = patch.Position(neighbor) - start;
      const Vec3 way = edge * step * std::min(1.0, 4 * reach / (edge.norm() + 1e-30));
      for (const Vec3& trial : { Vec3(from + way), Vec3(from - way) })
      {
        const double value =
          (trial - start).norm() <= reach ? Sharpness(patch, vertex, trial) : Infinity;
        best = value < lowest ? trial : best;
        lowest = std::min(lowest, value);
      }
    }
    step *= best == from ? 0.4 : 1;
  }
  return best;
}

} // namespace boundedremesh
