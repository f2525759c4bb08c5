// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Distributed/Subdomain.h"
#include "Input/Source.h"
#include "Parallel/Team.h"

namespace boundedremesh::filter
{

/// A key is the rank that made it, and a number there.
constexpr int RankShift = 40;

constexpr Key MakeKey(int rank, std::int64_t number)
{
  return static_cast<Key>(rank) << RankShift | static_cast<Key>(number);
}

constexpr int RankOf(Key key)
{
  return static_cast<int>(key >> RankShift);
}

constexpr int IndexOf(Key key)
{
  return static_cast<int>(key & ((Key{ 1 } << RankShift) - 1));
}

struct StitchingOptions
{
  double Reach = 0;     ///< how far apart two ranks' copies of a point may be
  double Tolerance = 0; ///< of the remeshing, which is more
  bool FixBoundary = false;
  std::vector<Key> RegionKeys;
};

/// One rank's surface as part of the whole.
struct StitchedPiece
{
  /// Without faces. Its triangles are those of the clean surface, and a point that several ranks
  /// have has the same key and the same position on all.
  Subdomain Input;

  double Displacement = 0;
  bool HasSeams = false; ///< in the texture
};

/// Joins the open edges of each rank's surface to the matching edges of other ranks.
StitchedPiece Stitch(const Source& source, const CleanSurface& clean,
  const StitchingOptions& options, const Team& team, Workers& workers);

} // namespace boundedremesh::filter
