// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Extended.h"

#include "Strategies/Common/AngleSchedule.h"
#include "Strategies/Common/Sizing.h"
#include "Strategies/Extended/AngleRepair.h"
#include "Strategies/Extended/Coarsening.h"
#include "Strategies/Extended/Decimation.h"
#include "Strategies/Extended/Evening.h"
#include "Strategies/Extended/Polishing.h"

namespace boundedremesh
{
namespace
{

// The floors, in degrees, under the angles while the mesh is decimated, first coarsened and evened.
// Keeping the final angle from the start would block more collapses than it saves repairs.
constexpr double DecimationFloor = 10;
constexpr double CoarseningFloor = 28;
constexpr double EveningFloor = 25;

/// Delaunay refinement reaches this angle without many more points than it needs.
constexpr double SliverFloor = 25;

/// Repeats a coarsening while it takes more than `worthwhile` of the vertices.
void CoarsenRepeatedly(SweepContext& context, Coarsening plan, double worthwhile)
{
  for (double share = 1;
       share > worthwhile && context.Target.Current().VertexCount() > plan.Enough;)
  {
    const std::int64_t start = context.Target.Time();
    share = Coarsen(context, plan);
    plan.Since = start + 1;
  }
}

/// Gets under the limit on vertices, with a little room for repairs, if the tolerance allows.
/// The preference for a lower tolerance gives way first, then angles, and then features and edge
/// lengths.
void MeetPointLimit(SweepContext& context, double angle)
{
  const std::int64_t limit = context.Target.Settings().MaximumNumberOfPoints;
  const auto isOver = [&] { return limit > 0 && context.Target.Current().VertexCount() > limit; };
  for (const double floor : { CoarseningFloor, 20.0, 10.0, 1.0 })
  {
    Coarsening plan{ SineFor(std::min(angle, floor)) };
    plan.IsForced = floor < CoarseningFloor;
    plan.LargestRank = 12;
    plan.SparesSettled = false;
    plan.Enough = limit - limit / 16;
    for (bool isWorthATry = isOver(); isWorthATry;
         isWorthATry = isOver() && context.Target.RelaxTolerance())
    {
      CoarsenRepeatedly(context, plan, 0.01);
      // It may be slivers that block the collapses, which no larger tolerance would help.
      if (isOver() && !plan.IsForced && context.Target.Original().Tolerance.HasPreferences())
      {
        RaiseAngles(context, SineFor(std::min(angle, 20.0)));
        CoarsenRepeatedly(context, plan, 0.01);
      }
    }
  }
}

/// Collapses that move one vertex take the mesh to within about half of its final size.
void Simplify(SweepContext& context, double angle)
{
  CoarsenRepeatedly(context, { SineFor(std::min(angle, CoarseningFloor)), Reach::Own }, 0.45);
  MeetPointLimit(context, angle);
}

/// Searching among long slivers is slow and gains little. So they are cut up, and the surplus of
/// points is then collapsed.
void BreakSlivers(SweepContext& context, double angle)
{
  const int before = context.Target.Current().VertexCount();
  RefineSlivers(context, SineFor(std::min(angle, SliverFloor)));
  if (context.Target.Current().VertexCount() > 1.2 * before)
  {
    CoarsenRepeatedly(context, { SineFor(std::min(angle, CoarseningFloor)), Reach::Own }, 0.1);
  }
}

/// Raises the angles to one step. At the limit on vertices it frees some where it can, if need be
/// by relaxing the tolerance, and goes on.
int RaiseWithinPointLimit(SweepContext& context, double sine)
{
  Editor& editor = context.Target;
  int left = RaiseAngles(context, sine);
  const auto isHeldBack = [&]
  {
    const std::int64_t limit = editor.Settings().MaximumNumberOfPoints;
    return left > 0 && editor.HasMetPointLimit() &&
      editor.Current().VertexCount() >= limit - limit / 16 - 2 &&
      editor.Settings().InitialSimplification;
  };
  constexpr int mostInVain = 4;
  int inVain = 0;
  do
  {
    for (int tries = 0; tries < 3 && inVain < mostInVain && isHeldBack(); ++tries)
    {
      Coarsening plan{ sine };
      plan.SparesSettled = false;
      if (Coarsen(context, plan) < 0.01 || editor.IsAtPointLimit())
      {
        break;
      }
      const int before = std::exchange(left, RaiseAngles(context, sine));
      inVain += static_cast<int>(left > 0.95 * before);
    }
  } while (inVain < mostInVain && isHeldBack() && !editor.Progress().ShouldStop() &&
    editor.RelaxTolerance());
  return left;
}

/// Collapses that move the whole ring and keep the angle. A second look at the very shortest edges,
/// where something has changed, finds most of what the first left.
void SimplifyAgain(SweepContext& context, double sine)
{
  Coarsening plan{ sine };
  plan.LargestRank = 4;
  const std::int64_t start = context.Target.Time();
  Coarsen(context, plan);
  plan.Since = start + 1;
  plan.LargestRank = 0;
  CoarsenRepeatedly(context, plan, 0.1);
}

} // namespace

void RunExtended(Editor& editor)
{
  const Options& options = editor.Settings();
  Monitor& monitor = editor.Progress();
  SweepContext context(editor);
  const auto phase = [&](double end, bool isWanted, auto&& work)
  {
    monitor.BeginStage(end);
    if (isWanted && !monitor.ShouldStop())
    {
      work();
    }
  };
  const double angle = options.MinimumAngle;
  const bool simplifies = options.InitialSimplification;
  const AngleMethod method = { 35,
    [&](double sine) { return RaiseWithinPointLimit(context, sine); } };
  double reached = 0;
  Evener evener(context);
  const auto raiseAngles = [&]
  {
    // Points spread more freely while the angles are low.
    if (const double floor = SineFor(std::min(angle, EveningFloor)); evener.Lengths())
    {
      editor.Adjust({ editor.Current().Sizes.Stretch, Infinity });
      RaiseAngles(context, floor);
      evener.Run(floor, 4);
    }
    if (simplifies && evener.HasSpread())
    {
      MeetPointLimit(context, angle);
    }

    reached = RaiseAnglesInSteps(editor, method, 0.45, 0.65);
  };
  const auto refine = [&]
  {
    SplitLongEdges(editor);
    raiseAngles();
    if (editor.HasMetPointLimit() && editor.Current().Sizes.Stretch == 1 && HasLongEdges(editor))
    {
      evener.YieldToPointLimit(1);
      evener.Run(SineFor(std::min(angle, DecimationFloor)), 6);
      raiseAngles();
    }
  };
  phase(0.22, simplifies,
    [&]
    {
      Decimate(
        editor, std::max(SineFor(std::min(angle, DecimationFloor)), editor.Current().Guard.Sine));
    });

  const bool hasAim = evener.Lengths() || (simplifies && editor.Original().HasSizes());
  phase(hasAim ? 0.42 : 0.22, hasAim, [&] { evener.Approach(); });
  phase(0.23, true, [&] { editor.KeepLandmarks(); });
  phase(0.43, simplifies && !evener.HasSpread(), [&] { Simplify(context, angle); });
  phase(
    0.44, simplifies && options.MaximumNumberOfPoints == 0, [&] { BreakSlivers(context, angle); });
  phase(0.45, true, refine);
  phase(0.88, simplifies && !evener.Lengths(), [&] { SimplifyAgain(context, reached); });
  phase(0.88, true, [&] { evener.Run(reached, 4); });
  phase(0.98, options.FinalRelocation,
    [&]
    {
      Polish(context, evener.Lengths() ? std::max(reached, SineFor(DecimationFloor)) : reached,
        evener.Lengths());
    });
}

} // namespace boundedremesh
