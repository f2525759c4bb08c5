// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Monitor.h"
#include "Distributed/RankGroup.h"
#include "Distributed/Subdomain.h"
#include "Transfer/Remeshed.h"

namespace boundedremesh
{

/// Remeshes a surface that is spread over ranks, starting from each rank's stitched input.
///
/// In each round, every rank remeshes around its pending vertices, except near other ranks' faces.
/// What had to be left is then sent to one of the ranks involved, where it is no longer near a
/// border. The first round does the insides of the pieces, the second the seams, later ones the
/// junctions.
///
/// Leaves this rank's faces in `subdomain` and returns their export, with a `report` on the whole.
Remeshed RemeshInRounds(Subdomain& subdomain, const Request& request, const RankGroup& ranks,
  Monitor& monitor, Report& report);

} // namespace boundedremesh
