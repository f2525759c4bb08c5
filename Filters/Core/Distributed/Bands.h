// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/RankGroup.h"
#include "Distributed/Subdomain.h"

namespace boundedremesh
{

/// A flag per face of a subdomain.
using FaceSet = std::vector<bool>;

/// The faces that have a vertex with `flag` set.
FaceSet FacesAt(const Subdomain& subdomain, bool SubdomainVertex::*flag);

/// Adds to `faces` those that share a vertex with them, `rings` times over.
FaceSet Grown(const Subdomain& subdomain, FaceSet faces, int rings);

/// Adds to `faces` those over which the mesh grows coarser away from them. That slope is there only
/// because the faces were locked, and it lies over little input however many rings it has.
FaceSet WithSlope(const Subdomain& subdomain, FaceSet faces);

/// Decides which faces a rank may change, and moves faces between ranks so that it may.
///
/// Two faces are *near* when moves within the tolerance could make them meet. A face that is near
/// another rank's must stay as it is: that keeps seams closed, and sheets on different ranks from
/// crossing.
class Bands
{
public:
  Bands(Subdomain& subdomain, double tolerance, const RankGroup& ranks, Workers& workers);

  /// `faces` and the faces of this rank that are near them.
  FaceSet Widened(FaceSet faces) const;

  /// Per face, another rank with a face near it, where one of the two is among its rank's `faces`;
  /// otherwise None. Must be called by all ranks.
  std::vector<int> FindConflicts(const FaceSet& faces) const;

  /// Sends the pending faces and their conflicts, with `rings` of faces around them, to the lowest
  /// of the ranks involved, or the highest if `upward`. All other faces go back to where their
  /// input came from. Must be called by all ranks.
  void Migrate(int rings, bool upward);

private:
  bool Precedes(int rank, int other) const { return Upward ? rank > other : rank < other; }

  FaceSet BandAround(FaceSet faces, int rings) const;
  std::vector<int> ChooseDestinations(int rings) const;

  /// Adds to `faces` those near any of `probes`.
  void AddNear(const std::vector<Corners>& probes, FaceSet& faces) const;

  /// Notes the senders of `messages` as conflicts of the faces near their probes, and returns those
  /// faces.
  Messages NoteConflicts(Messages&& messages, std::vector<int>& conflicts) const;

  Subdomain& Local;
  double Margin;
  const RankGroup& Ranks;
  Workers& Threads;
  bool Upward = false;
};

} // namespace boundedremesh
