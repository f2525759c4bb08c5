// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Evening.h"

#include "Strategies/Common/Flips.h"
#include "Strategies/Common/Sizing.h"
#include "Strategies/Extended/Polishing.h"

namespace boundedremesh
{

namespace
{

// In even lengths. Edges outside the first range are always split or collapsed. Those outside the
// second are so for some other reason, and have no say in the mean.
constexpr double Short = 0.76;
constexpr double Long = 1.36;
constexpr double ShortForAReason = 0.6;
constexpr double LongForAReason = 1.7;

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
  Target.Adjust({ 1, 1.45 * Aim.Uniform });
  if (Target.Original().Shortage > 1)
  {
    YieldToPointLimit(Target.Original().Shortage);
  }
}

void Evener::YieldToPointLimit(double stretch)
{
  IsActive = StretchesLimits = true;
  Points = MostToAimFor(Target.Settings());
  Aim.ShareOfLimit = stretch;
  Target.Adjust({ LongForAReason * stretch, Target.Current().Sizes.Cap });
}

double Evener::RatioOf(const Site& edge) const
{
  const Mesh& mesh = Target.Current();
  return mesh.Length(edge[0], edge[1]) / Aim.For(SizeOf(mesh, edge[0], edge[1]));
}

Evener::Ratios Evener::MeasureEdges() const
{
  const Mesh& mesh = Target.Current();
  Ratios ratios;
  for (const auto& [a, b] : mesh.Edges())
  {
    Pace(Count(ratios));
    if (!mesh[a].Held.Fixed || !mesh[b].Held.Fixed)
    {
      ratios.emplace_back(RatioOf({ a, b, None }), Site{ a, b, None });
    }
  }
  return ratios;
}

// The count that gives the mean length aimed for. Where the count is the aim, the length follows
// it.
std::int64_t Evener::ChooseCount()
{
  double sum = 0;
  double edges = 0;
  for (const auto& [ratio, site] : MeasureEdges())
  {
    sum += ratio > ShortForAReason ? std::min(ratio, LongForAReason) : 0;
    edges += ratio > ShortForAReason ? 1 : 0;
  }
  const int now = Target.Current().VertexCount();
  const double mean = edges > 0 ? sum / edges : 1;
  if (Points == 0)
  {
    const std::int64_t count = now + std::llround(edges / 3 * (Square(mean) - 1));
    return Target.Settings().MaximumNumberOfPoints > 0
      ? std::min(count, MostToAimFor(Target.Settings()))
      : count;
  }
  const double adjustable = std::max(edges / 3, now / 4.0);
  const double factor = std::clamp(
    mean * std::sqrt(adjustable / std::max(1.0, adjustable + static_cast<double>(Points - now))),
    0.7, 1.4);
  Aim.Uniform *= factor;
  Aim.ShareOfLimit *= StretchesLimits ? factor : 1;
  Target.Adjust(
    { StretchesLimits ? LongForAReason * std::max(1.0, Aim.ShareOfLimit) : 1, Infinity });
  return Points;
}

Objective Evener::ObjectiveFor(double floorSine) const
{
  Objective objective;
  objective.Sine = floorSine;
  objective.Tension = 8;
  objective.Even = Aim;
  objective.LeastSteps = 2;
  objective.Patience = 0.1;
  return objective;
}

int Evener::Collapse(double floorSine, std::int64_t count)
{
  const Objective objective = ObjectiveFor(floorSine);
  const Demand demand = KeepAngles(floorSine);
  const auto collapse =
    [&](Optimizer& optimizer, Transaction& transaction, const Site& site, Change& change)
  {
    Patch& patch = transaction.Begin();
    const PatchVertexId a = patch.Load(site[0]);
    const PatchVertexId b = patch.Load(site[1]);
    const PatchVertexId survivor =
      CollapseToMiddle(patch, a, b, patch.Length(a, b) < patch.ToleranceBetween(a, b) / 2);
    if (survivor == None)
    {
      return false;
    }
    FlipForValence(patch, survivor);
    return optimizer.PlaceAndCheck(
      transaction, { survivor, None, None }, Reach::Ring, objective, demand, change);
  };
  const Mesh& mesh = Target.Current();

  const auto isDue = [&](const Site& edge)
  {
    return mesh.FaceOn(edge[0], edge[1]) != None &&
      RatioOf(edge) < (mesh.VertexCount() - Context.Underway() > count ? 1 : Short);
  };
  return Context.Sweep(InOrder(MeasureEdges()), Reach::Ring, collapse, isDue);
}

int Evener::Split(double floorSine, std::int64_t count)
{
  const Objective objective = ObjectiveFor(floorSine);
  const Demand demand = KeepAngles(floorSine);
  const auto split =
    [&](Optimizer& optimizer, Transaction& transaction, const Site& site, Change& change)
  {
    Patch& patch = transaction.Begin();
    const PatchVertexId a = patch.Load(site[0]);
    const PatchVertexId middle = patch.Split(a, patch.Load(site[1]));
    if (middle == None)
    {
      return false;
    }
    FlipForValence(patch, middle);
    return optimizer.PlaceAndCheck(
      transaction, { middle, None, None }, Reach::Ring, objective, demand, change);
  };
  const Mesh& mesh = Target.Current();
  Ratios edges = MeasureEdges();
  std::for_each(edges.begin(), edges.end(), [](auto& edge) { edge.first = -edge.first; });
  const auto isDue = [&](const Site& edge)
  {
    return mesh.FaceOn(edge[0], edge[1]) != None &&
      RatioOf(edge) > (mesh.VertexCount() + Context.Underway() < count ? 0.9 : Long);
  };
  return Context.Sweep(InOrder(std::move(edges)), Reach::Ring, split, isDue);
}

void Evener::Run(double floorSine, int mostRounds)
{
  for (int round = 0; IsActive && round < mostRounds && !Target.Progress().ShouldStop(); ++round)
  {
    const std::int64_t count = ChooseCount();
    int changes = Split(floorSine, count);
    changes += Collapse(floorSine, count);
    changes += Target.Current().VertexCount() < count ? Split(floorSine, count) : 0;
    Target.Compact();
    if (changes <= Target.Current().VertexCount() / 200)
    {
      break;
    }
    if (round + 1 < mostRounds)
    {
      Polish(Context, floorSine, Aim);
    }
  }
}

} // namespace boundedremesh
