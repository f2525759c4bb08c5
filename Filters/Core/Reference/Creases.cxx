// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Creases.h"

#include <utility>

namespace boundedremesh
{
namespace
{

constexpr double SharpTurn = Radians(32);
constexpr double SharpTurnBetweenFlats = Radians(15);

// In units of the resolution.
constexpr double ProbeDistance = 3;
constexpr double WideFace = 25;
constexpr double ShortestChain = 12;
constexpr double ShortestLooseChain = 50;

/// Fewer edges than this do not show that a chain is smooth.
constexpr int FewestEdges = 10;
constexpr double SmoothBend = Radians(25);

struct Candidate
{
  InputTriangleId TriangleId;
  int Side;
  double Length; ///< in units of the resolution
};

/// Whether a triangle is part of a flat face or is by itself too large to be a mere sample.
bool IsFacet(const Reference& reference, InputTriangleId t)
{
  const Corners c = reference.Input.CornersOf(t);
  return reference.Flat[t] == Flatness::Flat ||
    AreaNormal(c).squaredNorm() >
    Square(WideFace * reference.ResolutionAt(t, Centroid(c))) * SquaredSides(c).maxCoeff();
}

/// Between flat faces a lesser turn counts. If those are wide enough for edges of the length that
/// is asked for, so does any that such edges could hardly cut across.
bool IsSharp(const Reference& reference, InputTriangleId t, int side, double turn)
{
  const Shape& input = reference.Input;
  const InputTriangleId other = input.Neighbors[t][side];
  const bool isBetweenFlats =
    reference.Flat[t] == Flatness::Flat && reference.Flat[other] == Flatness::Flat;
  if (!isBetweenFlats || turn > SharpTurnBetweenFlats)
  {
    return isBetweenFlats || turn > SharpTurn;
  }
  const Corners c = input.CornersOf(t);
  const double size = reference.AskedLengthOn(t);
  const double narrower = std::min(AreaNormal(c).norm(), AreaNormal(input.CornersOf(other)).norm());
  return narrower > size * (c[side] - c[Next(side)]).norm() &&
    turn * size > 2 * reference.ResolutionAt(t, Centroid(c));
}

/// Whether the surface beside a sharp edge is much smoother than the edge itself.
bool IsCalm(const Reference& reference, const Turns& turns, InputTriangleId t, int side)
{
  return std::min(turns[t][Next(side)], turns[t][Previous(side)]) < turns[t][side] / 8 ||
    IsFacet(reference, t);
}

/// Whether the surface carries on in the plane of a triangle for some way from one of its sides.
bool CarriesOn(const Reference& reference, InputTriangleId t, int side)
{
  const Corners c = reference.Input.CornersOf(t);
  const Vec3 middle = (c[side] + c[Next(side)]) / 2;
  const double tolerance = reference.ResolutionAt(t, middle);
  const Vec3 probe =
    middle + ProbeDistance * tolerance * Inward(c[side], c[Next(side)], c[Previous(side)]);
  return reference.Input.Walk(probe, t).SquaredDistance < Square(tolerance / 2);
}

/// Whether a side is the edge of a step that is no higher than the tolerance: the plane of its
/// triangle, carried on past it, stays that close to the surface.
bool IsLowStep(const Reference& reference, const Turns& turns, InputTriangleId t, int side)
{
  const Shape& input = reference.Input;
  const Corners c = input.CornersOf(t);
  const Vec3 middle = (c[side] + c[Next(side)]) / 2;
  const double tolerance = reference.ToleranceAt(t, middle);
  const Vec3 probe = middle - 2 * tolerance * Inward(c[side], c[Next(side)], c[Previous(side)]);
  // From a true crease the surface falls away by twice the sine of the turn.
  const double sine = SineOf(std::min<double>(turns[t][side], Pi / 2));
  Foot near;
  near.SquaredDistance = Square(tolerance * std::min(1.05, 1.5 * sine));
  const InputTriangleId level = input.Nearest(probe, input.Sheets[t], near).TriangleId;
  return level != None && !IsFlattened(c) && turns[t][side] > SharpTurn;
}

struct Chain
{
  std::vector<int> Members;
  double Length = 0;
  double CalmLength = 0;
  double BackedLength = 0; ///< where it is calm and carries on to one side at least
  double FacetLength = 0;  ///< where it is the edge of a facet
  double LowLength = 0;    ///< where it is the edge of a low step
  int SmoothJoints = 0;
  std::vector<InputPointId> Ends; ///< two points, or none for a loop
  bool IsCrease = false;

  bool IsMostly(double length) const { return length > 0.6 * Length; }

  bool StandsAlone() const
  {
    const bool isSmooth = Count(Members) >= FewestEdges && SmoothJoints > 0.7 * Count(Members);
    return Length >= ShortestChain && IsMostly(BackedLength) && (isSmooth || IsMostly(FacetLength));
  }
};

std::vector<Chain> GatherChains(const Reference& reference, const Turns& turns, const Curves& sharp,
  const std::vector<Candidate>& candidates)
{
  const Shape& input = reference.Input;
  std::vector<Chain> chains;
  std::vector<std::uint8_t> seen(candidates.size(), 0);
  for (int start = 0; start < Count(candidates); ++start)
  {
    if (seen[start] != 0)
    {
      continue;
    }
    Chain& chain = chains.emplace_back();
    const auto add = [&](int segment, int /*farEnd*/)
    {
      if (std::exchange(seen[segment], 1) != 0)
      {
        return false;
      }
      const auto [t, side, length] = candidates[segment];
      const InputTriangleId other = input.Neighbors[t][side];
      const InputEdge& ends = sharp.Segments[segment].Ends;
      const int facing = SideOf(input.Triangles[other], ends[0], ends[1]);
      const bool isCalm =
        IsCalm(reference, turns, t, side) && IsCalm(reference, turns, other, facing);
      chain.Members.push_back(segment);
      for (int end = 0; end < 2; ++end)
      {
        if (sharp.Segments[segment].Links[end] == None)
        {
          chain.Ends.push_back(ends[end]);
        }
      }
      chain.Length += length;
      chain.FacetLength += IsFacet(reference, t) || IsFacet(reference, other) ? length : 0;
      chain.SmoothJoints += static_cast<int>(sharp.BendAt(input.Points, segment, 0) < SmoothBend);
      chain.LowLength += isCalm &&
          (IsLowStep(reference, turns, t, side) || IsLowStep(reference, turns, other, facing))
        ? length
        : 0;
      chain.CalmLength += isCalm ? length : 0;
      chain.BackedLength +=
        isCalm && (CarriesOn(reference, t, side) || CarriesOn(reference, other, facing)) ? length
                                                                                         : 0;
      return true;
    };
    add(start, None);
    sharp.Follow(start, 0, add);
    sharp.Follow(start, 1, add);
  }
  return chains;
}

/// Long, clear chains stand by themselves. Others count where they join those at both ends. Short
/// ones that lead nowhere are accidents of a coarse mesh.
void ChooseCreases(const Reference& reference, const Curves& sharp, std::vector<Chain>& chains)
{
  std::vector<int> degrees(reference.Input.Points.size(), 0);
  for (const Segment& wall : reference.Lines.Segments)
  {
    ++degrees[wall.Ends[0]];
    ++degrees[wall.Ends[1]];
  }
  const auto choose = [&](Chain& chain, bool isClear)
  {
    const bool isCrease = isClear && !chain.IsMostly(chain.LowLength);
    const int step = static_cast<int>(isCrease) - static_cast<int>(chain.IsCrease);
    for (const int member : chain.Members)
    {
      degrees[sharp.Segments[member].Ends[0]] += step;
      degrees[sharp.Segments[member].Ends[1]] += step;
    }
    chain.IsCrease = isCrease;
  };
  const auto isJoined = [&](const Chain& chain)
  {
    return std::all_of(chain.Ends.begin(), chain.Ends.end(),
      [&](int end) { return degrees[end] > static_cast<int>(chain.IsCrease); });
  };
  for (Chain& chain : chains)
  {
    choose(chain, chain.StandsAlone());
  }
  for (Chain& chain : chains)
  {
    choose(chain,
      chain.IsCrease ||
        (!chain.Ends.empty() && isJoined(chain) && chain.IsMostly(chain.CalmLength)));
  }
  for (int pass = 0; pass < 2; ++pass)
  {
    for (Chain& chain : chains)
    {
      choose(chain, chain.IsCrease && (chain.Length >= ShortestLooseChain || isJoined(chain)));
    }
  }
}

} // namespace

void FindCreases(Reference& reference, const Turns& turns, const Incidence& incidence)
{
  const Shape& input = reference.Input;
  Curves sharp;
  std::vector<Candidate> candidates;
  for (const InputTriangleId t : turns.Ids())
  {
    for (int side = 0; side < 3; ++side)
    {
      const InputTriangleId other = input.Neighbors[t][side];
      const double turn = turns[t][side];
      if (other > t && IsSharp(reference, t, side, turn))
      {
        const InputEdge ends = EndsOf(input.Triangles[t], side);
        sharp.Segments.push_back({ ends, CurveKind::Crease });
        const Vec3& a = input.Points[ends[0]];
        const Vec3& b = input.Points[ends[1]];
        candidates.push_back({ t, side, (a - b).norm() / reference.ResolutionAt(t, (a + b) / 2) });
      }
    }
  }
  sharp.Link();
  std::vector<Chain> chains = GatherChains(reference, turns, sharp, candidates);
  ChooseCreases(reference, sharp, chains);
  for (const Chain& chain : chains)
  {
    for (int i = 0; i < Count(chain.Members) && chain.IsCrease; ++i)
    {
      reference.AddSegment(sharp.Segments[chain.Members[i]].Ends, CurveKind::Crease, incidence);
    }
  }
  reference.Lines.Link();
}

} // namespace boundedremesh
