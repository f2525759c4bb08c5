// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Thickness.h"
#include "Base/DisjointSets.h"

#include <map>

namespace boundedremesh
{

namespace
{

// The tolerance as a share of the thickness. Two sheets need only keep clear of each other, since
// their errors average out. A rod needs about five sides to keep its volume, and a grain, which is
// round every way, some twenty points.
constexpr double SheetShare = 1.0 / 4;
constexpr double RodShare = 1.0 / 18;
constexpr double GrainShare = 1.0 / 24;

// In δ. Anything thinner than `Thinnest` gives way. Two parts that close are treated as if they
// were that far apart. A hair, a foil, and sheets that as good as touch cannot be saved by a modest
// number of points.
constexpr double Thinnest = 0.07;
constexpr double Touching = 0.01;
constexpr double LostTolerance = 0.5;

/// In δ: a thin area that is shorter than this is a blemish, unless it is a pin or a bore of this
/// many times its thickness.
constexpr double Blemish = 10;
constexpr double PinAspect = 3;

/// How fast the tolerance grows with the distance from a thin place.
constexpr double Grading = 0.25;

/// Sheets that close in faster than `Parallel` are on their way to a knife edge or a crossing. They
/// count as being as far apart as they will be `TaperLength` δ farther out.
constexpr double Parallel = 0.1;
constexpr double TaperLength = 12;

/// The cosine of the widest angle at which two sheets still lie across from each other.
constexpr double Across = 0.8;

struct Thinness
{
  double Thickness = Infinity;
  double Wanted = Infinity;  ///< the tolerance that would keep the shape
  double Granted = Infinity; ///< the same, with the floor

  bool IsRod = false;
};

/// Looks along `normal` for the surface opposite. Rays at 60 degrees to it tell a sheet, which they
/// meet at twice the thickness, from a rod or a grain, which some or all meet at half of it.
Thinness LookAcross(const Reference& reference, const SurfaceProbe& probe, const Vec3& normal)
{
  const Shape& input = reference.Input;
  const double delta = reference.Tolerance.Global();
  double thickness = delta / GrainShare;
  const InputTriangleId opposite =
    input.FirstHit(probe.Position, probe.TriangleId, normal, thickness);
  if (opposite == None)
  {
    return {};
  }
  constexpr int rays = 6;
  constexpr double sine = 0.8660254037844386;
  constexpr std::array<double, rays> cosines = { 1, 0.5, -0.5, -1, -0.5, 0.5 };
  constexpr std::array<double, rays> sines = { 0, sine, sine, 0, -sine, -sine };
  const Vec3 u = normal.unitOrthogonal();
  const Vec3 v = normal.cross(u);
  double shortest = Infinity;
  double longest = 0;
  for (int ray = 0; ray < rays; ++ray)
  {
    double reach = 2.5 * thickness;
    const Vec3 direction = normal / 2 + sine * (cosines[ray] * u + sines[ray] * v);
    const bool hits = input.FirstHit(probe.Position, probe.TriangleId, direction, reach) != None;
    longest = hits ? std::max(longest, reach) : Infinity;
    shortest = std::min(shortest, reach);
  }
  // The wall beside an ordinary edge is near too, but neither lies across nor closes in.
  const Vec3 facing = input.NormalOf(opposite);
  if (longest == Infinity && std::abs(facing.dot(normal)) < Across)
  {
    return {};
  }

  double share = longest < Infinity
    ? std::clamp(2 * RodShare * shortest / thickness, RodShare, SheetShare)
    : SheetShare;
  share = longest < 0.8 * thickness ? GrainShare : share;
  const bool isRod = share < SheetShare / 2;
  const double taper =
    isRod ? 0 : TaperLength * delta * std::max(0.0, facing.cross(normal).norm() - Parallel);
  if (thickness + taper >= Thinnest * delta)
  {
    return { thickness, share * thickness, share * (thickness + taper), isRod };
  }
  const bool areApart = thickness > Touching * delta &&
    reference.Parts.PartOf[opposite] != reference.Parts.PartOf[probe.TriangleId];
  return { thickness, share * thickness, delta * (areApart ? SheetShare * Thinnest : LostTolerance),
    isRod };
}

/// At most the distance between the parts of the surface that two probes stand for.
double Separation(const Shape& input, const SurfaceProbe& a, const SurfaceProbe& b)
{
  const auto beside = [&](const SurfaceProbe& large, const SurfaceProbe& other)
  {
    return std::sqrt(input.FootOn(other.Position, large.TriangleId).SquaredDistance) - other.Radius;
  };
  const double apart = (a.Position - b.Position).norm() - a.Radius - b.Radius;
  return std::max({ apart, a.Step > 0 || b.Radius < a.Radius / 2 ? beside(a, b) : 0,
    b.Step > 0 || a.Radius < b.Radius / 2 ? beside(b, a) : 0 });
}

/// The space within `margin` of the surface that a probe stands for.
Box Around(const SurfaceProbe& probe, double margin)
{
  return { probe.Position.array() - (probe.Radius + margin),
    probe.Position.array() + (probe.Radius + margin) };
}

/// Forgets the thin places that are no more than a pleat or a bump on a larger part. Scans are full
/// of them.
void IgnoreBlemishes(const Reference& reference, const std::vector<SurfaceProbe>& probes,
  std::vector<Thinness>& found, Workers& workers)
{
  const double delta = reference.Tolerance.Global();
  const auto isThin = [&](int i) { return found[i].Granted < delta; };
  BoxTree thin;
  thin.Build(
    reference.Input.Bounds.center(), Count(probes),
    [&](int i) { return isThin(i) ? Around(probes[i], 0) : Box(); }, workers);
  DisjointSets areas(Count(probes));
  std::vector<int> near;
  for (const int i : IdRange<int>{ Count(probes) })
  {
    near.clear();
    if (isThin(i))
    {
      thin.Find(thin.Round(Around(probes[i], 0)), near);
    }
    for (const int j : near)
    {
      if (areas.Find(i) != areas.Find(j) && Separation(reference.Input, probes[i], probes[j]) <= 0)
      {
        areas.Unite(i, j);
      }
    }
  }
  std::map<int, Box> extents;
  std::map<int, double> thinnestRods;
  for (const int i : IdRange<int>{ Count(probes) })
  {
    if (isThin(i))
    {
      extents[areas.Find(i)].extend(probes[i].Position);
      double& rod = thinnestRods.try_emplace(areas.Find(i), Infinity).first->second;
      rod = found[i].IsRod ? std::min(rod, found[i].Thickness) : rod;
    }
  }
  for (const int i : IdRange<int>{ Count(probes) })
  {
    const Box& part = reference.Parts.Bounds[reference.Parts.PartOf[probes[i].TriangleId]];
    if (isThin(i) && DiagonalOf(part) > 3 * Blemish * delta &&
      DiagonalOf(extents[areas.Find(i)]) <
        std::min(Blemish * delta, std::max(2 * delta, PinAspect * thinnestRods[areas.Find(i)])))
    {
      found[i] = {};
    }
  }
}

} // namespace

std::vector<double> ToleranceForThinParts(
  Reference& reference, const std::vector<SurfaceProbe>& probes, Workers& workers)
{
  const Shape& input = reference.Input;
  const double delta = reference.Tolerance.Global();

  std::vector<Thinness> found(probes.size());
  workers.ForSmall(Count(probes),
    [&](int i)
    {
      const Vec3 normal = input.NormalOf(probes[i].TriangleId);
      for (int side = 0; side < 2 && !normal.isZero(); ++side)
      {
        const Thinness seen = LookAcross(reference, probes[i], side == 0 ? normal : Vec3(-normal));
        found[i] = seen.Granted < std::min(found[i].Granted, delta) ? seen : found[i];
      }
    });
  std::vector<double> graded(probes.size(), delta);
  if (std::none_of(
        found.begin(), found.end(), [&](const Thinness& t) { return t.Granted < delta; }))
  {
    return graded;
  }
  IgnoreBlemishes(reference, probes, found, workers);
  for (const int i : IdRange<int>{ Count(probes) })
  {
    if (found[i].Granted < delta)
    {
      reference.ThinPlaces.push_back({ probes[i].Position, found[i].Wanted,
        found[i].IsRod && found[i].Granted > found[i].Wanted });
    }
  }

  // A thin sheet speaks for the surface opposite too, whose own probes may be far apart.
  const auto spread = [&](int i)
  { return found[i].IsRod ? 0 : std::min(found[i].Thickness, found[i].Granted / SheetShare); };
  BoxTree thin;
  thin.Build(
    input.Bounds.center(), Count(probes),
    [&](int i)
    {
      return found[i].Granted < delta
        ? Around(probes[i], spread(i) + (delta - found[i].Granted) / Grading)
        : Box();
    },
    workers);
  workers.ForSmall(Count(probes),
    [&](int i)
    {
      std::vector<int> near;
      thin.Find(thin.Round(Around(probes[i], 0)), near);
      graded[i] = std::min(found[i].Granted, delta);
      for (const int j : near)
      {
        if (found[j].Granted < graded[i])
        {
          const double distance =
            std::max(0.0, Separation(input, probes[i], probes[j]) - spread(j));
          graded[i] = std::min(graded[i], found[j].Granted + Grading * distance);
        }
      }
    });

  return graded;
}

} // namespace boundedremesh
