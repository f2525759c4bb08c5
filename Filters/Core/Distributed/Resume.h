// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Monitor.h"
#include "Distributed/Subdomain.h"
#include "Model/Options.h"
#include "Model/Result.h"

namespace boundedremesh
{

/// Remeshes the faces of `subdomain` that are not `locked`, and returns whether the limit on points
/// got in the way. New vertices take their keys from `nextKey`.
///
/// Locked faces and their vertices stay as they are. Every face that touches a face outside the
/// subdomain must be locked. Of `options`, FixBoundary is ignored: the input's marks say what is
/// fixed.
bool Resume(Subdomain& subdomain, const std::vector<bool>& locked, const Options& options,
  Key& nextKey, Workers& workers, Monitor& monitor);

/// The result for the faces of `subdomain`, with its indices, on its input. The largest bound of
/// all subdomains holds for the whole.
Result ExportSubdomain(
  const Subdomain& subdomain, const Options& options, Workers& workers, Monitor& monitor);

} // namespace boundedremesh
