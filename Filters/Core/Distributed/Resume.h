// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Monitor.h"
#include "Distributed/Subdomain.h"
#include "Transfer/Remeshed.h"

namespace boundedremesh
{

/// Remeshes the faces of `subdomain` that are not `locked`, and returns whether the limit on points
/// got in the way. New vertices take their keys from `nextKey`.
///
/// Locked faces and their vertices stay as they are. Every face that touches a face outside the
/// subdomain must be locked. `BoundaryMode` is ignored: the marks on the subdomain's triangles say
/// what is fixed.
bool Resume(Subdomain& subdomain, const std::vector<bool>& locked, const Request& request,
  Key& nextKey, Monitor& monitor);

/// The result for the faces of `subdomain`, with its indices, on its part of the input. The largest
/// bound of all subdomains holds for the whole.
Remeshed ExportSubdomain(
  const Subdomain& subdomain, Request request, Monitor& monitor, Report& report);

} // namespace boundedremesh
