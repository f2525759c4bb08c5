// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Parallel/Team.h"
#include "Resume/Tract.h"

namespace boundedremesh::filter
{

/// A flag per face of a tract.
using FaceSet = std::vector<bool>;

/// The faces that have a vertex with `flag` set.
FaceSet FacesAt(const Tract& tract, bool TractVertex::*flag);

/// Adds to `faces` those that share a vertex with them, `rings` times over.
FaceSet Grown(const Tract& tract, FaceSet faces, int rings);

/// Adds to `faces` those over which the mesh grows coarser away from them. That slope is there only
/// because the faces were locked, and it lies over little input however many rings it has.
FaceSet WithSlope(const Tract& tract, FaceSet faces);

/// Decides which faces a rank may change, and moves faces between ranks so that it may.
///
/// Two faces are *near* when moves within the tolerance could make them meet. A face that is near
/// another rank's must stay as it is: that keeps seams closed, and sheets on different ranks from
/// crossing.
class Bands
{
public:
  Bands(Tract& tract, double tolerance, const Team& team, Workers& workers);

  /// `faces` and the faces of this rank that are near them.
  FaceSet Widened(FaceSet faces) const;

  /// Per face, another rank with a face near it, where one of the two is among its rank's `faces`;
  /// otherwise None. Must be called by all ranks.
  std::vector<int> FindRivals(const FaceSet& faces) const;

  /// Sends the pending faces and their rivals, with `rings` of faces around them, to the lowest of
  /// the ranks involved, or the highest if `upward`. All other faces go back to where their input
  /// came from. Must be called by all ranks.
  void Migrate(int rings, bool upward);

private:
  bool Precedes(int rank, int other) const { return this->Upward ? rank > other : rank < other; }

  FaceSet BandAround(FaceSet faces, int rings) const;
  std::vector<int> ChooseDestinations(int rings) const;

  /// Adds to `faces` those near any of `probes`.
  void AddNear(const std::vector<Corners>& probes, FaceSet& faces) const;

  /// Notes the senders of `mail` as rivals of the faces near their probes, and returns those faces.
  Mail NoteRivals(Mail&& mail, std::vector<int>& rivals) const;

  Tract& Held;
  double Margin;
  const Team& Ranks;
  Workers& Pool;
  bool Upward = false;
};

} // namespace boundedremesh::filter
