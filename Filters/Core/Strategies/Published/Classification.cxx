// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Classification.h"

#include "Mesh/Intensity.h"

namespace boundedremesh
{
namespace
{

/// Intensities this close count as equal, so that rounding makes no features on flat ground.
constexpr double IntensityRounding = 1e-6;

} // namespace

double Intensities::At(VertexId vertex)
{
  if (vertex >= Count(Known))
  {
    Known.resize(Source.Current().VertexTable().size(), { -1, 0 });
  }
  if (Known[vertex].first != Source.TimeOf(vertex))
  {
    Known[vertex] = { Source.TimeOf(vertex), IntensityAt(Source.Current(), vertex).Combined() };
  }
  return Known[vertex].second;
}

VertexKind KindByCount(int important, int all)
{
  if (important < 2)
  {
    return VertexKind::Feature;
  }
  return important - 2 <= all - important ? VertexKind::Crease : VertexKind::Smooth;
}

VertexClass Classify(Patch& patch, PatchVertexId vertex, Intensities& intensities, double zeta)
{
  const Hold hold = patch.HoldOn(vertex);
  const Intensity own = IntensityAt(patch, vertex);
  const std::vector<PatchVertexId>& ring = patch.Ring(vertex);
  int important = 0;
  std::array<std::pair<double, PatchVertexId>, 2> sharpest = { { { -1, None }, { -1, None } } };
  for (const PatchVertexId neighbor : ring)
  {
    const PatchFaceId face = patch.FaceOn(vertex, neighbor);
    const int side = SideOf(patch[face].Vertices, vertex, neighbor);
    const double turn = DihedralAngle(patch, face, side);
    const bool isEligible = hold == Hold::Free || patch[face].Segments[side] != None;
    if (isEligible && turn + 1 >= zeta * (own.Sharpness + 1) &&
      intensities.At(patch[neighbor].Id) + IntensityRounding >= zeta * own.Combined())
    {
      ++important;
      sharpest[1] = std::max(sharpest[1], { turn, neighbor });
      std::sort(sharpest.begin(), sharpest.end(), std::greater<>());
    }
  }
  return { hold == Hold::Pinned ? VertexKind::Feature : KindByCount(important, Count(ring)),
    { sharpest[0].second, sharpest[1].second } };
}

Vec3 CollapseStart(const Vec3& a, double intensityA, const Vec3& b, double intensityB, double omega)
{
  if (std::abs(intensityA - intensityB) <
    omega * std::max(intensityA, intensityB) + IntensityRounding)
  {
    return (a + b) / 2;
  }
  return intensityA > intensityB ? a : b;
}

Vec3 RelocationStart(const Patch& patch, PatchVertexId vertex, const VertexClass& type)
{
  const Vec3& position = patch.Position(vertex);
  if (type.Kind == VertexKind::Feature)
  {
    return position;
  }
  if (type.Kind == VertexKind::Crease)
  {
    const Vec3 first = patch.Position(type.Along[0]) - position;
    const Vec3 second = patch.Position(type.Along[1]) - position;
    const double lead = (first.norm() - second.norm()) / 2;
    return position + std::abs(lead) * (lead > 0 ? first : second).normalized();
  }
  Vec3 sum = Vec3::Zero();
  double total = 0;
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int)
    {
      const Corners corners = patch.CornersOf(face);
      const double area = AreaNormal(corners).norm();
      sum += area * (Centroid(corners) - position);
      total += area;
    });
  return total > 0 ? Vec3(position + sum / total) : position;
}

} // namespace boundedremesh
