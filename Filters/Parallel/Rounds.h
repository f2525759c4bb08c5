// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/Subdomain.h"
#include "Model/Options.h"
#include "Model/Result.h"
#include "Parallel/Team.h"

namespace boundedremesh::filter
{

/// Replaces the status, the message and the figures of this rank's `result` by those of the whole.
void ShareVerdict(Result& result, const Team& team);

/// Remeshes a surface that is spread over ranks, starting from each rank's stitched input.
///
/// In each round, every rank remeshes around its pending vertices, except near other ranks' faces.
/// What had to be left is then sent to one of the ranks involved, where it is no longer near a
/// border. The first round does the insides of the pieces, the second the seams, later ones the
/// junctions.
///
/// Leaves this rank's faces in `subdomain` and returns their export, with the status, the message
/// and the figures of the whole. Throws on all ranks or on none.
Result RemeshInRounds(
  Subdomain& subdomain, const Options& options, const Team& team, Workers& workers);

} // namespace boundedremesh::filter
