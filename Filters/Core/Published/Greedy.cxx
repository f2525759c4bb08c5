// SPDX-License-Identifier: BSD-3-Clause
#include "Published/Greedy.h"

#include "Editing/LongestSide.h"
#include "Published/Phases.h"

namespace boundedremesh
{
namespace
{

/// No edge shorter than this many tolerances is split.
constexpr double ShortestSplit = 0.5;
constexpr int MostRepeats = 2;
constexpr int MostSetbacks = 30;

} // namespace

Greedy::Greedy(Operators& operators, double targetSine)
  : Moves(operators)
  , Whole(operators.Target.Current())
  , Input(operators.Target.Original())
  , Collapses(Input.Input.Bounds.min(), Input.Limit / 8)
  , Setbacks(Input.Input.Bounds.min(), Input.Limit)
{
  Better.TargetSine = Valid.TargetSine = targetSine;
  Better.CrossingsMayGrow = Valid.CrossingsMayGrow = true;
  Better.Accepts = [this](const AngleChange& angles) { return Improves(angles); };
  Valid.Accepts = [this](const AngleChange& angles) { return IsValidSplit(angles); };
}

bool Greedy::ImproveAngle(int face, bool maySplit)
{
  Aim(face);
  return Collapse({ Ends[1], Ends[2] }, Start::Published) || RelocateCorner(Start::Published) ||
    Remedy() || (maySplit && Split(face));
}

void Greedy::Aim(int face)
{
  const Corners corners = Whole.CornersOf(face);
  const Triangle& t = Whole.Faces[face].Vertices;
  const int side = ShortestSide(corners);
  Ends = { t[Previous(side)], t[side], t[Next(side)] };
  Longest = { Ends[0], Ends[1] };
  Middle = { Ends[0], Ends[2] };
  if (Whole.Length(Ends[0], Ends[1]) < Whole.Length(Ends[0], Ends[2]))
  {
    std::swap(Longest, Middle);
  }
  Sine = SmallestSine(corners);
  Wanted = std::min(Better.TargetSine, ImprovedSine(Sine, Moves.Target.Settings().Paper));
  Effort = &Setbacks.At(Centroid(corners), Whole.Length(Longest[0], Longest[1]));
  Better.FacesMayTurn = *Effort >= 4;
}

// Beside a sharper face, which is stuck, the smallest angle cannot tell, and the sum decides.
bool Greedy::Improves(const AngleChange& angles) const
{
  return angles.After.Smallest >= Wanted ||
    ((angles.Before.Smallest < Sine) && angles.After.Smallest >= angles.Before.Smallest &&
      angles.After.Shortfall < angles.Before.Shortfall - 0.5 * Shortfall(Sine, Better.TargetSine));
}

// A fixed edge cannot be split in its turn, so a face on it must not get sharper.
bool Greedy::IsValidSplit(const AngleChange& angles) const
{
  const Patch& patch = Moves.Trial();
  const auto isFixed = [this](int segment) { return Input.IsFixed(segment); };
  for (int index = 0; index < Count(patch.Faces); ++index)
  {
    const PatchFace& face = patch.Faces[index];
    if (face.IsChanged && std::any_of(face.Segments.begin(), face.Segments.end(), isFixed) &&
      SmallestSine(patch.CornersOf(index)) < std::min(Sine, angles.Before.Smallest))
    {
      return false;
    }
  }
  return angles.After.Smallest >= 0.3 * angles.Before.Smallest;
}

bool Greedy::Collapse(const Edge& edge, Start start)
{
  int& repeats = Collapses.At(
    (Whole.Position(edge[0]) + Whole.Position(edge[1])) / 2, Whole.Length(edge[0], edge[1]) * 0.5);
  const bool isDone = repeats < MostRepeats && Moves.CollapseAndRelocate(edge, Better, start);
  repeats += static_cast<int>(isDone);
  return isDone;
}

bool Greedy::RelocateCorner(Start start)
{
  return std::any_of(
    Ends.begin(), Ends.end(), [&](int vertex) { return Moves.Relocate(vertex, Better, start); });
}

bool Greedy::Remedy()
{
  const Edge shortest = { Ends[1], Ends[2] };
  if (Moves.Flip(Longest, Better) ||
    (*Effort >= 0 && (RelocateCorner(Start::Widest) || Collapse(shortest, Start::Widest))))
  {
    return true;
  }
  if (*Effort >= 1 &&
    (RelocateCorner(Start::Unbound) || Collapse(shortest, Start::Unbound) ||
      Collapse(Middle, Start::Widest) || Moves.Flip(Middle, Better)))
  {
    return true;
  }
  const bool isSmall = Whole.Length(Ends[1], Ends[2]) < Input.Limit;
  return (isSmall || *Effort >= 3) &&
    (RelocateCorner(Start::Nudged) || Collapse(shortest, Start::Nudged) || PartCorners());
}

// Corners that coincide have no edge to move along, and where they cannot be merged either, as in
// a component that is all one point, they are moved apart in some direction.
bool Greedy::PartCorners()
{
  if (Whole.Length(Ends[1], Ends[2]) > 1e-3 * Input.Limit && Sine > 1e-6)
  {
    return false;
  }
  Demand noWorse = Better;
  noWorse.FacesMayTurn = true;
  noWorse.Accepts = [](const AngleChange& angles)
  { return angles.After.Smallest >= angles.Before.Smallest; };
  while (*Effort < MostSetbacks && Whole.Length(Longest[0], Longest[1]) < Input.Limit)
  {
    const double turn = ++*Effort;
    const Vec3 way(std::cos(2.4 * turn), std::sin(2.4 * turn), std::cos(1.1 * turn));
    if (Moves.Shift(Ends[1 + *Effort % 2], Input.Limit / 4 * way, noWorse))
    {
      return true;
    }
  }
  return false;
}

bool Greedy::Split(int face)
{
  if (++*Effort > MostSetbacks)
  {
    return false;
  }
  const auto split = [this](const Edge& edge)
  {
    return Whole.Length(edge[0], edge[1]) >= ShortestSplit * Input.Limit &&
      (Moves.SplitAndRelocate(edge, Valid, Start::Published) || Moves.Bisect(edge, Valid));
  };
  const Edge end = LongestSidePathEnd(Input, Whole, face);
  if (split(end) || split(Longest))
    return true;
  *Effort = std::max<int>(*Effort, 4);
  Better.FacesMayTurn = true;
  return Remedy();
}

} // namespace boundedremesh
