// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/Floor.h"

#include "Strategies/Common/SharpFaces.h"

namespace boundedremesh
{

namespace
{

/// Adds the surroundings of the faces that are under the guard's floor, and tells if there are any.
bool GuardSharpFaces(const Editor& editor, double margin, AngleGuard& guard)
{
  const int before = Count(guard.Places);
  for (const FaceId face : editor.Current().FaceIds())
  {
    if (OpenSine(editor.Original(), editor.Current(), face) < guard.Sine)
    {
      const Box bounds = BoundsOf(editor.Current().CornersOf(face));
      guard.Places.push_back(Widened(bounds, margin * DiagonalOf(bounds)));
    }
  }
  return Count(guard.Places) > before;
}

} // namespace

double SizingFloor(const Editor& editor)
{
  return std::min(SineFor(editor.Settings().MinimumAngle), editor.Original().SmallestSine);
}

void KeepAboveFloor(Editor& editor, bool isInput, const std::function<void()>& run)
{
  constexpr int mostPlaces = 64;
  const Reference& reference = editor.Original();
  const bool hasSizes = reference.HasSizes() || reference.TargetLength < Infinity;
  const Mesh first = hasSizes && !isInput ? editor.Current() : Mesh();
  run();

  // The limit on points comes before the angles.
  const std::int64_t limit = editor.Settings().MaximumNumberOfPoints;
  const auto mustStop = [&] {
    return editor.Progress().ShouldStop() || (limit > 0 && editor.Current().VertexCount() > limit);
  };
  AngleGuard guard = { SizingFloor(editor), {} };
  for (const double margin : { 0.5, 2.0, Infinity })
  {
    if (!hasSizes || mustStop() || editor.HasMetPointLimit() ||
      !GuardSharpFaces(editor, margin, guard))
    {
      return;
    }
    const bool isEverywhere = margin == Infinity || Count(guard.Places) > mostPlaces;
    guard.Places =
      isEverywhere ? std::vector{ Widened(reference.Input.Bounds, Infinity) } : guard.Places;
    Mesh last = editor.Current();
    Mesh again = isInput ? Mesh(reference, editor.Threads()) : first;
    again.Guard = guard;
    editor.Restore(std::move(again));
    run();
    if (mustStop())
    {
      editor.Restore(std::move(last));
      return;
    }
    if (isEverywhere)
    {
      return;
    }
  }
}

} // namespace boundedremesh
