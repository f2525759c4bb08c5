// SPDX-License-Identifier: BSD-3-Clause
#include "Proof/Distance.h"

#include "Proof/FaceProof.h"

#include <optional>

namespace boundedremesh
{
namespace
{

// As shares of the tolerance. A proof fails only at a point that is beyond its bound, or within
// four smallest pieces of it, so raising the bound by a step overshoots the distance by 0.075 at
// most.
constexpr double BoundStep = 0.05;
constexpr double SmallestPiece = 0.025 / 4;

/// Whether some point of `from` is so far from `to` that the tolerance is tight as it is.
bool ComesClose(const Shape& from, const Shape& to, double tolerance)
{
  const int stride = 1 + Count(from.Triangles) / 1024;
  for (int t = 0; t < Count(from.Triangles); t += stride)
  {
    const Corners corners = from.CornersOf(InputTriangleId(t));
    for (const Vec3& point : { corners[0], Centroid(corners) })
    {
      if (to.Nearest(point, None).SquaredDistance > Square(0.925 * tolerance))
      {
        return true;
      }
    }
  }
  return false;
}

/// Raises `bound` until a triangle is proven to be within it.
double BoundTriangle(FaceProof& proof, const Shape& to, const Corners& corners,
  InputTriangleId& foot, double bound, double tolerance)
{
  const Vec3 middle = Centroid(corners);
  const Foot near = foot == None ? Foot() : to.Walk(middle, foot);
  foot =
    (near.SquaredDistance < Square(bound / 2) ? near : to.Nearest(middle, None, near)).TriangleId;
  const std::array<Vec3, 3> upright = { Vec3::Zero(), Vec3::Zero(), Vec3::Zero() };
  while (bound < tolerance &&
    !proof.Prove(corners, upright, foot, None, { Tolerance(bound) }, SmallestPiece * tolerance))
  {
    const double seen = std::sqrt(to.Nearest(proof.Failure().Position, None).SquaredDistance);
    bound = std::max(bound, seen) + BoundStep * tolerance;
  }
  return std::min(bound, tolerance);
}

double BoundOneWay(const Shape& from, const Shape& to, double bound, double tolerance,
  Workers& workers, Monitor& monitor)
{
  constexpr int run = 32;
  constexpr int runsPerRound = 64;
  std::vector<std::optional<FaceProof>> proofs(workers.Size());
  for (int first = 0; first < Count(from.Triangles) && bound < tolerance;
       first += run * runsPerRound)
  {
    std::vector<double> bounds(runsPerRound, bound);
    workers.For(runsPerRound,
      [&](int i, int worker)
      {
        FaceProof& proof = proofs[worker] ? *proofs[worker] : proofs[worker].emplace(to);
        const int end = std::min(first + (i + 1) * run, Count(from.Triangles));
        InputTriangleId foot;
        for (int t = first + i * run; t < end; ++t)
        {
          bounds[i] = BoundTriangle(proof, to, from.CornersOf(InputTriangleId(from.Tree.ItemAt(t))),
            foot, bounds[i], tolerance);
        }
      });
    bound = monitor.ShouldStop() ? tolerance : *std::max_element(bounds.begin(), bounds.end());
  }
  return bound;
}

} // namespace

double TightenBound(const Shape& input, const Shape& covered, const Shape& output, double tolerance,
  Workers& workers, Monitor& monitor)
{
  if (monitor.ShouldStop() || ComesClose(output, input, tolerance))
  {
    return tolerance;
  }
  const double bound =
    BoundOneWay(output, input, BoundStep * tolerance, tolerance, workers, monitor);
  return BoundOneWay(covered, output, bound, tolerance, workers, monitor);
}

} // namespace boundedremesh
