// SPDX-License-Identifier: BSD-3-Clause
#include "Placement/Placer.h"

#include <utility>

namespace boundedremesh
{
namespace
{

// The cost of a step of one edge length in any direction, and of one as far off the surface as is
// allowed.
constexpr double SlidingDamping = 80;
constexpr double RisingDamping = 6;

/// In edge lengths.
constexpr double LongestStep = 0.4;

// As shares of the energy: the least that a step must promise, and that it must deliver.
constexpr double LeastPromise = 0.2;
constexpr double LeastGain = 0.1;

/// A placement is given up if it starts this many tolerances too far, or if that allowance, halved
/// at each of the first steps, overtakes it.
constexpr double HopelessExcess = 4;
constexpr int WatchedSteps = 5;

/// A mean of the edges at a vertex that leans toward the shortest.
double ScaleAt(const Patch& patch, PatchVertexId vertex)
{
  double sum = 0;
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const Vec3 edge = patch.Position(patch[face].Vertices[Next(corner)]) - patch.Position(vertex);
      sum += 1 / (edge.squaredNorm() + 1e-12);
    });
  return std::sqrt(patch.Valence(vertex) / sum);
}

} // namespace

bool Placer::Begin(Patch& patch, const std::vector<PatchVertexId>& vertices)
{
  Work = &patch;
  Free.clear();
  for (const PatchVertexId vertex : vertices)
  {
    Anchor anchor(patch, vertex);
    if (!anchor.IsPinned() && Count(Free) < NormalEquations::LargestVertexCount)
    {
      anchor.MoveTo(patch, Vec3(patch.Position(vertex)));
      Free.push_back(anchor);
    }
  }
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    Scales[slot] = ScaleAt(patch, Free[slot].Subject());
  }
  patch.UpdateSizes();
  const bool changesFaces = Terms.Begin(patch, Free);
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    Free[slot].LimitHeight(patch, Terms.Sags()[slot]);
  }
  return changesFaces;
}

// Returns the promised fall in energy.
double Placer::Solve()
{
  const Reference& reference = Work->Original();
  NormalEquations& equations = Terms.Linearized();
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    const Anchor& anchor = Free[slot];
    const double tolerance = Work->ToleranceAt(anchor.Subject());
    const double sliding = SlidingDamping / Square(Scales[slot]);
    Eigen::Matrix3d stiffness = sliding * Eigen::Matrix3d::Identity();
    if (anchor.Under().TriangleId != None)
    {
      const Vec3 normal =
        AreaNormal(reference.Input.CornersOf(anchor.Under().TriangleId)).normalized();
      const double room = std::min(tolerance, std::max(anchor.Headroom(), 1e-3 * Scales[slot]));
      stiffness += RisingDamping / Square(room) * normal * normal.transpose();
    }
    equations.Resist(
      slot, stiffness + 1e4 * (sliding + 1 / Square(tolerance)) * anchor.Forbidden());
    Starts[slot] = Work->Position(anchor.Subject());
  }
  const double promised = equations.Solve(Steps);
  double overshoot = 1;
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    Steps[slot] = Steps[slot].allFinite() ? Steps[slot] : Vec3::Zero();
    overshoot = std::max(overshoot, Steps[slot].norm() / (LongestStep * Scales[slot]));
  }
  std::for_each_n(Steps.begin(), Free.size(), [&](Vec3& step) { step /= overshoot; });
  return promised;
}

void Placer::Step(double share)
{
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    Free[slot].MoveTo(*Work, Starts[slot] + share * Steps[slot]);
  }
}

// Takes one step if it helps, and returns the share of the energy that went.
double Placer::Descend(const Objective& objective, Fit& best)
{
  const double promised = Solve();
  if (!(promised > objective.Patience * LeastPromise * best.Energy) ||
    best.Energy - promised > objective.Hopeless)
  {
    return 0;
  }
  for (const double share : { 1.0, 0.3 })
  {
    Step(share);
    const Fit fit = Terms.Evaluate(objective);
    if (fit.Energy < best.Energy)
    {
      return 1 - fit.Energy / std::exchange(best, fit).Energy;
    }
  }
  Step(0);
  return 0;
}

Fit Placer::Place(const Objective& objective)
{
  Fit best = Terms.Evaluate(objective);
  for (int steps = 0; steps < objective.MostSteps && !Free.empty() && best.Energy > 0; ++steps)
  {
    if (best.IsWithinLimits() && best.SmallestSine > objective.Sine &&
      steps >= objective.LeastSteps)
    {
      break;
    }
    if (objective.SettlesForLess && steps < WatchedSteps &&
      best.Error - 1 > std::ldexp(HopelessExcess, -steps))
    {
      break;
    }
    const bool isStalled = Descend(objective, best) < objective.Patience * LeastGain;
    if (objective.SettlesForLess && !best.IsWithinLimits() && (isStalled || steps >= 2) &&
      Terms.Harden())
    {
      best = Terms.Evaluate(objective);
    }
    else if (isStalled)
    {
      break;
    }
  }
  return best;
}

} // namespace boundedremesh
