// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Cleanup/Source.h"
#include "Distributed/Subdomain.h"
#include "Transfer/Remeshed.h"

#include <deque>

namespace boundedremesh
{

/// One rank's share of the output: the faces whose source triangles it has, so that the output is
/// spread as the input was.
class OwnFaces
{
public:
  /// Takes `mesh`, the export of `subdomain`, on every rank.
  OwnFaces(const Subdomain& subdomain, const Remeshed& mesh, const Source& source,
    const Provenance& provenance, const RankGroup& ranks);

  /// A corner can lie on another rank's triangle. Those are numbered after this rank's own.
  const Remeshed& Mesh() const { return Faces; }

  /// Per point, its number among the points of all ranks.
  const std::vector<std::int64_t>& PointNumbers() const { return Numbers; }

  /// The sample for a corner on another rank's triangle, seen from a layer of its twins.
  Sample Borrowed(const Location& place, int layer) const;

private:
  /// A copy of another rank's input triangle, with its point data.
  struct Loan
  {
    PointOrigin From;
    Eigen::Matrix3d Frame;
    std::array<double, 9> Points;
    std::vector<Array> Arrays;
    SurfaceView Data;
  };

  void Borrow(const std::map<Key, int>& wanted, const Source& source, const Provenance& provenance,
    const RankGroup& ranks);

  Remeshed Faces;
  std::vector<std::int64_t> Numbers;
  std::map<int, std::deque<Loan>> Loans; ///< by triangle and layer
};

} // namespace boundedremesh
