// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Evening.h"

#include "Strategies/Common/Flips.h"
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Common/Sizing.h"
#include "Strategies/Extended/Polishing.h"
#include "Strategies/Extended/Spreading.h"

namespace boundedremesh
{

namespace
{

// In even lengths. Edges outside the first range are always split or collapsed. Those outside the
// second are so for some other reason, and have no say in the mean.
constexpr double Short = 0.76;
constexpr double Long = 1.33;
constexpr double ShortForAReason = 0.6;
constexpr double LongForAReason = 1.7;

/// No edge is longer than this on the way to a target.
constexpr double CapPerLength = 1.45;

/// Up to this many times the limit on points, collapses cost less than spreading again.
constexpr double CheaperToCollapse = 1.15;

/// It leaves a few points for repairs.
std::int64_t MostToAimFor(const Options& options)
{
  return options.MaximumNumberOfPoints - options.MaximumNumberOfPoints / 40;
}

} // namespace

Evener::Evener(SweepContext& context)
  : Context(context)
  , Target(context.Target)
  , IsActive(Target.Original().TargetLength < Infinity)
  , Aim{ Target.Original().TargetLength }
  , Points(Target.Settings().TargetNumberOfPoints)
{
  Points = Target.Settings().MaximumNumberOfPoints > 0
    ? std::min(Points, MostToAimFor(Target.Settings()))
    : Points;
  Target.Adjust({ 1, CapPerLength * Aim.Uniform });
  // Only a small mesh can have most of its edges close to their limit.
  constexpr int small = 1000;
  if (Target.Original().Shortage > (Target.Settings().MaximumNumberOfPoints < small ? 1 : 0.88))
  {
    YieldToPointLimit(Target.Original().Shortage);
  }
}

void Evener::YieldToPointLimit(double stretch)
{
  IsActive = true;
  Points = MostToAimFor(Target.Settings());
  Aim.ShareOfLimit = stretch *
    std::sqrt(
      static_cast<double>(Target.Settings().MaximumNumberOfPoints) / static_cast<double>(Points));
  Target.Adjust({ LongForAReason * stretch, Target.Current().Sizes.Cap });
}

void Evener::Approach()
{
  constexpr int mostTries = 3;
  const std::int64_t limit = Target.Settings().MaximumNumberOfPoints;
  Target.LiftPointLimit(true);
  IsSpread = Spread(Target, Aim);
  for (int tries = 1; IsSpread && tries < mostTries; ++tries, IsSpread = Spread(Target, Aim))
  {
    const int count = Target.Current().VertexCount();
    if (!IsActive && limit > 0 && count > limit)
    {
      YieldToPointLimit(Aim.ShareOfLimit * std::sqrt(count / static_cast<double>(limit)));
      if (count < CheaperToCollapse * static_cast<double>(limit))
      {
        break;
      }
      continue;
    }
    const double excess = Points > 0 ? count / static_cast<double>(Points) : 1;
    if (std::abs(excess - 1) < 0.05)
    {
      break;
    }
    // By more than the root, since the points on features do not follow.
    Stretch(std::sqrt(excess * std::sqrt(excess)));
    Target.Adjust({ Target.Current().Sizes.Stretch, CapPerLength * Aim.Uniform });
  }
  Target.LiftPointLimit(false);
  // What is coarsened next must not undo it.
  Target.Adjust({ Target.Current().Sizes.Stretch, (IsSpread ? Long : CapPerLength) * Aim.Uniform });
}

void Evener::Stretch(double factor)
{
  const bool stretchesLimits = Target.Current().Sizes.Stretch > 1;
  Aim.Uniform *= factor;
  Aim.ShareOfLimit *= stretchesLimits ? factor : 1;
  Target.Adjust(
    { stretchesLimits ? LongForAReason * std::max(1.0, Aim.ShareOfLimit) : 1, Infinity });
}

double Evener::RatioOf(const Site& edge) const
{
  const Mesh& mesh = Target.Current();
  return mesh.Length(edge[0], edge[1]) / Aim.For(SizeOf(mesh, edge[0], edge[1]));
}

std::int64_t Evener::Leeway() const
{
  return IsSpread ? Target.Current().VertexCount() / (Points > 0 ? 70 : 20) : 0;
}

// Where the count is the aim, the length follows it.
Evener::Survey Evener::TakeSurvey()
{
  double sum = 0;
  double edges = 0;
  const Mesh& mesh = Target.Current();
  double uneven = 0;
  for (const FaceId face : mesh.FaceIds())
  {
    for (int side = 0; side < 3 && mesh.HasFace(face); ++side)
    {
      const auto [a, b] = EndsOf(mesh[face].Vertices, side);
      const double ratio =
        mesh.Length(a, b) / Aim.For(SizeBetween(mesh[a], mesh[b], mesh[face].Size));
      const double weight =
        ratio > ShortForAReason && !(mesh[a].Held.Fixed && mesh[b].Held.Fixed) ? 0.5 : 0;
      sum += weight * std::min(ratio, LongForAReason);
      edges += weight;
      uneven += ratio < Short || ratio > Long ? weight : 0;
    }
  }
  const int now = mesh.VertexCount();
  const double unevenShare = edges > 0 ? uneven / edges : 0;
  const double mean = edges > 0 ? sum / edges : 1;
  if (Points == 0)
  {
    const std::int64_t count = now + std::llround(edges / 3 * (Square(mean) - 1));
    const bool hasLimit = Target.Settings().MaximumNumberOfPoints > 0;
    return { hasLimit ? std::min(count, MostToAimFor(Target.Settings())) : count, unevenShare };
  }
  const double adjustable = std::max(edges / 3, now / 4.0);
  const double factor = std::clamp(
    mean * std::sqrt(adjustable / std::max(1.0, adjustable + static_cast<double>(Points - now))),
    0.7, 1.4);
  Stretch(factor);
  return { Points, unevenShare };
}

bool Evener::IsCountTheOnlyAim() const
{
  return IsSpread && Target.Current().Sizes.Stretch > 1;
}

// Edges go for as long as the count is wrong. Those far from the even length go in any case, unless
// they are settled or only the count matters.
int Evener::Sweep(Edit edit, double floorSine, std::int64_t count)
{
  const Mesh& mesh = Target.Current();
  const bool splits = edit == Edit::Split;
  const auto isCountWrong = [&]
  {
    const std::int64_t missing = count - mesh.VertexCount();
    return (splits ? missing : -missing) - Context.Underway() > Leeway();
  };
  if (IsCountTheOnlyAim() && !isCountWrong())
  {
    return 0;
  }
  const auto isOpen = [&](VertexId vertex)
  { return isCountWrong() || !(IsCountTheOnlyAim() || mesh[vertex].IsSettled()); };
  return Apply(edit, floorSine, isOpen,
    [&](double ratio) {
      return splits ? ratio > (isCountWrong() ? 0.9 : Long) : ratio < (isCountWrong() ? 1 : Short);
    });
}

int Evener::Apply(Edit edit, double floorSine, const std::function<bool(VertexId)>& isOpen,
  const std::function<bool(double)>& isOff)
{
  const Mesh& mesh = Target.Current();
  const bool splits = edit == Edit::Split;
  const auto isDue = [&](const Site& edge)
  {
    return mesh.FaceOn(edge[0], edge[1]) != None && (isOpen(edge[0]) || isOpen(edge[1])) &&
      isOff(RatioOf(edge));
  };
  std::vector<std::pair<double, Site>> edges;
  for (const auto& [a, b] : mesh.EdgesAt(isOpen))
  {
    Pace(a);
    if (const Site edge = { a, b, None };
        !(mesh[a].Held.Fixed && mesh[b].Held.Fixed) && isDue(edge))
    {
      edges.emplace_back(splits ? -RatioOf(edge) : RatioOf(edge), edge);
    }
  }

  Objective objective;
  objective.Sine = floorSine;
  objective.Tension = 8;
  objective.Even = Aim;
  objective.LeastSteps = 2;
  objective.Patience = 0.1;
  const Demand demand = KeepAngles(floorSine);
  const auto attempt =
    [&](Optimizer& optimizer, Transaction& transaction, const Site& site, Change& change)
  {
    Patch& patch = transaction.Begin();
    const PatchVertexId a = patch.Load(site[0]);
    const PatchVertexId b = patch.Load(site[1]);
    const PatchVertexId vertex = splits
      ? patch.Split(a, b)
      : CollapseToMiddle(patch, a, b, patch.Length(a, b) < patch.ToleranceBetween(a, b) / 2);
    if (vertex == None)
    {
      return false;
    }
    FlipForValence(patch, vertex);
    return optimizer.PlaceAndCheck(
      transaction, { vertex, None, None }, Reach::Ring, objective, demand, change);
  };
  return Context.Sweep(InOrder(std::move(edges)), Reach::Ring, attempt, isDue);
}

void Evener::Run(double floorSine, int mostRounds)
{
  // Even edges need fair angles, whether or not those are asked for.
  floorSine = std::max(floorSine, SineFor(10));
  for (int round = 0; IsActive && round < mostRounds && !Target.Progress().ShouldStop(); ++round)
  {
    const auto [count, unevenShare] = TakeSurvey();
    const bool isFair = unevenShare < 0.04 || IsCountTheOnlyAim();
    if (IsSpread && isFair && std::abs(count - Target.Current().VertexCount()) <= Leeway())
    {
      break;
    }
    int changes = Sweep(Edit::Split, floorSine, count);
    changes += Sweep(Edit::Collapse, floorSine, count);
    changes +=
      Target.Current().VertexCount() + Leeway() < count ? Sweep(Edit::Split, floorSine, count) : 0;
    Target.Tidy();
    if (changes <= Target.Current().VertexCount() / (IsSpread ? 50 : 200))
    {
      break;
    }
    if (round + 1 < mostRounds && !IsSpread)
    {
      Polish(Context, floorSine, Aim);
    }
  }
  // The points that are left for repairs pay for this, since collapses would make new long edges.
  if (IsCountTheOnlyAim() && !Target.Progress().ShouldStop())
  {
    Apply(
      Edit::Split, floorSine, [](VertexId) { return true; },
      [](double ratio) { return ratio > CapPerLength; });
    Target.Tidy();
  }
}

} // namespace boundedremesh
