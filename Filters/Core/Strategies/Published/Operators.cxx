// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Operators.h"

#include "Strategies/Common/Flips.h"
#include "Strategies/Published/Widening.h"

namespace boundedremesh
{
namespace
{

// Lengths of the longest link, in tolerances.
constexpr double Negligible = 0.1;      ///< the start is good as it is
constexpr double NearMiss = 1.2;        ///< further iterations may bring it within the tolerance
constexpr double HopelessLater = 1.6;   ///< after an iteration
constexpr double HopelessAtFirst = 2.5; ///< at the start

/// The iterations that may follow the paper's, when the result is just too far.
constexpr int MostRetries = 2;

/// How much the minimisation may be expected to add to the sine of an angle, as a share of it.
constexpr double AngleSlack = 0.005;

} // namespace

Operators::Operators(Editor& editor)
  : Target(editor)
  , Paper(editor.Settings())
  , Edit(editor.TransactionOf(0))
  , Features(editor)
  , Placer(Paper, Linked, Patterns, Features)
{
}

void Operators::Resample()
{
  Features.Forget();
  Linked.Rebuild(Target, Patterns);
}

template <typename Operator>
bool Operators::TryWithAndWithoutFlips(const Operator& edit, const Demand& demand, Start start)
{
  for (const bool flips : { true, false })
  {
    Patch& patch = Edit.Begin();
    const PatchVertexId vertex = edit(patch);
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

bool Operators::CollapseAndRelocate(const MeshEdge& edge, const Demand& demand, Start start)
{
  const auto collapse = [&](Patch& patch)
  {
    const PatchVertexId a = patch.Load(edge[0]);
    const PatchVertexId b = patch.Load(edge[1]);

    const PatchVertexId survivor = patch.Collapse(a, b);
    if (survivor != None)
    {
      patch.Move(survivor,
        CollapseStart(patch.Position(a), Features.At(edge[0]), patch.Position(b),
          Features.At(edge[1]), Paper.FeatureSimilarity));
    }
    return survivor;
  };
  return TryWithAndWithoutFlips(collapse, demand, start);
}

bool Operators::SplitAndRelocate(const MeshEdge& edge, const Demand& demand)
{
  const auto split = [&](Patch& patch)
  {
    const PatchVertexId a = patch.Load(edge[0]);
    return patch.Split(a, patch.Load(edge[1]));
  };
  return TryWithAndWithoutFlips(split, demand, Start::Published);
}

bool Operators::Bisect(const MeshEdge& edge, const Demand& demand)
{
  Patch& patch = Edit.Begin();
  const PatchVertexId a = patch.Load(edge[0]);
  return patch.Split(a, patch.Load(edge[1])) != None && CheckAndCommit(demand);
}

bool Operators::Relocate(VertexId vertex, const Demand& demand, Start start)
{
  Patch& patch = Edit.Begin();
  const PatchVertexId local = patch.Load(vertex);
  if (start == Start::Published)
  {
    const VertexClass type = Classify(patch, local, Features, Paper.FeatureSensitivity);
    patch.Move(local, RelocationStart(patch, local, type));
  }
  Widen(local, start);
  return Place(local, demand);
}

bool Operators::Flip(const MeshEdge& edge, const Demand& demand)
{
  Patch& patch = Edit.Begin();
  const PatchVertexId a = patch.Load(edge[0]);
  return patch.Flip(a, patch.Load(edge[1])) && CheckAndCommit(demand);
}

bool Operators::Shift(
  const MeshTriangle& vertices, const Eigen::Matrix3d& ways, const Demand& demand)
{
  Patch& patch = Edit.Begin();
  for (int i = 0; i < 3; ++i)
  {
    const PatchVertexId vertex = patch.Load(vertices[i]);
    patch.Move(vertex, patch.Position(vertex) + ways.col(i));
  }
  return CheckAndCommit(demand);
}

void Operators::Widen(PatchVertexId vertex, Start start)
{
  Patch& patch = Edit.Scratch;
  if (start == Start::Nudged)
  {
    patch.Move(vertex, WidestPosition(patch, vertex, {}, patch.Original().Tolerance.Global() / 2));
  }
  else if (start != Start::Published)
  {
    const bool isBound = start == Start::Widest || patch.HoldOn(vertex) != Hold::Free;
    const VertexClass type =
      isBound ? Classify(patch, vertex, Features, Paper.FeatureSensitivity) : VertexClass();
    patch.Move(vertex, WidestPosition(patch, vertex, type, Infinity));
  }
}

bool Operators::IsPromising(const Demand& demand)
{
  Changed.Begin(Edit.Scratch);
  AngleChange angles = AngleConstraint::Measure(Changed, demand.TargetSine);
  angles.After.Smallest *= 1 + AngleSlack;
  return !Changed.New.empty() && demand.Accepts(angles) &&
    FacingConstraint::Check(Changed, demand) == Verdict::Accepted;
}

bool Operators::Place(PatchVertexId vertex, const Demand& demand)
{
  Patch& patch = Edit.Scratch;
  if (!IsPromising(demand))
  {
    return false;
  }
  if (patch[vertex].Held.Fixed)
  {
    return CheckAndCommit(demand);
  }
  const Vec3 start = patch.Position(vertex);
  const double atStart = Placer.Begin(patch, Changed, vertex) / patch.Original().Tolerance.Global();
  if (atStart < Negligible && CheckAndCommit(demand))
  {
    return true;
  }
  if (atStart > HopelessAtFirst)
  {
    return false;
  }
  if (Minimize(demand) == Verdict::Accepted)
  {
    return Commit();
  }
  // The minimisation is blind to angles, folds and crossings, so the start may pass where it fails.
  patch.Move(vertex, start);
  return atStart >= Negligible && atStart <= 1 && CheckAndCommit(demand);
}

Verdict Operators::Minimize(const Demand& demand)
{
  const double limit = Edit.Scratch.Original().Tolerance.Global();
  double longestLink = Placer.Iterate();
  for (int i = 1; i < Paper.RelocationIterations && longestLink <= HopelessLater * limit &&
       !Target.Progress().ShouldStop();
       ++i)
  {
    longestLink = Placer.Iterate();
  }
  for (int retries = 0;; ++retries)
  {
    const bool isRefuted = longestLink > limit;
    const Verdict verdict = isRefuted ? Verdict::InputTooFar : Edit.Check(demand, Done);
    const bool isTooFar = verdict == Verdict::InputTooFar || verdict == Verdict::OutputTooFar;
    if (!isTooFar || longestLink > NearMiss * limit || retries == MostRetries)
    {
      return verdict;
    }
    const std::vector<Violation>& violations = Edit.Refused().Violations;
    if (verdict == Verdict::OutputTooFar)
    {
      Placer.AddOutputSample(violations[0].Position, violations[0].Face);
    }
    else if (!isRefuted && !violations.empty())
    {
      Placer.AddInputSample(violations[0].Position);
    }
    longestLink = Placer.Iterate();
  }
}

bool Operators::CheckAndCommit(const Demand& demand)
{
  return Edit.Check(demand, Done) == Verdict::Accepted && Commit();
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
