// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/FaceRepair.h"

#include "Strategies/Common/LongestSide.h"

#include <optional>
#include <random>

namespace boundedremesh
{
namespace
{

// The efforts at which the features of a face under two tolerances wide start to give way.
constexpr int SmallLoosens = 4;
constexpr int SmallYields = 7;

/// From `LooseningEffort` on, a preferred tolerance doubles each round. So many take the lowest to
/// δ.
constexpr int MostDoublings = 9;

/// The effort from which a face in a corner that is too sharp is made small.
constexpr int CornerIsCut = 3;

/// From this effort on, forced splits are probably being undone, and are spared for a few rounds.
constexpr int Cycling = 10;

/// The share of a face's shortfall that a move must remove.
constexpr double LeastShareRemoved = 0.1;

/// The shortfall that a forced split may add at high angles, per round of effort.
constexpr double LossPerEffort = 0.04;

/// The cosine of 30 degrees.
constexpr double FeatureCosine = 0.87;

/// A shortest side under this share of the longest makes a face a needle.
constexpr double NeedleRatio = 0.25;

/// Whether the input under and around a face has a tip or an edge, or no area at all. A low step
/// between flat faces is none.
bool IsOnFeature(const Reference& reference, const Mesh& mesh, const Site& face)
{
  std::optional<Vec3> first;
  bool isOnFeature = false;
  const auto compare = [&](FaceId other, int)
  {
    if (reference.Flat[mesh[other].Foot] != Flatness::Border)
    {
      const Vec3 normal = reference.Input.NormalOf(mesh[other].Foot);
      first = first.value_or(normal);
      isOnFeature = isOnFeature || normal.dot(*first) < FeatureCosine;
    }
  };
  std::for_each(
    face.begin(), face.end(), [&](VertexId vertex) { mesh.ForEachAround(vertex, compare); });
  return isOnFeature;
}

} // namespace

int EffortAt(const Mesh& mesh, const Site& face)
{
  return std::min(
    { mesh[face[0]].History.Effort, mesh[face[1]].History.Effort, mesh[face[2]].History.Effort });
}

FaceRepair::FaceRepair(Optimizer& optimizer, Transaction& transaction, const Site& face,
  const Round& round, Change& change)
  : Placement(optimizer)
  , Edit(transaction)
  , Base(transaction.Scratch.Base())
  , Out(change)
  , Subject(face)
  , Target(round.TargetSine)
  , MaySplit(round.MaySplit)
  , Now(round.Number)
  , Effort(EffortAt(Base, face))
{
  const Corners corners = { Base.Position(face[0]), Base.Position(face[1]),
    Base.Position(face[2]) };
  const int shortest = ShortestSide(corners);
  const int longest = LongestSide(corners) == shortest ? Next(shortest) : LongestSide(corners);
  const auto edgeAt = [&](int side) { return EndsOf(face, side); };
  Shortest = edgeAt(shortest);
  Middle = edgeAt(3 - shortest - longest);
  Longest = edgeAt(longest);
  Sine = SmallestSine(corners);

  const Reference& reference = Edit.Scratch.Original();
  Slack = std::ldexp(1.0, std::clamp(Effort + 1 - LooseningEffort, 0, MostDoublings));
  Tolerance = std::min(reference.Tolerance.Global(),
    Slack *
      std::min(ToleranceBetween(reference, Base[face[0]], Base[face[1]]),
        ToleranceAt(reference, Base[face[2]])));

  // Refinement shrinks a stubborn face, so a feature gives way over a few tolerances only.
  const bool isSmall = Base.Length(Shortest[0], Shortest[1]) < 2 * Tolerance;
  if (Effort >= (isSmall ? SmallLoosens : LooseningEffort))
  {
    Leeway = IsOnFeature(reference, Base, face) ? Freedom::Unbound : Freedom::Loose;
  }
  Yields = Effort >= (isSmall ? SmallYields : LooseningEffort + 4);

  Goal.Sine = std::min(Target, Sine + 0.2); // one move cannot do much more
  // A narrow margin finds the tight fits, and a wide one the way out of them.
  Goal.Margin = Effort < GivenUp - 6 && Effort % 3 != 1 ? 0.04 : 0.01;

  Goal.SettlesForLess = true;
  Goal.MostSteps = Effort > 0 ? 16 : 8;
  Goal.Patience = Effort > 0 ? 0.1 : 1;
  Better.TargetSine = Target;
  Better.Accepts = [this](const AngleChange& angles)
  {
    const double gain = LeastShareRemoved * Shortfall(Sine, Target);
    return angles.After.Shortfall <= angles.Before.Shortfall - gain &&
      angles.After.Smallest >= 0.95 * angles.Before.Smallest;
  };
  Waive<CreaseConstraint>(Better, Leeway > Freedom::Held);
  Waive<FacingConstraint>(Better, Yields);
  Better.FoldsMayGrow = true;
  Goal.IgnoresEdges = Effort >= LooseningEffort + 6 && Sine < round.SizingFloor;
  Waive<SizeConstraint>(Better, Goal.IgnoresEdges);
}

bool FaceRepair::RunPlainly()
{
  const bool isNeedle =
    Base.Length(Shortest[0], Shortest[1]) < 0.4 * Base.Length(Middle[0], Middle[1]);
  return FlipInPlace(Longest) ||
    ((isNeedle || Sine < SliverSine) && Collapse(Shortest, Reach::Own)) || Refine(false);
}

bool FaceRepair::Run()
{
  if (Effort >= CornerIsCut && CutCorner())
  {
    return true;
  }

  if (Sine < SliverSine && Effort == 0 && RunPlainly())
  {
    return true;
  }
  if (Collapse(Shortest, Reach::Ring) || Relocate() || Flip(Longest) || Flip(Middle) ||
    Split(Longest) || Split(Middle))
  {
    return true;
  }
  if (Effort > 0 &&
    (Collapse(Middle, Reach::Ring) || Flip(Shortest) || Split(Shortest) ||
      Collapse(Longest, Reach::Ring) || (Effort >= Cycling && FlipInPlace(Longest))))
  {
    return true;
  }
  if (Leeway > Freedom::Held && Shake())
  {
    return true;
  }
  // The last rounds are kept for tidying up after the forced splits.
  return Effort > 0 && Effort < GivenUp - 8 && Refine(Sine >= SliverSine);
}

PatchEdge FaceRepair::Begin(const MeshEdge& edge)
{
  Patch& patch = Edit.Begin();
  for (int i = 0; i < 3 && Leeway > Freedom::Held; ++i)
  {
    const PatchVertexId vertex = patch.Load(Subject[i]);
    patch.Relax(vertex, Slack);
    patch.Loosen(vertex, Leeway);
  }
  return { patch.Load(edge[0]), patch.Load(edge[1]) };
}

// The two kinds of flip take turns, so that a face that comes back meets a different move.
void FaceRepair::Tidy(PatchVertexId vertex)
{
  if (Sine > 0.5 && Effort % 2 == (Target > RegularSine ? 0 : 1))
  {
    FlipForValence(Edit.Scratch, vertex);
  }
  else
  {
    FlipForAngles(Edit.Scratch, vertex);
  }
}

bool FaceRepair::Relocate()
{
  const auto [a, b] = Begin(Shortest);
  const PatchVertexId c = Edit.Scratch.Load(TipOf(Subject, Shortest[0], Shortest[1]));
  return Placement.PlaceAndCheck(
    Edit, { a, b, c }, Effort > 0 ? Reach::Ring : Reach::Own, Goal, Better, Out);
}

// Starts the placement from somewhere else. That parts vertices that coincide or touch another
// sheet, which no gradient can, and blows up a component that has shrunk to a point.
bool FaceRepair::Shake()
{
  const auto [a, b] = Begin(Shortest);
  Patch& patch = Edit.Scratch;
  const PatchTriangle corners = { a, b, patch.Load(TipOf(Subject, Shortest[0], Shortest[1])) };
  std::minstd_rand random(static_cast<unsigned>(Subject[0]) * GivenUp + Effort + 1);
  random.discard(2);
  const auto draw = [&] { return static_cast<double>(random()) / std::minstd_rand::max() - 0.5; };
  for (const PatchVertexId vertex : corners)
  {
    const Vec3 offset{ draw(), draw(), draw() };
    patch.Move(vertex, patch.Position(vertex) + 0.6 * Tolerance * offset);
  }
  return Placement.PlaceAndCheck(Edit, corners, Reach::Ring, Goal, Better, Out);
}

bool FaceRepair::Collapse(const MeshEdge& edge, Reach reach)
{
  const auto [a, b] = Begin(edge);
  Patch& patch = Edit.Scratch;
  const bool isGap = patch.Length(a, b) < Tolerance;
  const bool isNeedle = patch.Length(a, b) < NeedleRatio * Base.Length(Longest[0], Longest[1]);
  const bool isSpared = std::max(patch[a].History.SparedUntil, patch[b].History.SparedUntil) >= Now;
  const PatchVertexId survivor =
    isSpared && !isNeedle && !isGap ? None : CollapseToMiddle(patch, a, b, Yields || isGap);
  if (survivor == None)
  {
    return false;
  }
  Tidy(survivor);
  return Placement.PlaceAndCheck(Edit, { survivor, None, None }, reach, Goal, Better, Out);
}

bool FaceRepair::FlipInPlace(const MeshEdge& edge)
{
  const auto [a, b] = Begin(edge);
  Demand wider = Better;
  wider.Accepts = [](const AngleChange& angles)
  { return angles.After.Smallest > 1.01 * angles.Before.Smallest; };
  // A crease can move to the other sides of a face that has almost no height.
  if (Sine * Base.Length(Middle[0], Middle[1]) < CreaseConstraint::Reach / 2 * Tolerance)
  {
    Edit.Scratch.DivertCrease(a, b, Edit.Scratch.Load(TipOf(Subject, edge[0], edge[1])));
  }
  return Edit.Scratch.Flip(a, b) && Edit.Check(wider, Out) == Verdict::Accepted;
}

bool FaceRepair::Flip(const MeshEdge& edge)
{
  const PatchEdge ends = Begin(edge);
  Patch& patch = Edit.Scratch;
  PatchTriangle tips = { None, None, None };
  patch.ForEachOnEdge(ends[0], ends[1],
    [&](PatchFaceId face) {
      tips = { TipOf(patch[face].Vertices, ends[0], ends[1]), tips[0], None };
    });
  if (Yields)
  {
    patch.DropCrease(ends[0], ends[1]);
  }
  return patch.Flip(ends[0], ends[1]) &&
    Placement.PlaceAndCheck(Edit, tips, Reach::Ring, Goal, Better, Out);
}

bool FaceRepair::Split(const MeshEdge& edge)
{
  const auto [a, b] = Begin(edge);
  const PatchVertexId middle = MaySplit ? Edit.Scratch.Split(a, b) : None;
  if (middle == None)
  {
    return false;
  }
  Tidy(middle);
  return Placement.PlaceAndCheck(Edit, { middle, None, None }, Reach::Ring, Goal, Better, Out);
}

// A face between two curves has their angle, whatever happens around it. Only once it is small can
// the tolerance open that angle, so both curves are split until then.
bool FaceRepair::CutCorner()
{
  const VertexId apex = TipOf(Subject, Shortest[0], Shortest[1]);
  const double opening = (Target - Sine) * Base.Length(Middle[0], Middle[1]);
  if (!MaySplit || opening < Tolerance || Effort >= GivenUp - 8 ||
    Base.SegmentOn(apex, Shortest[0]) == None || Base.SegmentOn(apex, Shortest[1]) == None)
  {
    return false;
  }
  Demand any;
  any.FoldsMayGrow = true;
  Waive<CreaseConstraint, SizeConstraint>(any);
  Patch& patch = Edit.Begin();
  const PatchVertexId tip = patch.Load(apex);
  for (const VertexId end : Shortest)
  {
    const PatchVertexId middle = patch.Split(tip, patch.Load(end));
    if (middle == None)
    {
      return false;
    }
    patch.HistoryOf(middle).SparedUntil = Now + GivenUp;
  }
  return Edit.Check(any, Out) == Verdict::Accepted;
}

// A split that need not improve anything: it gives later moves something to work with.
bool FaceRepair::Refine(bool searches)
{
  const Reference& reference = Edit.Scratch.Original();
  const MeshEdge edge = LongestSidePathEnd(reference, Base, Base.FaceWith(Subject));
  // Faces well under the tolerance fit any values, however steep.
  const double shortest = reference.Fields.Components > 0 ? Tolerance / 3 : Tolerance;
  if (!MaySplit || Base.Length(edge[0], edge[1]) < shortest)
  {
    return false;
  }
  Demand any;
  any.FoldsMayGrow = true;
  Waive<CreaseConstraint>(any);
  any.Accepts = [this](const AngleChange& angles)
  {
    const double loss = angles.After.Shortfall - angles.Before.Shortfall;
    return (Sine < RegularSine || loss < LossPerEffort * Effort) &&
      !CrowdsFixedEdge(Edit.Scratch, std::min(angles.Before.Smallest, Sine));
  };
  any.TargetSine = Target;
  enum class Way
  {
    FlipAndPlace,
    Place,
    Plain
  };
  for (const Way way : { Way::FlipAndPlace, Way::Place, Way::Plain })
  {
    Patch& patch = Edit.Begin();
    const PatchVertexId a = patch.Load(edge[0]);
    const PatchVertexId middle = patch.Split(a, patch.Load(edge[1]));
    if (middle == None)
    {
      return false;
    }
    patch.HistoryOf(middle).SparedUntil = Sine < SliverSine || Effort >= Cycling ? Now + 3 : 0;
    Waive<SizeConstraint>(any, way == Way::Plain); // it adds an edge, but none that is longer
    patch.Relax(middle, way == Way::Plain ? std::max(Slack, 1.0 + Effort / 4.0) : 1);
    if (way == Way::FlipAndPlace)
    {
      FlipForAngles(patch, middle);
    }

    if (way != Way::Plain && !searches)
    {
      Anchor(patch, middle).Land(patch, Vec3(patch.Position(middle)));
    }
    if (searches && way != Way::Plain
        ? Placement.PlaceAndCheck(Edit, { middle, None, None }, Reach::Ring, Goal, any, Out)
        : Edit.Check(any, Out) == Verdict::Accepted)
    {
      return true;
    }
  }
  return false;
}

} // namespace boundedremesh
