// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Thickness.h"

#include "Reference/Probes.h"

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

// In δ: the thickness under which a part starts to give way, and the gap under which two parts
// start to count as touching.
constexpr double Thinnest = 0.1;
constexpr double Touching = 0.02;

/// In δ: the radius of the surface that a probe stands for.
constexpr double ProbeSpacing = 2;

/// How fast the tolerance grows with the distance from a thin place.
constexpr double ToleranceGrading = 0.25;

/// What a probe sees of the surface opposite.
struct Thinness
{
  InputTriangleId Opposite = None;
  bool SeesBack = false; ///< of that triangle
  double Thickness = Infinity;
  double Share = SheetShare;
  double Granted = Infinity; ///< the tolerance
};

/// The tolerance for a thickness. A hair or a foil cannot be saved by a modest number of points, so
/// under `least` it rises again, steeply but without a jump.
double ToleranceFor(const Thinness& seen, double least, double delta)
{
  const double shortfall = std::max(1.0, least * delta / (seen.Thickness + 1e-30));
  const double thickness = std::max(seen.Thickness, Thinnest * delta * Square(Square(shortfall)));
  return std::min(seen.Share * thickness, std::max(delta / 2, seen.Share * seen.Thickness));
}

/// Whether a thin layer opens into something thick within about δ of its `middle`, in a direction.
bool OpensUp(
  const Reference& reference, const Vec3& middle, const Vec3& direction, double thickness)
{
  const double delta = reference.Tolerance.Global();
  double reach = 1.2 * delta;
  Foot near;
  near.SquaredDistance = Square(thickness + delta / 10);
  return thickness < delta && reference.Input.FirstHit(middle, None, direction, reach) == None &&
    reference.Input.Nearest(middle + reach * direction, None, near).TriangleId == None;
}

/// Looks along `normal` for the surface opposite, and then along rays at 60 degrees to it. In a
/// sheet those end at twice the thickness; in a rod some, and in a grain all, at half of it.
Thinness LookAcross(const Reference& reference, const SurfaceProbe& probe, const Vec3& normal)
{
  const Shape& input = reference.Input;
  const double delta = reference.Tolerance.Global();
  Thinness seen;
  seen.Thickness = delta / GrainShare;
  seen.Opposite = input.FirstHit(probe.Position, probe.TriangleId, normal, seen.Thickness);
  if (seen.Opposite == None)
  {
    return {};
  }
  constexpr double sine = 0.8660254037844386;
  constexpr std::array<std::array<double, 2>, 6> turns = { { { 1, 0 }, { -1, 0 }, { 0.5, sine },
    { -0.5, -sine }, { -0.5, sine }, { 0.5, -sine } } };
  const Vec3 u = normal.unitOrthogonal();
  const Vec3 v = normal.cross(u);
  const double open = 3 * seen.Thickness + reference.InputRounding;
  double shortest = Infinity;
  double longest = 0;
  for (const auto& [x, y] : turns)
  {
    double length = open;
    input.FirstHit(probe.Position, probe.TriangleId, normal / 2 + sine * (x * u + y * v), length);
    // A ray that gets out shows a mere ridge, groove or taper on something thick. One that ends at
    // once shows the wall beside an ordinary edge.
    if (length == open || length < seen.Thickness / 5)
    {
      return {};
    }
    shortest = std::min(shortest, length / (seen.Thickness + 1e-30));
    longest = std::max(longest, length / (seen.Thickness + 1e-30));
  }
  seen.Share =
    longest < 0.8 ? GrainShare : std::clamp(2 * RodShare * shortest, RodShare, SheetShare);
  seen.SeesBack = input.NormalOf(seen.Opposite).dot(normal) > 0;
  const bool areApart =
    reference.Parts.PartOf[seen.Opposite] != reference.Parts.PartOf[probe.TriangleId];
  seen.Granted = ToleranceFor(seen, areApart ? Touching : Thinnest, delta);
  const auto opensUp = [&](const std::array<double, 2>& turn)
  {
    return OpensUp(reference, probe.Position + seen.Thickness / 2 * normal,
      turn[0] * u + turn[1] * v, seen.Thickness);
  };
  return seen.Granted < delta && std::none_of(turns.begin(), turns.end(), opensUp) ? seen
                                                                                   : Thinness();
}

/// Per probe, what it sees on its thinner side. A part that is seen from before and from behind by
/// another crosses that, and no gap between the two is at stake.
std::vector<Thinness> LookBothWays(
  const Reference& reference, const std::vector<SurfaceProbe>& probes, Workers& workers)
{
  std::vector<std::array<Thinness, 2>> views(probes.size());
  workers.ForSmall(Count(probes),
    [&](int i)
    {
      if (const Vec3 normal = reference.Input.NormalOf(probes[i].TriangleId); !normal.isZero())
      {
        views[i] = { LookAcross(reference, probes[i], normal),
          LookAcross(reference, probes[i], -normal) };
      }
    });
  const auto partsOf = [&](int i, const Thinness& seen)
  {
    return Edge{ reference.Parts.PartOf[probes[i].TriangleId],
      reference.Parts.PartOf[seen.Opposite] };
  };
  // Per pair of parts, a bit for each side of the second that the first sees where it is nearest.
  std::map<Edge, unsigned> sides;
  for (const int i : IdRange<int>{ Count(probes) })
  {
    if (views[i][1].Thickness < views[i][0].Thickness)
    {
      std::swap(views[i][0], views[i][1]);
    }
    if (const Thinness& seen = views[i][0];
        seen.Opposite != None && seen.Thickness > reference.InputRounding)
    {
      sides[partsOf(i, seen)] |= seen.SeesBack ? 2 : 1;
    }
  }
  std::vector<Thinness> found(probes.size());
  for (const int i : IdRange<int>{ Count(probes) })
  {
    for (const Thinness& seen : views[i])
    {
      if (seen.Granted < found[i].Granted)
      {
        const Edge parts = partsOf(i, seen);
        found[i] = parts[0] != parts[1] && sides[parts] == 3 ? found[i] : seen;
      }
    }
  }
  return found;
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

/// A tree of the thin places, each with the surface as far round it as it lowers the tolerance.
class ThinPlaces
{
public:
  ThinPlaces(const Reference& reference, const std::vector<SurfaceProbe>& probes, Workers& workers)
    : Input(reference)
    , Probes(probes)
    , Delta(reference.Tolerance.Global())
    , Found(LookBothWays(reference, probes, workers))
  {
    Tree.Build(
      reference.Input.Bounds.center(), Count(probes),
      [&](int i)
      {
        return Found[i].Granted < Delta
          ? Around(probes[i], Depth(i) + (Delta - Found[i].Granted) / ToleranceGrading)
          : Box();
      },
      workers);
    std::vector<std::uint8_t> isBlemish(probes.size());
    workers.ForSmall(Count(probes),
      [&](int i) { isBlemish[i] = Found[i].Granted < Delta && IsBlemish(i) ? 1 : 0; });
    for (const int i : IdRange<int>{ Count(probes) })
    {
      Found[i] = isBlemish[i] != 0 ? Thinness() : Found[i];
    }
  }

  const Thinness& SeenBy(int i) const { return Found[i]; }

  /// The tolerance at a probe, which the thin places near it lower too.
  double GradedAt(int i) const
  {
    double tolerance = std::min(Found[i].Granted, Delta);
    for (const int j : Near(i))
    {
      if (Found[j].Granted < tolerance)
      {
        const double distance =
          std::max(0.0, Separation(Input.Input, Probes[i], Probes[j]) - Depth(j));
        tolerance = std::min(tolerance, Found[j].Granted + ToleranceGrading * distance);
      }
    }
    return tolerance;
  }

private:
  /// A thin sheet speaks for the surface opposite too, whose own probes may be far apart.
  double Depth(int i) const { return Found[i].Share < SheetShare / 2 ? 0 : Found[i].Thickness; }

  std::vector<int> Near(int i) const
  {
    std::vector<int> near;
    Tree.Find(Tree.Round(Around(Probes[i], 0)), near);
    return near;
  }

  /// Whether a thin place is no more than a pleat or a bump on a much larger part. Scans are full
  /// of them.
  bool IsBlemish(int i) const
  {
    const double extent = ProbeSpacing * Delta;
    const auto carriesOn = [&](int j)
    {
      return (Probes[j].Position - Probes[i].Position).norm() > extent &&
        Found[j].Granted < Delta && Separation(Input.Input, Probes[i], Probes[j]) <= 0;
    };
    if (DiagonalOf(Input.Parts.Bounds[Input.Parts.PartOf[Probes[i].TriangleId]]) <
      Delta / GrainShare)
    {
      return false;
    }
    const std::vector<int> near = Near(i);
    return std::none_of(near.begin(), near.end(), carriesOn);
  }

  const Reference& Input;
  const std::vector<SurfaceProbe>& Probes;
  double Delta;
  std::vector<Thinness> Found;
  BoxTree Tree;
};

} // namespace

void PreserveThinParts(Reference& reference, Workers& workers)
{
  const double delta = reference.Tolerance.Global();
  ProbeLayout layout(reference.Input, ProbeSpacing * delta);
  const ThinPlaces thin(reference, layout.Probes, workers);
  std::vector<double> graded(layout.Probes.size());
  workers.ForSmall(Count(graded), [&](int i) { graded[i] = thin.GradedAt(i); });
  for (const int i : IdRange<int>{ Count(graded) })
  {
    const SurfaceProbe& probe = layout.Probes[i];
    double& value = layout.Profiles[probe.ProfileId].Values[probe.Step];
    value = std::min(value, graded[i]);
    if (const Thinness& seen = thin.SeenBy(i); seen.Granted < delta)
    {
      reference.ThinPlaces.push_back(
        { probe.TriangleId, probe.Position, seen.Share * seen.Thickness });
    }
  }
  for (int& id : layout.ProfileIds)
  {
    const std::vector<double>& values = layout.Profiles[id].Values;
    id = *std::min_element(values.begin(), values.end()) < delta ? id : None;
  }
  if (!reference.ThinPlaces.empty())
  {
    reference.Tolerance.Prefer(std::move(layout.Profiles), std::move(layout.ProfileIds));
  }
}

} // namespace boundedremesh
