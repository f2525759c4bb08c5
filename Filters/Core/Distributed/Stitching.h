// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Cleanup/Controls.h"
#include "Distributed/RankGroup.h"
#include "Distributed/Subdomain.h"
#include "Reference/Request.h"

namespace boundedremesh
{

/// One rank's surface as part of the whole.
struct StitchedPiece
{
  /// Without faces. Its triangles are those of the clean surface, and a point that several ranks
  /// have has the same key and the same position on all.
  Subdomain Input;

  double Displacement = 0;
  bool HasSeams = false; ///< in the texture
};

/// Joins the open edges of each rank's surface, `mesh`, to the matching edges of other ranks.
StitchedPiece Stitch(const Source& source, const Provenance& provenance, const Surface& mesh,
  const RegionTable& regions, const Request& request, const RankGroup& ranks);

} // namespace boundedremesh
