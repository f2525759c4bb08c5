// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Sweep.h"
#include "Placement/Placer.h"

namespace boundedremesh
{

enum class Edit
{
  Collapse,
  Split,
  Flip,
  Relocate, ///< the vertices of the site
  Perturb,  ///< the same, from a start that no gradient leads to
  SplitArms ///< both edges from the third vertex of the site
};

/// An edit of the edge between the first two vertices of a site.
struct Move
{
  Edit Kind;
  Site Where;
};

/// Where the vertices of an edit go.
enum class Placing
{
  InPlace,
  OnInput,
  Own, ///< to the best place found
  Ring ///< with their neighbours
};

/// How the edges round a new or merged vertex are flipped.
enum class Flips
{
  Never,
  ForAngles,
  ForValence
};

/// The terms on which a move is made.
struct Terms
{
  Demand Demanded;
  Objective Goal;
  Placing Placed = Placing::Ring;
  Flips Flipped = Flips::ForAngles;

  /// In tolerances: features that are closer than this may merge. If any may, creases may be
  /// flipped.
  double MergesWithin = 0.5;

  // Granted to the vertices of a site that is a face. A new vertex gets the last two.
  Freedom Features = Freedom::Held;
  double Slack = 1;
  int SparedUntil = 0;
};

/// The demand that the angles under a floor get no worse in sum, and the smallest no worse at all.
Demand KeepAngles(double floorSine);

/// Makes the moves of one thread: it edits a patch, places its vertices, and has it checked.
class alignas(128) Mover
{
public:
  Mover(Editor& editor, int worker)
    : Work(editor.TransactionOf(worker))
    , Sizes(editor.Sizes())
    , Placement(editor)
  {
  }

  bool Try(const Move& move, const Terms& terms, Change& change);

  /// The patch of the move under way.
  const Patch& Edited() const { return Work.Scratch; }

  /// A bit for each verdict since the last call.
  std::uint8_t TakeRefusals() { return std::exchange(Refusals, 0); }

private:
  PatchTriangle Apply(const Move& move, const Terms& terms);
  bool PlaceAndCheck(const PatchTriangle& vertices, const Terms& terms, Change& change);
  Verdict Check(const Terms& terms, Change& change);

  Transaction& Work;
  const SizeField& Sizes;
  Placer Placement;
  std::vector<PatchVertexId> Chosen;
  std::uint8_t Refusals = 0;
};

/// Sweeps of moves, with a `Mover` for each thread.
class Search
{
public:
  using Attempt = std::function<bool(Mover&, const Site&, Change&)>;

  explicit Search(Editor& editor)
    : Target(editor)
    , Sweeps(editor)
    , Movers(editor.Threads().Size())
  {
  }

  Editor& Target;
  int Rounds = 0; ///< of repair, so far

  /// As `Sweeper::Run`.
  int Sweep(
    const std::vector<Site>& sites, Extent extent, const Attempt& attempt, const Need& isDue = {});

  /// The same for one kind of move.
  int Sweep(const std::vector<Site>& sites, Edit edit, const Terms& terms, const Need& isDue = {});

private:
  Sweeper Sweeps;
  std::vector<std::unique_ptr<Mover>> Movers;
};

} // namespace boundedremesh
