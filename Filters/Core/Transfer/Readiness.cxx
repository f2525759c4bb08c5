// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Readiness.h"

#include "Base/Text.h"
#include "Geometry/Meetings.h"
#include "Geometry/Predicates.h"
#include "Preparation/Enclosures.h"

namespace boundedremesh
{
namespace
{

Vec3 MiddleOfSide(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles, int side)
{
  return (points[cleanup::Tail(triangles, side)] + points[cleanup::Head(triangles, side)]) / 2;
}

} // namespace

void Flaws::Include(const Flaws& other)
{
  OpenEdges += other.OpenEdges;
  NonManifoldEdges += other.NonManifoldEdges;
  CrossingPairs += other.CrossingPairs;
  CrossingAt = CrossingAt ? CrossingAt : other.CrossingAt;
  OpenAt = OpenAt ? OpenAt : other.OpenAt;
}

Flaws FindFlaws(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles, int begin,
  int end, Workers& workers)
{
  const auto isOwn = [&](int face) { return face >= begin && face < end; };
  Flaws flaws;
  cleanup::SideRings(triangles, Count(points))
    .ForEachRing(
      [&](const std::vector<int>& ring)
      {
        if (ring.size() != 2 && isOwn(ring[0] / 3))
        {
          ++(ring.size() == 1 ? flaws.OpenEdges : flaws.NonManifoldEdges);
          flaws.OpenAt = ring.size() == 1 ? MiddleOfSide(points, triangles, ring[0]) : flaws.OpenAt;
        }
      });
  const auto cornersOf = [&](int face) { return CornersIn(points, triangles[face]); };
  const std::vector<Edge> pairs =
    TriangleIndex(points, triangles, workers)
      .Pairs(
        isOwn,
        [&](int a, int b) { return b >= begin && TrianglesCross(cornersOf(a), cornersOf(b)); },
        workers);
  flaws.CrossingPairs = Count(pairs);
  if (!pairs.empty())
  {
    const Corners first = cornersOf(pairs[0][0]);
    std::vector<Corners> meeting;
    AddMeeting(first, cornersOf(pairs[0][1]), 1e-6, meeting);
    flaws.CrossingAt = Centroid(meeting.empty() ? first : meeting[0]);
  }
  return flaws;
}

std::vector<int> FindComponents(int points, const std::vector<Triangle>& triangles)
{
  DisjointSets sets(points);
  for (const int t : IdRange<int>{ Count(triangles) })
  {
    sets.Unite(triangles[t][0], triangles[t][1]);
    sets.Unite(triangles[t][0], triangles[t][2]);
  }
  std::vector<int> components(triangles.size());
  std::transform(triangles.begin(), triangles.end(), components.begin(),
    [&](const Triangle& t) { return sets.Find(t[0]); });
  return components;
}

std::optional<Vec3> FindLooseSheet(const std::vector<Vec3>& points,
  const std::vector<Triangle>& triangles, const std::vector<int>& components, Workers& workers)
{
  const cleanup::SideRings rings(triangles, Count(points));
  const std::vector<preparation::Enclosure> spaces =
    preparation::FindEnclosures(points, triangles, rings);
  std::vector<bool> isHeld(points.size(), false);
  for (const preparation::Enclosure& space : spaces)
  {
    isHeld[components[space.Flanks[0] / 2]] = true;
  }
  std::optional<preparation::EnclosureLocator> locator;
  for (const int side : rings.OpenSides())
  {
    if (isHeld[components[side / 3]])
    {
      continue;
    }
    const Vec3 place = MiddleOfSide(points, triangles, side);
    if (spaces.empty() ||
      (locator ? *locator : locator.emplace(points, triangles, spaces, workers))
        .Around(place)
        .empty())
    {
      return place;
    }
    isHeld[components[side / 3]] = true;
  }
  return std::nullopt;
}

MeshReadiness JudgeReadiness(const Flaws& flaws, std::int64_t components, bool isSure, double scale)
{
  const auto near = [&](const Vec3& p)
  { return Text(" near (", p[0] / scale, ", ", p[1] / scale, ", ", p[2] / scale, ")"); };
  std::string reasons;
  if (flaws.CrossingAt)
  {
    reasons = Text(" Faces cross in ", flaws.CrossingPairs, " pairs, as", near(*flaws.CrossingAt),
      "; set PartMode to Conforming or Union.");
  }
  if (flaws.OpenAt)
  {
    reasons += Text(" It has ", flaws.OpenEdges, " open edges, as", near(*flaws.OpenAt),
      "; if that is a crack, raise WeldTolerance.");
  }
  reasons = components == 0 ? " It has no faces." : reasons;
  const char* verdict = reasons.empty()
    ? "Ready for a volume mesher."
    : (isSure || flaws.CrossingAt ? "Not ready for a volume mesher."
                                  : "Perhaps not ready for a volume mesher.");
  return { flaws.OpenEdges, flaws.NonManifoldEdges, components, flaws.CrossingPairs,
    reasons.empty(), verdict + reasons };
}

} // namespace boundedremesh
