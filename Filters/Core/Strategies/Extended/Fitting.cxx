// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Fitting.h"

#include <Eigen/LU>

namespace boundedremesh
{

namespace
{

/// No angle falls under this sine, 37 degrees, or farther under it.
constexpr double FairSine = 0.6;

/// In even lengths.
constexpr double LongestShift = 0.3;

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
void FitToInput(Patch& patch, PatchVertexId vertex, double even, bool mayRise)
{
  const Shape& input = patch.Original().Input;
  const auto normalOf = [&](const Foot& foot)
  { return Vec3(AreaNormal(input.CornersOf(foot.TriangleId)).normalized()); };
  const Vec3 start = patch.Position(vertex);
  const Foot under = input.Walk(start, patch[vertex].Foot);
  Eigen::Matrix3d stiffness = 0.01 * Eigen::Matrix3d::Identity();
  Vec3 force = Vec3::Zero();
  const auto draw = [&](const Vec3& normal, const Vec3& toward, double weight)
  {
    stiffness += weight * normal * normal.transpose();
    force += weight * normal.dot(toward - start) * normal;
  };
  draw(normalOf(under), under.Position, 0.7);
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const Corners c = patch.CornersOf(face);
      draw(normalOf(input.Walk(Centroid(c), under.TriangleId)),
        (c[Next(corner)] + c[Previous(corner)]) / 2, 0.25);
    });
  Vec3 step = stiffness.inverse() * force;
  step *= std::min(1.0, LongestShift * even / (step.norm() + 1e-300));

  const double longest = std::min(1.3 * even, 0.997 * patch.Base().Sizes(patch[vertex].Size));
  const double floor = std::clamp(SineWith(patch, vertex, start, longest), 0.3, FairSine);
  for (const double share : { 1.0, 0.5, 0.2 })
  {
    const Vec3 tip = mayRise ? Vec3(start + share * step)
                             : input.Walk(start + share * step, under.TriangleId).Position;
    if (SineWith(patch, vertex, tip, longest) >= floor)
    {
      patch.SetFoot(vertex, under.TriangleId);
      patch.Move(vertex, tip);
      return;
    }
  }
}

} // namespace boundedremesh
