// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/Subdomain.h"
#include "Output/Assembly.h"
#include "Parallel/Team.h"

namespace boundedremesh::filter
{

struct Numbering
{
  std::vector<std::int64_t> Numbers;
  std::int64_t Total = 0;
};

/// Numbers the distinct keys of all ranks from zero.
Numbering NumberKeys(const std::vector<Key>& keys, const Team& team);

/// Sends each face of `mesh`, the export of `subdomain`, to the rank that has its source triangle,
/// so that the output is spread as the input was. Fills the mesh and point numbers of `product`, in
/// terms of `clean`. A corner can lie on another rank's triangle, which is then borrowed, with
/// its point data, and appended to `clean` and `source`.
void BringHome(const Subdomain& subdomain, const Result& mesh, const Team& team, Source& source,
  CleanSurface& clean, Product& product);

} // namespace boundedremesh::filter
