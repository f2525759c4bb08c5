// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/Alignment.h"

#include "Strategies/Common/SharpFaces.h"

#include <Eigen/LU>

namespace boundedremesh
{

namespace
{

/// The smallest sine of the faces at a vertex if it were at `tip`, or zero if an edge would grow
/// beyond `longest`.
double SineWith(const Patch& patch, PatchVertexId vertex, const Vec3& tip, double longest)
{
  double sine = 1;
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      Corners corners = patch.CornersOf(face);
      const double before = (corners[Next(corner)] - corners[corner]).squaredNorm();
      corners[corner] = tip;
      const bool isLong =
        (corners[Next(corner)] - tip).squaredNorm() > std::max(Square(longest), before);
      sine = isLong ? 0 : std::min(sine, SmallestSine(corners));
    });
  return sine;
}

} // namespace

// By least squares, the vertex stays near the input, and each face turns parallel to the input
// under its middle.
void Align(Nodes& nodes, PatchVertexId vertex)
{
  Patch& patch = *nodes.Work;
  const Shape& input = patch.Original().Input;
  const Vec3 start = patch.Position(vertex);
  const Foot under = input.Walk(start, patch[vertex].Foot);
  Eigen::Matrix3d stiffness = 0.01 * Eigen::Matrix3d::Identity();
  Vec3 force = Vec3::Zero();
  const auto draw = [&](const Foot& foot, const Vec3& toward, double weight)
  {
    Vec3 normal = AreaNormal(input.CornersOf(foot.TriangleId)).normalized();
    stiffness += weight * normal * normal.transpose();
    force += weight * normal.dot(toward - start) * normal;
    return normal;
  };
  draw(under, under.Position, 2.0 / 3);
  constexpr double flush = 0.966; // the cosine of 15 degrees
  int tilted = 0;
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const Corners c = patch.CornersOf(face);
      const Vec3 normal = draw(input.Walk(Centroid(c), under.TriangleId),
        (c[Next(corner)] + c[Previous(corner)]) / 2, 1.0 / 3);
      tilted += std::abs(normal.dot(AreaNormal(c).normalized())) < flush ? 1 : 0;
    });
  // Beside a ridge some faces lie flush. On noise hardly any do, and it is not to be followed.
  if (2 * tilted > patch.Valence(vertex))
  {
    return;
  }
  const double size = nodes[vertex].Size;
  Vec3 step = stiffness.inverse() * force;
  step *= std::min(1.0, 0.3 * size / (step.norm() + 1e-300));
  const double longest =
    std::min(SizeField::EvenTo * size, 0.997 * nodes.Sizes.Longest(patch[vertex], patch[vertex]));
  const double floor = std::min(SineWith(patch, vertex, start, longest), RegularSine);
  for (const double share : { 1.0, 0.5, 0.2 })
  {
    const Foot foot = input.Walk(start + share * step, under.TriangleId);
    const Vec3 tip = nodes.MayRise(vertex) ? Vec3(start + share * step) : foot.Position;
    if (foot.SquaredDistance < Square(std::min(0.3 * nodes[vertex].Tolerance, size / 20)) &&
      SineWith(patch, vertex, tip, longest) >= std::max(floor, 0.3) &&
      nodes.KeepsFacing(vertex, tip))
    {
      patch.SetFoot(vertex, foot.TriangleId);
      patch.Move(vertex, tip);
      return;
    }
  }
}

} // namespace boundedremesh
