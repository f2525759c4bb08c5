// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// The vertices that a move is about: one, the two of an edge or the three of a face, then None.
using Site = MeshTriangle;

/// Tries a move at a site whose vertices still exist, and tells whether it filled the change.
/// It is called on several threads at once and must depend on nothing but the mesh and the site.
using Attempt = std::function<bool(Transaction&, const Site&, Change&)>;

/// How far from its site a move is expected to change vertices. Only speed depends on it.
enum class Extent
{
  Own,  ///< it moves the site's vertices
  Ring, ///< it moves their neighbours too
  Cell  ///< it works on a large part of the mesh that is its own
};

/// Whether a site is still to be tried, if so many other moves are going to succeed.
using Need = std::function<bool(const Site&, int underway)>;

/// The sites, lowest key first.
std::vector<Site> InOrder(std::vector<std::pair<double, Site>> keyed);

/// Tries a move at each site and commits those that pass.
///
/// Sites are taken roughly in order, in batches that lie apart. A batch is tried in parallel
/// against the unchanging mesh and then committed in order; a change that touches or crosses an
/// earlier one of its batch is tried again later. Batches do not depend on the number of threads,
/// so neither does the result.
class Sweeper
{
public:
  explicit Sweeper(Editor& editor);

  /// Returns the number of commits. A site that is not due when its turn comes is passed over. One
  /// that is due only if moves under way fail waits for their outcome.
  int Run(
    const std::vector<Site>& sites, Extent extent, const Attempt& attempt, const Need& isDue = {});

private:
  struct alignas(128) Slot
  {
    Site Place;
    Change Proposed;
    bool Passed = false;
    bool Crosses = false;
  };

  bool Claim(const Site& site, Extent extent);
  void TryBatch(int count, const Attempt& attempt);
  void FindCrossings(int count);
  int CommitBatch(int count);

  Editor& Target;
  std::vector<Slot> Slots;
  std::vector<Site> Waiting;
  std::vector<Site> StillWaiting;
  std::vector<VertexId> Wanted;
  std::vector<int> Claims; ///< per vertex, the last batch that claimed it
  std::vector<std::pair<double, int>> Order;
  std::vector<int> Passed;
  std::vector<BoxBlock> PassedBounds;
  int Batch = 0;
  int Taken = 0;
};

} // namespace boundedremesh
