// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Sizes.h"

#include "Geometry/Meetings.h"
#include "Geometry/Polygon.h"

namespace boundedremesh
{

namespace
{

/// Notes what the limits on edge length have to be weighed against.
void SurveySizes(Reference& reference, const Request& request)
{
  const std::int64_t mostPoints = request.Settings.MaximumNumberOfPoints;
  const Shape& input = reference.Input;
  double fewestPoints = 0;
  double sine = 1;
  for (const InputTriangleId t : input.Triangles.Ids())
  {
    const double size = std::max({ reference.SizeAt(t, Vec3::UnitX()),
      reference.SizeAt(t, Vec3::UnitY()), reference.SizeAt(t, Vec3::UnitZ()) });
    fewestPoints += AreaNormal(input.CornersOf(t)).norm() / 2 / AreaPerPoint(size);
    sine = std::min(sine, SmallestSine(input.CornersOf(t)));
  }
  reference.SmallestSine = std::max(sine, request.SmallestSine) * (1 - 1e-6);
  reference.Shortage =
    mostPoints > 0 ? std::sqrt(fewestPoints / static_cast<double>(mostPoints)) : 0;
}

} // namespace

void TakeSizes(Reference& reference, const Surface& surface, const Request& request)
{
  const auto scaled = [&](double size) { return size > 0 ? size * reference.Scale : Infinity; };
  reference.LongestEdge = scaled(request.Settings.MaximumEdgeLength);
  for (const double size : surface.Sizing)
  {
    reference.Sizing.push_back(scaled(size));
  }
  reference.TargetLength = scaled(request.TargetLength);
  if (reference.HasSizes() || request.TargetLength > 0)
  {
    SurveySizes(reference, request);
  }
}

double Reference::SizeAt(InputTriangleId triangle, const Vec3& weights) const
{
  if (Sizing.empty())
  {
    return LongestEdge;
  }
  // Corners without a limit take no part, so a limit reaches as far as the triangles at its point.
  double size = 0;
  double total = 0;
  for (int corner = 0; corner < 3; ++corner)
  {
    const double limit = Sizing[Input.Triangles[triangle][corner]];
    size += limit < Infinity ? weights[corner] * limit : 0;
    total += limit < Infinity ? weights[corner] : 0;
  }
  return total > 0 ? std::min(size / total, LongestEdge) : LongestEdge;
}

// An input point can be beside the face that is nearest to it: by its height at most, or by the
// tolerance where a wall has drawn back.
float Reference::SizeUnder(const Corners& face, int sheet, bool isOnWall) const
{
  const double delta = Tolerance.Global();
  const double binding = 1.2 * std::sqrt(SquaredSides(face).maxCoeff());
  double least = binding;
  std::vector<int> nearby;
  Input.Tree.Find(Input.Tree.Round(Widened(BoundsOf(face), delta)), nearby);
  const Plane plane = PlaneOf(face);
  for (const int item : nearby)
  {
    const InputTriangleId t(item);
    const auto [a, b, c] = Input.Triangles[t];
    if (Input.Sheets[t] == sheet && std::min({ Sizing[a], Sizing[b], Sizing[c] }) < least)
    {
      const auto [low, high] = plane.HeightsOf(Input.CornersOf(t));
      const double margin =
        isOnWall ? delta : std::min(delta, std::max(-low, high) + 1e-6 * binding);
      const Polygon part = PartOver(Input.CornersOf(t), face, delta, margin);
      for (int i = 0; i < part.Size; ++i)
      {
        least = std::min(least, SizeAt(t, WeightsOf(part.Points[i]).cwiseMax(0)));
      }
    }
  }
  return static_cast<float>(least < binding ? least * (1 - 1e-7) : Infinity);
}

} // namespace boundedremesh
