// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/FaceRepair.h"

#include "Strategies/Common/Floor.h"
#include "Strategies/Common/LongestSide.h"
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Extended/Concessions.h"

namespace boundedremesh
{

namespace
{

enum Rank
{
  Shortest,
  Middle,
  Longest
};

/// The moves on a face, and the side that each is made on, likeliest first.
constexpr std::array<std::pair<Edit, Rank>, 11> Repairs = { { { Edit::Collapse, Shortest },
  { Edit::Relocate, Shortest }, { Edit::Flip, Longest }, { Edit::Flip, Middle },
  { Edit::Split, Longest }, { Edit::Split, Middle }, { Edit::Collapse, Middle },
  { Edit::Flip, Shortest }, { Edit::Split, Shortest }, { Edit::Collapse, Longest },
  { Edit::Perturb, Shortest } } };

/// Whether the input under and around a face has a tip or an edge, or no area at all. A low step
/// between flat faces is none, nor is what lies beyond a fixed vertex.
bool IsOnFeature(const Reference& reference, const Mesh& mesh, const Site& face)
{
  constexpr double alike = 0.87; // the cosine of 30 degrees
  std::optional<Vec3> first;
  bool isOnFeature = false;
  const auto compare = [&](FaceId other, int)
  {
    if (reference.Flat[mesh[other].Foot] != Flatness::Border)
    {
      const Vec3 normal = reference.Input.NormalOf(mesh[other].Foot);
      first = first.value_or(normal);
      isOnFeature = isOnFeature || normal.dot(*first) < alike;
    }
  };
  for (const VertexId vertex : face)
  {
    if (!mesh[vertex].Held.Fixed)
    {
      mesh.ForEachAround(vertex, compare);
    }
  }
  return isOnFeature;
}

/// Whether two corners of a face are as good as in one place.
bool IsNeedle(const Corners& face)
{
  return SquaredSides(face).minCoeff() < SquaredSides(face).maxCoeff() / Square(1000);
}

bool HasNeedle(const Mesh& mesh, VertexId a, VertexId b)
{
  bool has = false;
  mesh.ForEachOnEdge(a, b, [&](FaceId face) { has = has || IsNeedle(mesh.CornersOf(face)); });
  return has;
}

class FaceRepair
{
public:
  FaceRepair(
    const Search& search, Mover& mover, const Site& face, double targetSine, Change& change)
    : Owner(search.Target)
    , Base(Owner.Current())
    , Moves(mover)
    , Out(change)
    , Now(search.Rounds)
    , Rounds(RoundsAt(Base, face))
    , Level(ConcessionAfter(Rounds))
    , Target(targetSine)
  {
    const Corners corners = { Base.Position(face[0]), Base.Position(face[1]),
      Base.Position(face[2]) };
    const int shortest = ShortestSide(corners);
    const int longest = LongestSide(corners) == shortest ? Next(shortest) : LongestSide(corners);
    const auto from = [&](int side) {
      return Site{ face[side], face[Next(side)], face[Previous(side)] };
    };
    Sides = { from(shortest), from(3 - shortest - longest), from(longest) };
    Sine = SmallestSine(corners);
    for (const VertexId vertex : face)
    {
      Yardstick = std::min(Yardstick, Owner.Sizes().Yardstick(Base[vertex], Level.Slack));
    }
    SetTerms();
  }

  bool Run()
  {
    if (Level.Refines && Rounds > 2 && CutCorner())
    {
      return true;
    }
    if (Sine < SliverSine && Rounds == 0 &&
      (FlipInPlace() || Try(Edit::Collapse, Shortest, Placing::Own) || Refine()))
    {
      return true;
    }
    for (int i = 0; i < Level.Moves; ++i)
    {
      const auto [edit, side] = Repairs[i];

      if (Try(edit, side, edit == Edit::Relocate && Rounds == 0 ? Placing::Own : Placing::Ring))
      {
        return true;
      }
    }
    return (IsCycling() && FlipInPlace()) || (Level.Refines && Refine());
  }

private:
  double LengthOf(Rank side) const { return Base.Length(Sides[side][0], Sides[side][1]); }

  /// Whether splits are probably being undone by collapses.
  bool IsCycling() const { return Level.OnSmallFaces == Features::Dissolved; }

  void SetTerms()
  {
    const Features features =
      LengthOf(Shortest) < 2 * Yardstick ? Level.OnSmallFaces : Level.OnLargeFaces;
    if (features != Features::Kept)
    {
      Better.Features =
        IsOnFeature(Owner.Original(), Base, Sides[0]) ? Freedom::Unbound : Freedom::Loose;
      Better.Slack = Level.Slack;
    }
    Better.MergesWithin = features == Features::Dissolved ? Infinity : 1;

    // A face that comes back meets other flips, and another margin: a narrow one finds the tight
    // fits, and a wide one the way out of them.
    Better.Flipped = Sine > 0.5 && (Rounds % 2 == 0) == (Target > RegularSine) ? Flips::ForValence
                                                                               : Flips::ForAngles;
    Objective& goal = Better.Goal;
    goal.Margin = Rounds % 3 == 1 || (Rounds > 0 && !Level.Refines) ? 0.01 : 0.04;
    goal.Sine = std::min(Target, Sine + 0.2); // one move cannot do much more
    goal.SettlesForLess = true;
    goal.MostSteps = Rounds > 0 ? 16 : 8;
    goal.Patience = Rounds > 0 ? 0.1 : 1;
    goal.IgnoresEdges = Level.LengthsYield && Sine < SizingFloor(Owner);

    Demand& demand = Better.Demanded;
    demand.TargetSine = Target;
    demand.Accepts = [this](const AngleChange& angles)
    {
      return angles.After.Shortfall <= angles.Before.Shortfall - Shortfall(Sine, Target) / 10 &&
        angles.After.Smallest >= 0.95 * angles.Before.Smallest;
    };
    demand.FoldsMayGrow = true;
    Waive<CurveConstraint>(demand, features != Features::Kept);
    Waive<FacingConstraint>(demand, features == Features::Dissolved);
    Waive<SizeConstraint>(demand, goal.IgnoresEdges);
  }

  bool Try(Edit edit, Rank side, Placing placed)
  {
    const Site& site = Sides[side];
    const bool isSpared =
      std::max(Base[site[0]].Conceded.SparedUntil, Base[site[1]].Conceded.SparedUntil) >= Now &&
      LengthOf(side) > std::max(Yardstick, LengthOf(Longest) / 4);
    if ((edit == Edit::Collapse && isSpared) || (edit == Edit::Split && Owner.IsAtPointLimit()) ||
      (edit == Edit::Perturb && Better.Features == Freedom::Held))
    {
      return false;
    }
    Better.Placed = placed;
    return Moves.Try({ edit, site }, Better, Out);
  }

  bool FlipInPlace()
  {
    Terms wider = Better;
    wider.Placed = Placing::InPlace;
    wider.MergesWithin = 0;
    wider.Demanded.Accepts = [](const AngleChange& angles)
    { return angles.After.Smallest > 1.01 * angles.Before.Smallest; };
    return Moves.Try({ Edit::Flip, Sides[Longest] }, wider, Out);
  }

  /// The terms of a split that need not improve anything.
  Terms Forced(int sparedFor) const
  {
    Terms terms;
    terms.Goal = Better.Goal;
    terms.Placed = Placing::InPlace;
    terms.Flipped = Flips::Never;
    terms.SparedUntil = sparedFor > 0 ? Now + sparedFor : 0;
    terms.Demanded.TargetSine = Target;
    terms.Demanded.FoldsMayGrow = true;
    Waive<CurveConstraint, SizeConstraint>(
      terms.Demanded); // it adds an edge, but none that is longer
    return terms;
  }

  /// A face between two curves has their angle, whatever happens around it. Only once it is small
  /// can the tolerance open that angle, so both curves are split until then.
  bool CutCorner()
  {
    const auto [a, b, apex] = Sides[Shortest];
    return !Owner.IsAtPointLimit() && (Target - Sine) * LengthOf(Middle) >= Yardstick &&
      Base.SegmentOn(apex, a) != None && Base.SegmentOn(apex, b) != None &&
      Moves.Try({ Edit::SplitArms, Sides[Shortest] }, Forced(RoundsToGiveUp), Out);
  }

  /// Delaunay refinement, which gives later moves something to work with.
  bool Refine()
  {
    constexpr double lossPerRound = 0.04; // of shortfall, at high angles
    const Reference& reference = Owner.Original();
    const auto [a, b] = LongestSidePathEnd(reference, Base, Base.FaceWith(Sides[0]));
    // Faces well under the tolerance fit any values, however steep.
    if (Owner.IsAtPointLimit() ||
      Base.Length(a, b) < Yardstick / (reference.Fields.Components > 0 ? 3 : 1))
    {
      return false;
    }
    // Values can jump between the arms of a needle without area, so neither can be split alone.
    // Opening it takes faces as small as the tolerance all along it, which is worth it only for a
    // short one.
    if (constexpr double longest = 24; reference.Fields.Components > 0)
    {
      if (Base.Length(a, b) > longest * Yardstick && HasNeedle(Base, a, b))
      {
        return false;
      }
      const auto [from, to, tip] = Sides[Shortest];
      if (LengthOf(Middle) > 2 * Yardstick && LengthOf(Middle) <= longest * Yardstick &&
        IsNeedle({ Base.Position(from), Base.Position(to), Base.Position(tip) }) &&
        Moves.Try({ Edit::SplitArms, Sides[Shortest] }, Forced(3), Out))
      {
        return true;
      }
    }
    const Move split = { Edit::Split, { a, b, None } };
    Terms terms = Forced(Sine < SliverSine || IsCycling() ? 3 : 0);
    terms.Demanded.Accepts = [this](const AngleChange& angles)
    {
      const double loss = angles.After.Shortfall - angles.Before.Shortfall;
      return (Sine < RegularSine || loss < lossPerRound * Rounds) &&
        !CrowdsFixedEdge(Moves.Edited(), std::min(angles.Before.Smallest, Sine));
    };
    Terms placed = terms;
    placed.Placed = Sine < SliverSine ? Placing::OnInput : Placing::Ring;
    Waive<SizeConstraint>(placed.Demanded, false);
    for (const Flips flipped : { Flips::ForAngles, Flips::Never })
    {
      placed.Flipped = flipped;
      if (Moves.Try(split, placed, Out))
      {
        return true;
      }
    }
    terms.Slack = std::max(Level.Slack, 1 + Rounds / 4.0);
    return Moves.Try(split, terms, Out);
  }

  const Editor& Owner;
  const Mesh& Base;
  Mover& Moves;
  Change& Out;
  int Now;
  int Rounds;
  const Concession& Level;
  double Target;
  double Sine = 0;
  double Yardstick = Infinity;
  std::array<Site, 3> Sides{}; ///< by rank, each with the tip of the face
  Terms Better;
};

} // namespace

bool RepairFace(
  const Search& search, Mover& mover, const Site& face, double targetSine, Change& change)
{
  return FaceRepair(search, mover, face, targetSine, change).Run();
}

} // namespace boundedremesh
