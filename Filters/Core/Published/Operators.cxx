// SPDX-License-Identifier: BSD-3-Clause
#include "Published/Operators.h"

#include "Editing/Flips.h"
#include "Published/Widening.h"

namespace boundedremesh
{
namespace
{

// Lengths of links, in tolerances.
constexpr double Negligible = 0.1;
constexpr double Hopeless = 3;
constexpr double NearMiss = 1.2;

constexpr int MostRetries = 2;

/// How much the minimisation may be expected to add to the sine of an angle.
constexpr double AngleSlack = 0.005;

} // namespace

Operators::Operators(Editor& editor)
  : Target(editor)
  , Paper(editor.Settings().Paper)
  , Deal(editor.TransactionOf(0))
  , Features(editor)
  , Placer(Paper, Linked, Patterns, Features)
{
}

void Operators::Resample()
{
  Features.Forget();
  Linked.Rebuild(Target, Patterns);
}

template <typename Edit>
bool Operators::TryWithAndWithoutFlips(const Edit& edit, const Demand& demand, Start start)
{
  for (const bool flips : { true, false })
  {
    Patch& patch = Deal.Begin();
    const int vertex = edit(patch);
    if (vertex == None)
    {
      return false;
    }
    const bool hasFlipped = flips && FlipForAngles(patch, vertex) > 0;
    Widen(vertex, start);
    if (Place(vertex, demand))
    {
      return true;
    }
    if (!hasFlipped)
    {
      break;
    }
  }
  return false;
}

bool Operators::CollapseAndRelocate(const Edge& edge, const Demand& demand, Start start)
{
  const auto collapse = [&](Patch& patch)
  {
    const int a = patch.Load(edge[0]);
    const int b = patch.Load(edge[1]);
    const bool areHeldAlike = patch.HoldOn(a) == patch.HoldOn(b);
    const int survivor = patch.Collapse(a, b);
    if (survivor != None)
    {
      patch.Move(survivor,
        areHeldAlike ? CollapseStart(patch.Position(a), Features.At(edge[0]), patch.Position(b),
                         Features.At(edge[1]), Paper.FeatureSimilarity)
                     : patch.Position(survivor));
    }
    return survivor;
  };
  return TryWithAndWithoutFlips(collapse, demand, start);
}

bool Operators::SplitAndRelocate(const Edge& edge, const Demand& demand, Start start)
{
  const auto split = [&](Patch& patch)
  {
    const int a = patch.Load(edge[0]);
    return patch.Split(a, patch.Load(edge[1]));
  };
  return TryWithAndWithoutFlips(split, demand, start);
}

bool Operators::Bisect(const Edge& edge, const Demand& demand)
{
  Patch& patch = Deal.Begin();
  const int a = patch.Load(edge[0]);
  return patch.Split(a, patch.Load(edge[1])) != None && CheckAndCommit(demand);
}

bool Operators::Relocate(int vertex, const Demand& demand, Start start)
{
  Patch& patch = Deal.Begin();
  const int local = patch.Load(vertex);
  if (start == Start::Published)
  {
    const VertexClass type = Classify(patch, local, Features, Paper.FeatureSensitivity);
    Slide(local, RelocationStart(patch, local, type));
  }
  Widen(local, start);
  return Place(local, demand);
}

bool Operators::Flip(const Edge& edge, const Demand& demand)
{
  Patch& patch = Deal.Begin();
  const int a = patch.Load(edge[0]);
  return patch.Flip(a, patch.Load(edge[1])) && CheckAndCommit(demand);
}

bool Operators::Shift(int vertex, const Vec3& way, const Demand& demand)
{
  Patch& patch = Deal.Begin();
  const int local = patch.Load(vertex);
  patch.Move(local, patch.Position(local) + way);
  return CheckAndCommit(demand);
}

void Operators::Widen(int vertex, Start start)
{
  Patch& patch = Deal.Scratch;
  if (start == Start::Nudged)
  {
    patch.Move(vertex, WidestPosition(patch, vertex, {}, 0.5 * patch.Original().Limit));
  }
  else if (start != Start::Published)
  {
    const bool isBound = start == Start::Widest || patch.HoldOn(vertex) != Hold::Free;
    const VertexClass type =
      isBound ? Classify(patch, vertex, Features, Paper.FeatureSensitivity) : VertexClass();
    Slide(vertex, WidestPosition(patch, vertex, type, Infinity));
  }
}

// The vertex keeps its offset from the input, which earlier minimisations have found.
void Operators::Slide(int vertex, const Vec3& position)
{
  Patch& patch = Deal.Scratch;
  const Shape& input = patch.Original().Input;
  if (patch.HoldOn(vertex) != Hold::Free)
  {
    patch.Move(vertex, position);
    return;
  }
  const Foot from = input.Walk(patch.Position(vertex), patch.Vertices[vertex].Foot);
  const Vec3 offset = patch.Position(vertex) - from.Position;
  patch.Move(vertex, input.Walk(position - offset, from.TriangleId).Position + offset);
}

bool Operators::IsPromising(const Demand& demand)
{
  Changed.List(Deal.Scratch);
  AngleChange angles = MeasureAngles(Deal.Scratch, Changed, demand.TargetSine);
  angles.After.Smallest *= 1 + AngleSlack;
  return !Changed.New.empty() && demand.Accepts(angles) &&
    (demand.FacesMayTurn || KeepsFacing(Deal.Scratch, Changed));
}

bool Operators::Place(int vertex, const Demand& demand)
{
  Patch& patch = Deal.Scratch;
  if (!IsPromising(demand))
  {
    return false;
  }
  const double limit = patch.Original().Limit;
  const Vec3 start = patch.Position(vertex);
  const double longestLink = Placer.Begin(patch, Changed, vertex);
  if (patch.Vertices[vertex].Held.Fixed || longestLink < Negligible * limit)
  {
    if (CheckAndCommit(demand))
    {
      return true;
    }
  }
  if (patch.Vertices[vertex].Held.Fixed || longestLink > Hopeless * limit)
  {
    return false;
  }
  const Verdict verdict = Minimize(vertex, longestLink, demand);
  if (verdict == Verdict::Accepted)
  {
    return Commit();
  }
  // The minimisation is blind to angles, folds and crossings, so the start may pass where it fails.
  patch.Move(vertex, start);
  return longestLink >= Negligible * limit && longestLink <= limit && CheckAndCommit(demand);
}

Verdict Operators::Minimize(int, double longestLink, const Demand& demand)
{
  const double limit = Deal.Scratch.Original().Limit;
  for (int i = 0; i < Paper.RelocationIterations && !Target.Progress().ShouldStop(); ++i)
  {
    longestLink = Placer.Iterate();
    if (longestLink > 1.6 * limit)
      break;
  }
  for (int retries = 0;; ++retries)
  {
    const bool isRefuted = longestLink > limit;
    const Verdict verdict = isRefuted ? Verdict::InputTooFar : Deal.Check(demand, Done);
    const bool isTooFar = verdict == Verdict::InputTooFar || verdict == Verdict::OutputTooFar;
    if (!isTooFar || longestLink > NearMiss * limit || retries == MostRetries ||
      Paper.RelocationIterations == 0)
    {
      return verdict;
    }
    const Violation& violation = Deal.LastViolation();
    if (verdict == Verdict::OutputTooFar)
    {
      Placer.AddOutputSample(violation.Position, violation.FaceId);
    }
    else if (!isRefuted)
    {
      Placer.AddInputSample(violation.Position);
    }
    longestLink = Placer.Iterate();
  }
}

bool Operators::CheckAndCommit(const Demand& demand)
{
  return Deal.Check(demand, Done) == Verdict::Accepted && Commit();
}

bool Operators::Commit()
{
  if (!Target.Commit(Done))
  {
    return false;
  }
  Linked.Update(Target.Current(), Done);
  Target.Maintain();
  return true;
}

} // namespace boundedremesh
