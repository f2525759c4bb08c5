// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/PointLimit.h"

#include "Strategies/Common/LongEdges.h"
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Extended/AngleRepair.h"
#include "Strategies/Extended/Coarsening.h"
#include "Strategies/Extended/Evening.h"

namespace boundedremesh
{

namespace
{

/// The preference for thin parts gives way first, then the angles, and with the lower of these
/// features and edge lengths.
void GetUnder(Search& search, std::int64_t limit, double reached)
{
  constexpr double lowestWithFeatures = 28;
  Editor& editor = search.Target;
  const auto isOver = [&]
  { return editor.Current().VertexCount() > limit && !editor.Progress().ShouldStop(); };
  for (const double floor : { 60.0, UsualAngle, lowestWithFeatures, 20.0, 10.0, 1.0 })
  {
    Coarsening plan;
    plan.FloorSine = std::min(reached, SineFor(floor));
    plan.LargestRank = 12;
    plan.Worthwhile = 0.01;
    // What is taken from the angles needs some points to be given back.
    plan.Enough = plan.FloorSine < reached ? limit - limit / 16 : limit;
    plan.IsForced = floor < lowestWithFeatures;
    for (bool goesOn = isOver(); goesOn; goesOn = isOver() && editor.RelaxTolerance())
    {
      Coarsen(search, plan);
    }
  }
}

/// Frees points where that keeps the angles, and spends them where those are sharp.
void Redistribute(Search& search, double sine)
{
  Editor& editor = search.Target;
  const std::int64_t limit = editor.Settings().MaximumNumberOfPoints;
  Coarsening plan;
  plan.FloorSine = sine;
  plan.Enough = 1;
  int left = RaiseAngles(search, sine);
  const auto isHeldBack = [&]
  {
    return left > 0 && editor.Current().VertexCount() >= limit - limit / 16 - 2 &&
      !editor.Progress().ShouldStop();
  };
  for (int inVain = 0; inVain < 4 && isHeldBack() && editor.Settings().InitialSimplification;)
  {
    const bool hasRelaxed = editor.RelaxTolerance();
    if (Coarsen(search, plan) == 0 && !hasRelaxed)
    {
      break;
    }
    const int before = std::exchange(left, RaiseAngles(search, sine));
    inVain += static_cast<int>(left > 0.95 * before);
  }
}

} // namespace

void MeetPointLimit(Search& search, double& reached)
{
  Editor& editor = search.Target;
  const Mesh& mesh = editor.Current();
  SizeField& sizes = editor.Sizes();
  const std::int64_t limit = editor.Settings().MaximumNumberOfPoints;
  if (limit == 0 || (mesh.VertexCount() <= limit && !editor.HasMetPointLimit()))
  {
    return;
  }
  if (sizes.HasLimits() &&
    (sizes.TakeSurvey(mesh).Points > mesh.VertexCount() / 2.0 || HasLongEdges(editor)))
  {
    sizes.YieldToPointLimit(1);
    Even(search, std::min(reached, SineFor(25)));
  }
  const double wanted = SineFor(editor.Settings().MinimumAngle);
  if (editor.Settings().InitialSimplification)
  {
    GetUnder(search, limit, reached);
  }
  editor.AllowExcess(1);
  reached = std::max(reached, std::min(wanted, SineFor(UsualAngle)));
  Redistribute(search, reached);
}

} // namespace boundedremesh
