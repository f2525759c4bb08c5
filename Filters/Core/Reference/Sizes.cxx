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

/// Whether the limit on a triangle may be under `size` at a place that lies under a face.
bool MayBeUnder(const Reference& reference, InputTriangleId t, const Corners& face,
  const Plane& plane, double size)
{
  const Vec3 sizes(reference.SizeAt(t, Vec3::UnitX()), reference.SizeAt(t, Vec3::UnitY()),
    reference.SizeAt(t, Vec3::UnitZ()));
  if (sizes.minCoeff() >= size)
  {
    return false;
  }
  // The linear blend of the corners' limits is nowhere above the limit itself.
  const Corners corners = reference.Input.CornersOf(t);
  const auto isAbove = [&](const Vec3& point)
  {
    const Vec3 weights = ScaledWeights(point, corners);
    return weights.dot(sizes) > size * weights.sum();
  };
  const auto [low, high] = plane.HeightsOf(corners);
  const bool isFlush = std::max(-low, high) < 1e-9 * size;
  return !(isFlush && sizes.allFinite() && std::all_of(face.begin(), face.end(), isAbove));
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
  for (const double size : surface.FaceSizes)
  {
    reference.FaceSizes.push_back(scaled(size));
  }
  reference.TargetLength = scaled(request.TargetLength);
  if (reference.HasSizes() || request.TargetLength > 0)
  {
    SurveySizes(reference, request);
  }
}

double Reference::SizeAt(InputTriangleId triangle, const Vec3& weights) const
{
  const double longest =
    FaceSizes.empty() ? LongestEdge : std::min(LongestEdge, FaceSizes[triangle]);
  if (Sizing.empty())
  {
    return longest;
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
  return total > 0 ? std::min(size / total, longest) : longest;
}

double Reference::AskedLengthOn(InputTriangleId triangle) const
{
  return std::min(
    TargetLength, std::max(1.0, Shortage) * SizeAt(triangle, Vec3::Constant(1.0 / 3)));
}

double Reference::ResolutionAt(InputTriangleId triangle, const Vec3& point) const
{
  constexpr double shareOfEdge = 0.08;
  return std::min(ToleranceAt(triangle, point), shareOfEdge * AskedLengthOn(triangle));
}

// An input point can be beside the face that is nearest to it: by its height at most, or by the
// tolerance where a wall has drawn back.
float Reference::SizeUnder(const Corners& face, int sheet, bool isOnWall) const
{
  const double delta = Tolerance.Global();
  constexpr double rounding = 1e-6;
  const double binding = 1.2 * std::sqrt(SquaredSides(face).maxCoeff());
  double least = binding;
  std::vector<int> nearby;
  Input.Tree.Find(Input.Tree.Round(Widened(BoundsOf(face), delta)), nearby);
  const Plane plane = PlaneOf(face);
  for (const int item : nearby)
  {
    const InputTriangleId t(item);
    if (Input.Sheets[t] == sheet && MayBeUnder(*this, t, face, plane, least * (1 - rounding)))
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
  return static_cast<float>(least < binding ? least * (1 - 2 * rounding) : Infinity);
}

} // namespace boundedremesh
