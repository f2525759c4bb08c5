// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Greedy.h"

#include "Strategies/Common/LongestSide.h"
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Published/Phases.h"

namespace boundedremesh
{
namespace
{

/// No edge shorter than this many tolerances is split.
constexpr double ShortestSplit = 0.5;

/// How often edges of one size may be collapsed at one place.
constexpr int MostCollapses = 2;

// The effort from which a remedy is tried, and at which a place is given up.
constexpr int UnboundEffort = 1;
constexpr int NudgedEffort = 3;
constexpr int LastEffort = 4;
constexpr int GivenUpEffort = 30;

} // namespace

Greedy::Greedy(Operators& operators)
  : Moves(operators)
  , Base(operators.Target.Current())
  , Input(operators.Target.Original())
  , Collapses(Input.Input.Bounds.min(), Input.Tolerance.Global() / 8)
  , Efforts(Input.Input.Bounds.min(), Input.Tolerance.Global())
{
  Better.Accepts = [this](const AngleChange& angles) { return Improves(angles); };
  Valid.Accepts = [this](const AngleChange& angles) { return IsValidSplit(angles); };
  Valid.FoldsMayGrow = true;
}

void Greedy::SetTarget(double sine)
{
  Better.TargetSine = sine;
  Collapses.ForgetBelow(MostCollapses + 1);
  Efforts.ForgetBelow(GivenUpEffort);
}

bool Greedy::ImproveAngle(FaceId face, bool maySplit)
{
  Select(face);
  return Collapse(Shortest, Start::Published) || RelocateCorner(Start::Published) || Remedy() ||
    (maySplit && Split(face)) || LastResort();
}

void Greedy::Select(FaceId face)
{
  const Corners corners = Base.CornersOf(face);
  const MeshTriangle& t = Base[face].Vertices;
  const int side = ShortestSide(corners);
  Ends = { t[Previous(side)], t[side], t[Next(side)] };
  Shortest = { Ends[1], Ends[2] };
  Middle = { Ends[0], Ends[2] };
  Longest = { Ends[0], Ends[1] };
  if (Base.Length(Ends[0], Ends[1]) < Base.Length(Ends[0], Ends[2]))
  {
    std::swap(Longest, Middle);
  }
  Sine = SmallestSine(corners);
  Wanted = std::min(Better.TargetSine, ImprovedSine(Sine, Moves.Target.Settings()));
  Effort = &Efforts.At(Centroid(corners), Base.Length(Longest[0], Longest[1]));
  Better.FoldsMayGrow = *Effort >= LastEffort;
}

// Beside a sharper face, which is stuck, the smallest angle cannot tell, and the sum decides.
bool Greedy::Improves(const AngleChange& angles) const
{
  const auto& [before, after] = angles;
  return after.Smallest >= Wanted ||
    (before.Smallest < Sine && after.Smallest >= before.Smallest &&
      after.Shortfall < before.Shortfall - Shortfall(Sine, Better.TargetSine) / 2);
}

// Bisecting a longest side at most halves an angle; the placement may take a little more. A fixed
// edge cannot be split in its turn, so a face on it must not get sharper.
bool Greedy::IsValidSplit(const AngleChange& angles) const
{
  return !CrowdsFixedEdge(Moves.Trial(), std::min(Sine, angles.Before.Smallest)) &&
    angles.After.Smallest >= 0.3 * angles.Before.Smallest;
}

bool Greedy::Collapse(const MeshEdge& edge, Start start)
{
  int& repeats = Collapses.At(
    (Base.Position(edge[0]) + Base.Position(edge[1])) / 2, Base.Length(edge[0], edge[1]) / 2);
  const bool isDone = repeats < MostCollapses && Moves.CollapseAndRelocate(edge, Better, start);
  repeats += static_cast<int>(isDone);
  return isDone;
}

bool Greedy::RelocateCorner(Start start)
{
  return std::any_of(Ends.begin(), Ends.end(),
    [&](VertexId vertex) { return Moves.Relocate(vertex, Better, start); });
}

bool Greedy::Split(FaceId face)
{
  const auto split = [this](const MeshEdge& edge)
  {
    return Base.Length(edge[0], edge[1]) >= ShortestSplit * Input.Tolerance.Global() &&
      (Moves.SplitAndRelocate(edge, Valid) || Moves.Bisect(edge, Valid));
  };
  // Refinement seldom cures a face on a fixed edge, so it is given up sooner.
  *Effort += HasFixedSide(Input, Base[face].Segments) ? 3 : 1;
  return *Effort < GivenUpEffort &&
    (split(LongestSidePathEnd(Input, Base, face)) || split(Longest));
}

// The more often a place has resisted, the less heed is paid to its features.
bool Greedy::Remedy()
{
  const auto tryFrom = [this](Start start)
  { return RelocateCorner(start) || Collapse(Shortest, start); };
  if (Moves.Flip(Longest, Better) || tryFrom(Start::Widest))
  {
    return true;
  }
  if (*Effort >= UnboundEffort &&
    (tryFrom(Start::Unbound) || Collapse(Middle, Start::Widest) || Moves.Flip(Middle, Better)))
  {
    return true;
  }
  return (*Effort >= NudgedEffort ||
           Base.Length(Shortest[0], Shortest[1]) < Input.Tolerance.Global()) &&
    tryFrom(Start::Nudged);
}

bool Greedy::LastResort()
{
  const bool hasTriedAll = Better.FoldsMayGrow;
  *Effort = std::max(*Effort, LastEffort);
  Better.FoldsMayGrow = true;

  return (!hasTriedAll && Remedy()) || PartCorners();
}

// A face without area that is left by now belongs to a part without any, such as a component that
// is all one point. Moving one vertex there only makes folds, so the corners go apart together.
bool Greedy::PartCorners()
{
  constexpr int tries = 8;
  for (int i = 0; i < tries && Sine < 1e-4; ++i)
  {
    const Eigen::Matrix3d turn = Rotation(Vec3(1, i % 3 - 2, 3).normalized(), 2.4, i);
    if (Moves.Shift(Ends, turn * (Input.Tolerance.Global() / 3), Better))
    {
      return true;
    }
  }
  return false;
}

} // namespace boundedremesh
