// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Extended.h"

#include "Editing/Sizing.h"
#include "Extended/Coarsening.h"
#include "Extended/Polishing.h"
#include "Extended/Repair.h"
#include "Extended/Thinning.h"

namespace boundedremesh
{
namespace
{

/// The sine to aim for so that an angle, measured in any other way, is still reached.
double SineFor(double degrees)
{
  return degrees > 0 ? std::sin(Radians(degrees)) + 1e-9 : 0;
}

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

/// Repeats a coarsening while it takes more than `worthwhile` of the vertices.
void CoarsenRepeatedly(Workshop& workshop, Coarsening plan, double worthwhile)
{
  for (double share = 1;
       share > worthwhile && workshop.Target.Current().VertexCount() > plan.Enough;)
  {
    const std::int64_t start = workshop.Target.Time();
    share = Coarsen(workshop, plan);
    plan.Since = start + 1;
  }
}

/// Gets under the limit on vertices, with a little room for repairs, if the tolerance allows.
/// Angles give way first, and then features and edge lengths.
void MeetPointLimit(Workshop& workshop, double angle)
{
  const std::int64_t limit = workshop.Target.Settings().MaximumNumberOfPoints;
  for (const auto& [floor, isForced] :
    { std::pair{ 28.0, false }, { 20.0, true }, { 10.0, true }, { 1.0, true } })
  {
    if (limit > 0 && workshop.Target.Current().VertexCount() > limit)
    {
      CoarsenRepeatedly(workshop,
        { SineFor(std::min(angle, floor)), Reach::Ring, isForced, 12, limit - limit / 16 }, 0.01);
    }
  }
}

void Simplify(Workshop& workshop, double angle)
{
  Editor& editor = workshop.Target;
  editor.Progress().BeginStage(0.25);
  Thin(editor, SineFor(std::min<double>(angle, 10)));
  editor.KeepLandmarks();
  editor.Progress().BeginStage(0.45);
  CoarsenRepeatedly(
    workshop, { SineFor(std::min<double>(angle, 28)), Reach::Own, false, int(5) }, 0.45);
  MeetPointLimit(workshop, angle);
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

/// Climbs as high as the mesh as a whole will go: a few stuck faces do not hold the others back.
/// Returns the sine of the last rung that counts as reached.
double Improve(Workshop& workshop)
{
  Editor& editor = workshop.Target;
  const std::vector<double> rungs = Rungs(editor.Settings());
  editor.Progress().BeginStage(0.45 + 0.2 / Count(rungs));
  int stuck = Climb(workshop, SineFor(rungs[0]));
  double reached = SineFor(rungs[0]);
  for (int i = 1; i < Count(rungs) && !editor.Progress().ShouldStop(); ++i)
  {
    editor.Progress().BeginStage(0.45 + 0.2 * (i + 1) / Count(rungs));
    Mesh earlier = editor.Current();
    const double earlierSine = SmallestSineOf(earlier);
    const int left = Climb(workshop, SineFor(rungs[i]));
    const bool isOutOfReach = left > 3 * stuck + editor.Current().FaceCount() / 100;
    if (!isOutOfReach && left > 0)
    {
      RaiseAngles(workshop, earlierSine); // mends what the forced splits left worse than it was
    }
    const double sine = SmallestSineOf(editor.Current());
    const bool isWorse = isOutOfReach ? sine <= earlierSine : sine < earlierSine - 0.03;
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

} // namespace

void RunExtended(Editor& editor)
{
  const Options& options = editor.Settings();
  Workshop workshop(editor);
  if (options.InitialSimplification)
  {
    Simplify(workshop, options.MinimumAngle);
  }
  else
  {
    editor.KeepLandmarks();
  }
  SplitLongEdges(editor);
  const double reached = Improve(workshop);
  editor.Progress().BeginStage(0.92);
  if (options.InitialSimplification)
  {
    Coarsen(workshop, { reached, Reach::Ring, false, int(4) });
    CoarsenRepeatedly(workshop, { reached, Reach::Ring, false, int(0) }, 0.1);
  }
  editor.Progress().BeginStage(0.98);
  // Under a high floor each pass has little room to move in.
  const int passes = reached > RegularSine ? 3 : 1;
  for (int pass = 0; pass < passes && options.FinalRelocation; ++pass)
  {
    Polish(workshop, reached);
  }
}

} // namespace boundedremesh
