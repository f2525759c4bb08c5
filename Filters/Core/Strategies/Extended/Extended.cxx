// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Extended.h"

#include "Strategies/Bulk/Decimation.h"
#include "Strategies/Bulk/Remeshing.h"
#include "Strategies/Common/AngleSchedule.h"
#include "Strategies/Common/LongEdges.h"
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Extended/AngleRepair.h"
#include "Strategies/Extended/Coarsening.h"
#include "Strategies/Extended/Evening.h"
#include "Strategies/Extended/PointLimit.h"
#include "Strategies/Extended/Polishing.h"

namespace boundedremesh
{

namespace
{

// The floors, in degrees, under the angles on the way to θ. Keeping θ from the start would block
// more collapses than it saves repairs.
constexpr double DecimationFloor = 10;
constexpr double RefinementFloor = 25; ///< Delaunay refinement reaches it without many spare points
constexpr double RoughFloor = 28;
constexpr double ThinningFloor = 30;

/// One run, from the input down to few points and then up to θ.
class ExtendedRun
{
public:
  explicit ExtendedRun(Editor& editor)
    : Target(editor)
    , Wanted(editor.Settings())
    , Sizes(editor.Sizes())
    , Moves(editor)
  {
  }

  void Run()
  {
    const bool simplifies = Wanted.InitialSimplification;
    // Only a mesh that ends over the limit on points, or far over it on the way, shows that it
    // binds.
    Target.AllowExcess(simplifies ? 2 : 1);
    if (constexpr double surely = 0.9; Target.Original().Shortage > surely)
    {
      Sizes.YieldToPointLimit(Target.Original().Shortage);
    }
    // What is left after these two shows which sizes the input allows.
    Step(0.18, simplifies,
      [&] { Decimate(Target, std::max(FloorOf(DecimationFloor), Target.Current().Guard.Sine)); });
    Step(0.33, simplifies, [&] { Coarsen(Moves, { FloorOf(RoughFloor), Placing::Own, 5, 0.45 }); });
    const std::int64_t simplified = Target.Time();
    Step(0.42, simplifies || Sizes.IsEven(), [&] { IsMadeInBulk = RemeshInBulk(Moves); });
    Step(0.45, true, [&] { Improve(simplified); });
    Step(0.82, true, [&] { Economize(); });
    Step(0.86, true, [&] { MeetPointLimit(Moves, Reached); });
    Step(0.98, Wanted.FinalRelocation,
      [&] { Polish(Moves, Reached, IsMadeInBulk ? Target.Time() : None); });
    if (Target.Progress().WasOutOfTime())
    {
      Target.UndoExcess();
    }
    Target.AllowExcess(1);
  }

private:
  /// Does some work, which takes the progress to `end`, unless time is up.
  void Step(double end, bool isWanted, const std::function<void()>& work)
  {
    Target.Progress().BeginStage(end);
    if (isWanted && !Target.Progress().ShouldStop())
    {
      work();
    }
  }

  double FloorOf(double degrees) const { return SineFor(std::min(Wanted.MinimumAngle, degrees)); }

  /// Searching among slivers, or among spare points, is slow and gains little. So the slivers are
  /// cut up, and whatever has been refined since a time is thinned out, before the angles are
  /// raised.
  void Improve(std::int64_t since)
  {
    SplitLongEdges(Moves);
    RaiseAngles(Moves, FloorOf(RefinementFloor));
    if (Wanted.InitialSimplification)
    {
      Coarsening thinning = { FloorOf(ThinningFloor), Placing::Own };
      thinning.Since = since;
      Coarsen(Moves, thinning);
    }
    Even(Moves, FloorOf(RefinementFloor)); // points spread more freely while the angles are low
    Reached = RaiseAnglesInSteps(
      Target, { UsualAngle, [&](double sine) { return RaiseAngles(Moves, sine); } }, 0.45, 0.65);
  }

  /// Gets the count right, or as low as it will go, and keeps the angles.
  void Economize()
  {
    if (Sizes.IsEven())
    {
      Even(Moves, Reached);
    }
    else if (Wanted.InitialSimplification)
    {
      Coarsen(Moves, { Reached, Placing::Ring, 4 });
    }
  }

  Editor& Target;
  const Options& Wanted;
  SizeField& Sizes;
  Search Moves;
  double Reached = 0; ///< the sine of the angle that counts as reached
  bool IsMadeInBulk = false;
};

} // namespace

void RunExtended(Editor& editor)
{
  ExtendedRun(editor).Run();
}

} // namespace boundedremesh
