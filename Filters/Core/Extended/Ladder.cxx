// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Ladder.h"

#include "Extended/Coarsening.h"
#include "Extended/Repair.h"

namespace boundedremesh
{
namespace
{

/// How far the smallest sine may fall, about two degrees, for the sake of lifting all other faces.
constexpr double ToleratedLoss = 0.03;

double SmallestSineOf(const Mesh& mesh)
{
  double smallest = 1;
  for (int face = 0; face < Count(mesh.Faces); ++face)
  {
    smallest =
      mesh.HasFace(face) ? std::min(smallest, SmallestSine(mesh.CornersOf(face))) : smallest;
  }
  return smallest;
}

/// The angles to reach one after another. The steps shrink as they get harder.
std::vector<double> Rungs(const Options& options)
{
  std::vector<double> rungs;
  const bool isScarce = options.MaximumNumberOfPoints > 0;
  for (double rung = isScarce ? 20 : 35; rung < options.MinimumAngle - 0.5;
       rung += rung < 40 ? 5 : (rung < 45 ? 2.5 : 1.5))
  {
    rungs.push_back(rung);
  }
  rungs.push_back(options.MinimumAngle);
  return rungs;
}

/// Raises the angles to one rung. At the limit on vertices it frees some where it can, and goes on.
int Climb(Workshop& workshop, double sine)
{
  Editor& editor = workshop.Target;
  int left = RaiseAngles(workshop, sine);
  for (int tries = 0; tries < 3 && left > 0 && editor.HasMetPointLimit() &&
       editor.Settings().InitialSimplification;
       ++tries)
  {
    if (Coarsen(workshop, { sine }) < 0.01 || editor.IsAtPointLimit())
    {
      break;
    }
    left = RaiseAngles(workshop, sine);
  }
  return left;
}

} // namespace

double ClimbLadder(Workshop& workshop, double start, double end)
{
  Editor& editor = workshop.Target;
  const std::vector<double> rungs = Rungs(editor.Settings());
  editor.Progress().BeginStage(start + (end - start) / Count(rungs));
  int stuck = Climb(workshop, SineFor(rungs[0]));
  double reached = SineFor(rungs[0]);
  for (int i = 1; i < Count(rungs) && !editor.Progress().ShouldStop(); ++i)
  {
    editor.Progress().BeginStage(start + (end - start) * (i + 1) / Count(rungs));
    Mesh earlier = editor.Current();
    const double earlierSine = SmallestSineOf(earlier);
    const int left = Climb(workshop, SineFor(rungs[i]));
    const bool isOutOfReach = left > 3 * stuck + editor.Current().FaceCount() / 100;
    if (!isOutOfReach && left > 0)
    {
      RaiseAngles(workshop, earlierSine); // mends what the forced splits left worse than it was
    }
    const double sine = SmallestSineOf(editor.Current());
    const bool isWorse = isOutOfReach ? sine <= earlierSine : sine < earlierSine - ToleratedLoss;
    if (isWorse)
    {
      editor.Restore(std::move(earlier));
    }
    if (isWorse || isOutOfReach)
    {
      return std::max(reached, SmallestSineOf(editor.Current()));
    }
    reached = SineFor(rungs[i]);
    stuck = left;
  }
  return reached;
}

} // namespace boundedremesh
