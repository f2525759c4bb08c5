// SPDX-License-Identifier: BSD-3-Clause
#include "Sizing/SizeField.h"

#include <algorithm>

namespace boundedremesh
{

namespace
{

/// It leaves a few points for repairs.
std::int64_t MostToAimFor(std::int64_t limit)
{
  return limit - limit / 40;
}

} // namespace

double SteepestGrading(double sine)
{
  return 0.34 * std::sqrt(1 / Square(std::clamp(sine, 0.1, 0.7)) - 1);
}

double SizeOf(const Mesh& mesh, VertexId a, VertexId b)
{
  double size = Infinity;
  mesh.ForEachOnEdge(a, b,
    [&](FaceId face) { size = std::min(size, SizeBetween(mesh[a], mesh[b], mesh[face].Size)); });
  return size;
}

SizeField::SizeField(
  const Reference& reference, const Mesh& mesh, const Options& options, Workers& workers)
  : Input(reference)
  , MostPoints(options.MaximumNumberOfPoints)
  , Points(MostPoints > 0 && options.TargetNumberOfPoints > MostToAimFor(MostPoints)
        ? MostToAimFor(MostPoints)
        : options.TargetNumberOfPoints)
  , Target(reference.TargetLength)
{
  // Limits on length give way only at the floor under the angles. Targets give way to θ.
  const double sine = SineOf(Radians(options.MinimumAngle));
  Descent = SteepestGrading(reference.HasSizes() ? std::min(sine, reference.SmallestSine) : sine);
  const auto isFixed = [&](int segment) { return reference.IsFixed(segment); };
  std::vector<FixedEdge> edges;
  for (const FaceId id : IdRange<FaceId>{ IsAsked() ? Count(mesh.FaceTable()) : 0 })
  {
    const Face& face = mesh[id];
    for (int side = 0; side < 3 && mesh.HasFace(id); ++side)
    {
      const auto [a, b] = EndsOf(face.Vertices, side);
      if (isFixed(face.Segments[side]) &&
        mesh.Length(a, b) > Wanted(mesh[a], mesh[b], face.Size) / ShareOfLimit &&
        !std::all_of(face.Segments.begin(), face.Segments.end(), isFixed))
      {
        edges.push_back({ mesh.Position(a), mesh.Position(b), ShareOfLimit * mesh.Length(a, b),
          reference.Parts.PartOf[face.Foot] });
      }
    }
  }
  FixedEdges = std::move(edges);
  Tree.Build(
    reference.Input.Bounds.center(), Count(FixedEdges),
    [this](int i)
    {
      const FixedEdge& edge = FixedEdges[i];
      return Widened(Box(edge.From).extend(edge.To), edge.Floor / Descent);
    },
    workers);
}

double SizeField::FloorAt(const Vec3& place, int part) const
{
  constexpr double inside = 1e-20;
  double floor = 0;
  const auto visit = [&](int i)
  {
    const auto& [from, to, highest, ownPart] = FixedEdges[i];
    const double distance = (from + ClosestOnSegment(place, from, to) * (to - from) - place).norm();
    floor = ownPart == part ? std::max(floor, highest - Descent * distance) : floor;
    return inside;
  };
  Tree.Search(place, inside, std::cref(visit));
  return floor;
}

SizeField::Survey SizeField::TakeSurvey(const Mesh& mesh) const
{
  double sides = 0;
  double sum = 0;
  double uneven = 0;
  for (const FaceId face : mesh.FaceIds())
  {
    for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
    {
      const auto [a, b] = EndsOf(mesh[face].Vertices, side);
      const double ratio = mesh.Length(a, b) / Wanted(mesh[a], mesh[b], mesh[face].Size);
      if (ratio > Short && !(mesh[a].Held.Fixed && mesh[b].Held.Fixed))
      {
        ++sides;
        sum += std::min(ratio, 1 / Short);
        uneven += ratio < EvenFrom || ratio > EvenTo ? 1 : 0;
      }
    }
  }
  return sides > 0 ? Survey{ sum / sides, sides / 6, uneven / sides } : Survey();
}

std::vector<bool> SizeField::FindSettled(const Mesh& mesh) const
{
  std::vector<bool> isSettled(mesh.VertexTable().size(), IsAsked());
  std::vector<float> surplus(IsAsked() ? isSettled.size() : 0, 0);
  for (const FaceId face : IdRange<FaceId>{ IsAsked() ? Count(mesh.FaceTable()) : 0 })
  {
    for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
    {
      const auto [a, b] = EndsOf(mesh[face].Vertices, side);
      const double ratio = mesh.Length(a, b) / Wanted(mesh[a], mesh[b], mesh[face].Size);
      surplus[a] += static_cast<float>(ratio - 0.8);
      if (ratio < Short)
      {
        isSettled[a] = isSettled[b] = false;
      }
    }
  }
  for (int vertex = 0; vertex < Count(surplus); ++vertex)
  {
    isSettled[vertex] = isSettled[vertex] && surplus[vertex] > 0;
  }
  return isSettled;
}

std::int64_t SizeField::FitTo(const Mesh& mesh, const Survey& survey)
{
  const int now = mesh.VertexCount();
  if (Points == 0)
  {
    const std::int64_t count = now + std::llround(survey.Points * (Square(survey.MeanRatio) - 1));
    if (MostPoints == 0 || count <= MostPoints)
    {
      return count;
    }
    Points = MostToAimFor(MostPoints);
  }
  // Only the points that the field sets follow it.
  const double following = std::max(survey.Points, now / 4.0);
  const double factor = survey.MeanRatio *
    std::sqrt(following / std::max(following / 2, following + static_cast<double>(Points - now)));
  Target *= factor;
  Stretch *= factor;
  return Points;
}

void SizeField::YieldToPointLimit(double stretch)
{
  Stretch = stretch;
  Points = Points > 0 ? Points : MostToAimFor(MostPoints);
}

} // namespace boundedremesh
