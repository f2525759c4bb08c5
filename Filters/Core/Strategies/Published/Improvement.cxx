// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Published/Greedy.h"
#include "Strategies/Published/Phases.h"
#include "Strategies/Published/Queue.h"

namespace boundedremesh
{
namespace
{

/// Up to this angle, in degrees, refinement ends on its own wherever nothing blocks it. Beyond it,
/// it may go on for ever.
constexpr int UsualAngle = 35;

/// How a mesh stands against a target.
struct Standing
{
  int Sharp = 0;
  double Smallest = 1;
  double Shortfall = 0;
};

Standing Assess(const Editor& editor, double targetSine)
{
  Standing standing;
  for (const FaceId face : editor.Current().FaceIds())
  {
    const double sine = OpenSine(editor.Original(), editor.Current(), face);
    standing.Sharp += static_cast<int>(sine < targetSine);
    standing.Smallest = std::min(standing.Smallest, sine);
    standing.Shortfall += std::max(0.0, targetSine - sine);
  }
  return standing;
}

/// Lines 3 to 9 of algorithm 1. A stuck face leaves the queue until it changes. Returns false if
/// the queue was not emptied with so many splits, or with a like number of other moves.
bool RaiseAnglesTo(Operators& operators, Greedy& greedy, double targetSine, std::int64_t mostSplits)
{
  constexpr std::int64_t movesPerFace = 50;
  Editor& editor = operators.Target;
  const Mesh& mesh = editor.Current();
  DynamicQueue queue;
  const auto update = [&](FaceId face)
  {
    const double sine = OpenSine(editor.Original(), editor.Current(), face);
    sine < targetSine ? queue.Set(face, sine) : queue.Remove(face);
  };
  for (const FaceId face : mesh.FaceIds())
  {
    update(face);
  }
  greedy.SetTarget(targetSine);
  const double initial = queue.Size();
  const std::int64_t lastMove = editor.Time() + movesPerFace * (mesh.FaceCount() + 20);
  std::int64_t splits = 0;
  while (!queue.IsEmpty() && splits <= mostSplits &&
    editor.Time() < lastMove + movesPerFace * splits && !editor.Progress().ShouldStop())
  {
    const FaceId face(queue.Pop());
    if (mesh.HasFace(face) && greedy.ImproveAngle(face, mostSplits > 0 && !editor.IsAtPointLimit()))
    {
      splits += operators.LastChange().AddedVertexCount();
      update(face);
      for (const auto& changed : operators.LastChange().NewFaces())
      {
        update(changed.first);
      }
    }
    editor.Progress().Advance(1 - queue.Size() / initial);
  }
  return queue.IsEmpty();
}

/// The angles at which the mesh so far is kept, to go back to.
std::vector<double> Milestones(double degrees)
{
  std::vector<double> angles;
  for (int angle = 30; angle + 0.5 < degrees; angle += angle < UsualAngle ? 5 : 2)
  {
    angles.push_back(angle);
  }
  angles.push_back(degrees);
  return angles;
}

/// Goes from one milestone to the next. Returns whether that is reached, apart from a few stuck
/// faces; if not, the mesh is left no worse than it was.
bool ReachMilestone(Operators& operators, Greedy& greedy, double from, double to)
{
  Editor& editor = operators.Target;
  const Mesh& mesh = editor.Current();
  const double formerSine = SineFor(from);
  const double targetSine = SineFor(to);
  const Standing before = Assess(editor, formerSine);
  const auto isWorse = [&]
  {
    const Standing after = Assess(editor, formerSine);
    // On the way to the first milestone, cutting a sliver adds to the sum and is no loss.
    return after.Shortfall > before.Shortfall && (from < to || after.Smallest < before.Smallest);
  };
  Mesh earlier = mesh;
  const bool isUsual = to <= UsualAngle;
  const std::int64_t vertices = mesh.VertexCount();
  const std::int64_t mostSplits = isUsual ? 200000 + 20 * vertices : 500 + 2 * vertices;

  const bool isReached = RaiseAnglesTo(operators, greedy, targetSine, mostSplits) &&
    (isUsual || Assess(editor, targetSine).Sharp <= 3 * before.Sharp + mesh.FaceCount() / 100);
  // Splits that led nowhere leave faces sharper than they were.
  if (isReached && from < to && isWorse())
  {
    RaiseAnglesTo(operators, greedy, formerSine, mostSplits);
  }
  RaiseAnglesTo(operators, greedy, targetSine, 0);
  if ((!isReached || editor.HasMetPointLimit()) && isWorse())
  {
    editor.Restore(std::move(earlier));
    operators.Resample();
    RaiseAnglesTo(operators, greedy, targetSine, 0);
  }
  return isReached;
}

} // namespace

void ImproveAngles(Operators& operators, double degrees)
{
  Monitor& monitor = operators.Target.Progress();
  const std::vector<double> angles = Milestones(degrees);
  Greedy greedy(operators);
  for (int i = 0; i < Count(angles) && degrees > 0 && !monitor.ShouldStop(); ++i)
  {
    monitor.BeginStage(0.6 + 0.3 * (i + 1) / Count(angles));
    if (!ReachMilestone(operators, greedy, angles[std::max(0, i - 1)], angles[i]))
    {
      return;
    }
  }
}

} // namespace boundedremesh
