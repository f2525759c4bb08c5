// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Enclosures.h"

#include "Geometry/Hashes.h"
#include "Geometry/Predicates.h"

namespace boundedremesh::preparation
{
namespace
{

/// Each face counts as turned a little toward its back, which parts solids that touch, whatever
/// rounding has done to them.
void SortByAngle(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles,
  const Edge& edge, std::vector<int>& ring)
{
  constexpr double bias = 1e-3;
  const Vec3 along = (points[edge[1]] - points[edge[0]]).normalized();
  const Vec3 u = along.squaredNorm() > 0 ? along.unitOrthogonal() : Vec3::UnitX();
  const Vec3 v = along.cross(u);
  std::vector<std::pair<double, int>> angles;
  for (const int side : ring)
  {
    const Vec3 wing = points[cleanup::Apex(triangles, side)] - points[edge[0]];
    const double turn = cleanup::Tail(triangles, side) == edge[0] ? -bias : bias;
    angles.emplace_back(
      ArcTangent(wing.dot(v) + turn * wing.dot(u), wing.dot(u) - turn * wing.dot(v)), side);
  }
  std::sort(angles.begin(), angles.end());
  std::transform(angles.begin(), angles.end(), ring.begin(), [](auto& a) { return a.second; });
}

} // namespace

DisjointSets JoinFlanks(
  const std::vector<Triangle>& triangles, const cleanup::SideRings& rings, const RingSorter& sort)
{
  DisjointSets flanks(2 * Count(triangles));
  rings.ForEachRing(
    [&](std::vector<int>& ring)
    {
      const Edge edge = EndsOf(triangles[ring[0] / 3], ring[0] % 3);
      if (ring.size() > 2)
      {
        sort(edge, ring);
      }
      const auto leading = [&](int side)
      { return cleanup::Tail(triangles, side) == edge[0] ? FrontOf(side / 3) : BackOf(side / 3); };
      for (std::size_t i = 0; i < ring.size(); ++i)
      {
        flanks.Unite(leading(ring[i]), leading(ring[(i + 1) % ring.size()]) ^ 1);
      }
    });
  return flanks;
}

DisjointSets JoinFaces(const cleanup::SideRings& rings)
{
  DisjointSets faces(rings.Size() / 3);
  for (const int side : IdRange<int>{ rings.Size() })
  {
    faces.Unite(rings.After(side) / 3, side / 3);
  }
  return faces;
}

std::vector<Enclosure> FindEnclosures(const std::vector<Vec3>& points,
  const std::vector<Triangle>& triangles, const cleanup::SideRings& rings)
{
  DisjointSets flanks = JoinFlanks(triangles, rings,
    [&](const Edge& edge, std::vector<int>& ring) { SortByAngle(points, triangles, edge, ring); });
  std::vector<Enclosure> found;
  std::vector<int> numbers(2 * triangles.size(), None);
  for (const int flank : IdRange<int>{ Count(numbers) })
  {
    const int set = flanks.Find(flank);
    if (set == flanks.Find(flank ^ 1))
    {
      continue;
    }
    if (numbers[set] == None)
    {
      numbers[set] = Count(found);
      found.emplace_back();
    }
    Enclosure& enclosure = found[numbers[set]];
    enclosure.Flanks.push_back(flank);
    const Corners corners = CornersIn(points, triangles[flank / 2]);
    const Vec3& origin = points[triangles[enclosure.Flanks[0] / 2][0]];
    const Vec3 normal = AreaNormal(corners);
    enclosure.Volume += (IsBack(flank) ? 1 : -1) * normal.dot(corners[0] - origin) / 6;
    enclosure.Area += normal.norm() / 2;
    enclosure.Bounds.extend(BoundsOf(corners));
  }
  // The outside of each piece has a negative volume.
  found.erase(
    std::remove_if(found.begin(), found.end(), [](const Enclosure& e) { return !(e.Volume > 0); }),
    found.end());
  return found;
}

EnclosureLocator::EnclosureLocator(const std::vector<Vec3>& points,
  const std::vector<Triangle>& triangles, const std::vector<Enclosure>& enclosures,
  Workers& workers)
  : Points(points)
  , Triangles(triangles)
  , Index(points, triangles, workers)
  , EnclosureOf(2 * triangles.size(), None)
{
  for (int i = 0; i < Count(enclosures); ++i)
  {
    for (const int flank : enclosures[i].Flanks)
    {
      EnclosureOf[flank] = i;
    }
  }
}

std::vector<int> EnclosureLocator::Around(const Vec3& point) const
{
  const Vec3 far = point + 2 * DiagonalOf(Index.Bounds()) * SkewDirection(0);
  std::map<int, int> windings;
  for (const int face : Index.Along(point, far))
  {
    const Corners corners = CornersIn(Points, Triangles[face]);
    if (SegmentMeetsTriangle(point, far, corners))
    {
      const int outward = Orientation(corners[0], corners[1], corners[2], far);
      windings[EnclosureOf[BackOf(face)]] += outward;
      windings[EnclosureOf[FrontOf(face)]] -= outward;
    }
  }
  std::vector<int> around;
  for (const auto& [enclosure, winding] : windings)
  {
    around.insert(around.end(), enclosure != None && winding != 0 ? 1 : 0, enclosure);
  }
  return around;
}

Vec3 SkewDirection(int attempt)
{
  const auto share = [&](int axis)
  { return 0x1p-53 * static_cast<double>(Scramble(3 * attempt + axis) >> 11); };
  return Vec3(0.1 + share(0), 2 * share(1) - 1, 2 * share(2) - 1).normalized();
}

} // namespace boundedremesh::preparation
