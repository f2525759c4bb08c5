// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/AngleSchedule.h"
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

/// Lines 3 to 9 of algorithm 1. A stuck face leaves the queue until it changes. It ends after so
/// many splits, or a like number of other moves.
void RaiseAnglesTo(Operators& operators, Greedy& greedy, double targetSine, std::int64_t mostSplits)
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
}

} // namespace

void ImproveAngles(Operators& operators)
{
  Editor& editor = operators.Target;
  const Mesh& mesh = editor.Current();
  Greedy greedy(operators);
  const auto raise = [&](double sine)
  {
    const std::int64_t vertices = mesh.VertexCount();
    RaiseAnglesTo(operators, greedy, sine,
      sine <= SineFor(UsualAngle) ? 200000 + 20 * vertices : 500 + 2 * vertices);
    RaiseAnglesTo(operators, greedy, sine, 0); // splits that led nowhere leave sharper faces
    int left = 0;
    for (const FaceId face : mesh.FaceIds())
    {
      left += static_cast<int>(OpenSine(editor.Original(), mesh, face) < sine);
    }
    return left;
  };
  const auto resample = [&] { operators.Resample(); };
  const bool isLimited = editor.Settings().MaximumNumberOfPoints > 0;
  Mesh start = isLimited ? mesh : Mesh();
  RaiseAnglesInSteps(editor, { 30, raise, resample }, 0.6, 0.9);
  // Scarce points are better spent on the sharpest faces first.
  if (isLimited && editor.HasMetPointLimit() && !editor.Progress().ShouldStop())
  {
    editor.Restore(std::move(start));
    resample();
    RaiseAnglesInSteps(editor, { 20, raise, resample }, 0.9, 0.9);
  }
}

} // namespace boundedremesh
