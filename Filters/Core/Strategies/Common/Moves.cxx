// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/Moves.h"

#include "Strategies/Common/Flips.h"

#include <random>

namespace boundedremesh
{

namespace
{

constexpr PatchTriangle Nothing = { None, None, None };

/// If neither end is held more firmly than the other, the survivor is left in the middle.
PatchVertexId CollapseToMiddle(Patch& patch, PatchVertexId a, PatchVertexId b, const Terms& terms)
{
  const Hold hold = patch.HoldOn(a);
  const bool isEven = hold == patch.HoldOn(b) && hold != Hold::Pinned &&
    (hold == Hold::Free || patch.SegmentOn(a, b) != None);
  const Vec3 middle = (patch.Position(a) + patch.Position(b)) / 2;
  const PatchVertexId survivor =
    patch.Collapse(a, b, patch.Length(a, b) < terms.MergesWithin * patch.ToleranceBetween(a, b));
  if (survivor != None && isEven)
  {
    Anchor(patch, survivor).MoveTo(patch, middle);
  }
  return survivor;
}

PatchVertexId SplitInMiddle(Patch& patch, PatchVertexId a, PatchVertexId b, const Terms& terms)
{
  const PatchVertexId middle = patch.Split(a, b);
  if (middle != None)
  {
    patch.Concede(middle, Freedom::Held, terms.Slack);
    patch.Spare(middle, terms.SparedUntil);
  }
  return middle;
}

/// Returns the ends of the new edge.
PatchTriangle FlipEdge(Patch& patch, const PatchTriangle& site, const Terms& terms)
{
  const PatchVertexId a = site[0];
  const PatchVertexId b = site[1];
  PatchTriangle tips = Nothing;
  patch.ForEachOnEdge(a, b,
    [&](PatchFaceId face) {
      tips = { TipOf(patch[face].Vertices, a, b), tips[0], None };
    });
  // A crease can move to the other sides of a face that has almost no height.
  if (terms.Placed == Placing::InPlace && site[2] != None &&
    AreaNormal({ patch.Position(a), patch.Position(b), patch.Position(site[2]) }).norm() <
      Stray::FromCrease / 2 * patch.ToleranceBetween(a, b) * patch.Length(a, b))
  {
    patch.DivertCrease(a, b, site[2]);
  }
  else if (terms.MergesWithin == Infinity)
  {
    patch.DropCrease(a, b);
  }
  return patch.Flip(a, b) ? tips : Nothing;
}

/// That parts vertices that coincide or touch another sheet, and blows up a component that has
/// shrunk to a point.
void Scatter(Patch& patch, const PatchTriangle& vertices, double width)
{
  const PatchVertex& first = patch[vertices[0]];
  std::minstd_rand random(static_cast<unsigned>(first.Id) * 256 + first.Conceded.Rounds + 1);
  random.discard(2);
  const auto draw = [&] { return static_cast<double>(random()) / std::minstd_rand::max() - 0.5; };
  for (const PatchVertexId vertex : vertices)
  {
    const Vec3 offset{ draw(), draw(), draw() };
    patch.Move(vertex, patch.Position(vertex) + width * offset);
  }
}

} // namespace

Demand KeepAngles(double floorSine)
{
  Demand demand;
  demand.TargetSine = floorSine;
  demand.Accepts = [floorSine](const AngleChange& angles)
  {
    return angles.After.Shortfall <= angles.Before.Shortfall &&
      angles.After.Smallest >= std::min(floorSine, angles.Before.Smallest);
  };
  return demand;
}

// Returns the vertices to place, or none if the edit is refused.
PatchTriangle Mover::Apply(const Move& move, const Terms& terms)
{
  Patch& patch = Work.Begin();
  const bool concedes =
    move.Where[2] != None && (terms.Features > Freedom::Held || terms.Slack > 1);
  const bool needsTip = concedes || (move.Kind != Edit::Collapse && move.Kind != Edit::Split);
  PatchTriangle site = Nothing;
  for (int i = 0; i < (needsTip ? 3 : 2) && move.Where[i] != None; ++i)
  {
    site[i] = patch.Load(move.Where[i]);
    if (concedes)
    {
      patch.Concede(site[i], terms.Features, terms.Slack);
    }
  }
  const auto [a, b, tip] = site;
  if (b != None && patch.FaceOn(a, b) == None)
  {
    return Nothing;
  }
  const auto tidied = [&](PatchVertexId vertex)
  {
    if (vertex != None && terms.Flipped != Flips::Never)
    {
      terms.Flipped == Flips::ForAngles ? FlipForAngles(patch, vertex)
                                        : FlipForValence(patch, vertex);
    }
    return PatchTriangle{ vertex, None, None };
  };
  switch (move.Kind)
  {
    case Edit::Collapse:
      return tidied(CollapseToMiddle(patch, a, b, terms));
    case Edit::Split:
      return tidied(SplitInMiddle(patch, a, b, terms));
    case Edit::Flip:
      return FlipEdge(patch, site, terms);
    case Edit::SplitArms:
      return SplitInMiddle(patch, tip, a, terms) == None
        ? Nothing
        : tidied(SplitInMiddle(patch, tip, b, terms));
    case Edit::Perturb:
      Scatter(patch, site, 0.6 * Sizes.Yardstick(patch[a]));
      return site;
    case Edit::Relocate:
      return site;
  }
  return Nothing;
}

Verdict Mover::Check(const Terms& terms, Change& change)
{
  const Verdict verdict = Work.Check(terms.Demanded, change);
  Refusals |= BitOf(verdict);
  return verdict;
}

// Where a check fails, placement learns from the failure and goes on.
bool Mover::PlaceAndCheck(const PatchTriangle& vertices, const Terms& terms, Change& change)
{
  constexpr int mostAttempts = 4;
  Patch& patch = Work.Scratch;
  Chosen.assign(vertices.begin(), std::find(vertices.begin(), vertices.end(), None));
  for (int i = 0; i < 3 && terms.Placed == Placing::Ring && vertices[i] != None; ++i)
  {
    for (const PatchVertexId neighbor : patch.Ring(vertices[i]))
    {
      if (std::find(Chosen.begin(), Chosen.end(), neighbor) == Chosen.end())
      {
        Chosen.push_back(neighbor);
      }
    }
  }
  if (!Placement.Begin(patch, Chosen))
  {
    return false;
  }
  for (int attempt = 0; attempt < mostAttempts && Placement.Place(terms.Goal).Error <= 1; ++attempt)
  {
    const Verdict verdict = Check(terms, change);
    const Proposal& refused = Work.Refused();
    const bool isTooFar = verdict == Verdict::InputTooFar || verdict == Verdict::OutputTooFar;
    if (isTooFar ? refused.Violations.empty() : refused.Barriers.empty())
    {
      return verdict == Verdict::Accepted;
    }
    Placement.Learn(verdict, refused);
  }
  return false;
}

bool Mover::Try(const Move& move, const Terms& terms, Change& change)
{
  const PatchTriangle vertices = Apply(move, terms);
  if (vertices[0] == None)
  {
    return false;
  }
  if (terms.Placed >= Placing::Own)
  {
    return PlaceAndCheck(vertices, terms, change);
  }
  if (Patch& patch = Work.Scratch; terms.Placed == Placing::OnInput)
  {
    const int segment = patch.CurvesAt(vertices[0]).Segments[0];
    const PatchVertex& vertex = patch[vertices[0]];
    patch.Move(vertices[0],
      segment != None ? patch.Original().OnCurve(vertex.Position, segment).Position
                      : patch.Original().Input.Walk(vertex.Position, vertex.Foot).Position);
  }
  return Check(terms, change) == Verdict::Accepted;
}

int Search::Sweep(
  const std::vector<Site>& sites, Extent extent, const Attempt& attempt, const Need& isDue)
{
  const auto withMover = [&](Transaction& transaction, const Site& site, Change& change)
  {
    std::unique_ptr<Mover>& mover = Movers[transaction.Worker()];
    if (!mover)
    {
      mover = std::make_unique<Mover>(Target, transaction.Worker());
    }
    return attempt(*mover, site, change);
  };
  return Sweeps.Run(sites, extent, withMover, isDue);
}

int Search::Sweep(const std::vector<Site>& sites, Edit edit, const Terms& terms, const Need& isDue)
{
  return Sweep(
    sites, terms.Placed == Placing::Ring ? Extent::Ring : Extent::Own,
    [&](Mover& mover, const Site& site, Change& change) {
      return mover.Try({ edit, site }, terms, change);
    },
    isDue);
}

} // namespace boundedremesh
