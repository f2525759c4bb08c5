// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/AngleSchedule.h"

#include "Strategies/Common/SharpFaces.h"

namespace boundedremesh
{
namespace
{

/// How far the smallest sine may fall, about two degrees, for the sake of lifting all other faces.
constexpr double ToleratedLoss = 0.03;

double SmallestSineOf(const Mesh& mesh)
{
  double smallest = 1;
  for (const FaceId face : mesh.FaceIds())
  {
    smallest =
      mesh.HasFace(face) ? std::min(smallest, SmallestSine(mesh.CornersOf(face))) : smallest;
  }
  return smallest;
}

/// The angles to reach one after another. The steps shrink as they get harder.
std::vector<double> AngleSchedule(const Options& options, double first)
{
  std::vector<double> steps;

  for (double step = first; step < options.MinimumAngle - 0.5;
       step += step < 40 ? 5 : (step < 45 ? 2.5 : 1.5))
  {
    steps.push_back(step);
  }
  steps.push_back(options.MinimumAngle);
  return steps;
}

} // namespace

double RaiseAnglesInSteps(Editor& editor, const AngleMethod& method, double start, double end)
{
  const std::vector<double> steps = AngleSchedule(editor.Settings(), method.FirstAngle);
  editor.Progress().BeginStage(start + (end - start) / Count(steps));
  int stuck = method.Raise(SineFor(steps[0]));
  double reached = SineFor(steps[0]);
  for (int i = 1; i < Count(steps) && !editor.Progress().ShouldStop(); ++i)
  {
    editor.Progress().BeginStage(start + (end - start) * (i + 1) / Count(steps));
    Mesh earlier = editor.Current();
    const double earlierSine = SmallestSineOf(earlier);
    const int left = method.Raise(SineFor(steps[i]));
    const bool isOutOfReach = left > 3 * stuck + editor.Current().FaceCount() / 100;
    if (!isOutOfReach && left > 0)
    {
      method.Raise(earlierSine); // mends what the forced splits left worse than it was
    }
    const double sine = SmallestSineOf(editor.Current());
    const bool isWorse = isOutOfReach ? sine <= earlierSine : sine < earlierSine - ToleratedLoss;
    if (isWorse)
    {
      editor.Restore(std::move(earlier));
      method.Restored();
    }
    if (isWorse || isOutOfReach)
    {
      return std::max(reached, SmallestSineOf(editor.Current()));
    }
    reached = SineFor(steps[i]);
    stuck = left;
  }
  return reached;
}

} // namespace boundedremesh
