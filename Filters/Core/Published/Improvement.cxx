// SPDX-License-Identifier: BSD-3-Clause
#include "Published/Greedy.h"
#include "Published/Phases.h"
#include "Published/Queue.h"

namespace boundedremesh
{
namespace
{

/// Splitting alone gets a surface to about this angle, in degrees. Beyond it, it may never end.
constexpr double SafeAngle = 30;

/// The sine of a face's smallest angle, or one for a face that is not this run's to improve.
double OpenSine(const Editor& editor, int index)
{
  const Mesh& mesh = editor.Current();
  const Face& face = mesh.Faces[index];
  const auto isFixed = [&](int segment) { return editor.Original().IsFixed(segment); };
  const auto isDeferred = [&](int vertex) { return mesh.Vertices[vertex].Held.Deferred; };
  const bool isOpen = mesh.HasFace(index) &&
    !std::all_of(face.Segments.begin(), face.Segments.end(), isFixed) &&
    std::none_of(face.Vertices.begin(), face.Vertices.end(), isDeferred);
  return isOpen ? SmallestSine(mesh.CornersOf(index)) : 1;
}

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
  for (int face = 0; face < Count(editor.Current().Faces); ++face)
  {
    const double sine = OpenSine(editor, face);
    standing.Sharp += static_cast<int>(sine < targetSine);
    standing.Smallest = std::min(standing.Smallest, sine);
    standing.Shortfall += std::max(0.0, targetSine - sine);
  }
  return standing;
}

/// Lines 3 to 9 of algorithm 1. A stuck face leaves the queue until it changes. Returns false if
/// it was cut short because it did not converge.
bool RaiseAnglesTo(Operators& operators, double targetSine, std::int64_t splits)
{
  Editor& editor = operators.Target;
  const Mesh& mesh = editor.Current();
  DynamicQueue queue;
  const auto update = [&](int face)
  {
    const double sine = OpenSine(editor, face);
    sine < targetSine ? queue.Set(face, sine) : queue.Remove(face);
  };
  for (int face = 0; face < Count(mesh.Faces); ++face)
  {
    update(face);
  }
  Greedy greedy(operators, targetSine);
  const double initial = queue.Size();
  while (!queue.IsEmpty() && !editor.Progress().ShouldStop())
  {
    const int face = queue.Pop();
    if (mesh.HasFace(face) && greedy.ImproveAngle(face, splits > 0 && !editor.IsAtPointLimit()))
    {
      splits -= Count(operators.LastChange().Added);
      update(face);
      for (const auto& changed : operators.LastChange().Faces)
      {
        update(changed.first);
      }
    }
    editor.Progress().Advance(1 - queue.Size() / initial);
  }
  return splits > 0;
}

std::vector<double> Milestones(double degrees)
{
  std::vector<double> angles;
  for (double angle = SafeAngle; angle < degrees - 0.5; angle += angle < 35 ? 5 : 2)
  {
    angles.push_back(angle);
  }
  angles.push_back(degrees);
  return angles;
}

} // namespace

double ImproveAngles(Operators& operators, double degrees)
{
  Editor& editor = operators.Target;
  const Mesh& mesh = editor.Current();
  const std::vector<double> angles = Milestones(degrees);
  double reached = 0;
  for (int i = 0; i < Count(angles) && degrees > 0 && !editor.Progress().ShouldStop(); ++i)
  {
    editor.Progress().BeginStage(0.5 + 0.35 * (i + 1) / Count(angles));
    // The margin keeps the angle reached when it is measured in any other way.
    const double target = std::sin(Radians(angles[i])) + 1e-9;
    Mesh earlier = mesh;
    const Standing before = Assess(editor, i == 0 ? target : reached);
    const std::int64_t splits =
      i == 0 ? 200000 + 20LL * mesh.VertexCount() : 2000 + 2LL * mesh.VertexCount();
    const bool converged = RaiseAnglesTo(operators, target, splits);
    if (Assess(editor, target).Sharp > 0)
    {
      RaiseAnglesTo(operators, target, 0);
    }
    const Standing after = Assess(editor, i == 0 ? target : reached);
    const bool isWorse = after.Smallest < before.Smallest && after.Shortfall > before.Shortfall;
    if (isWorse && (!converged || editor.Progress().ShouldStop() || editor.HasMetPointLimit()))
    {
      editor.Restore(std::move(earlier));
      operators.Resample();
    }
    if (!converged)
    {
      break;
    }
    reached = target;
  }
  return reached;
}

} // namespace boundedremesh
