// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Output/Assembly.h"
#include "Parallel/Team.h"
#include "Resume/Tract.h"

namespace boundedremesh::filter
{

struct Numbering
{
  std::vector<std::int64_t> Numbers;
  std::int64_t Total = 0;
};

/// Numbers the distinct keys of all ranks from zero.
Numbering NumberKeys(const std::vector<Key>& keys, const Team& team);

/// Sends each face of `mesh`, the export of `tract`, to the rank that has its source triangle, so
/// that the output is spread as the input was. Fills the mesh and point numbers of `product`, in
/// terms of `repaired`. A corner can lie on another rank's triangle, which is then borrowed, with
/// its point data, and appended to `repaired` and `source`.
void BringHome(const Tract& tract, const Result& mesh, const Team& team, Source& source,
  RepairedSurface& repaired, Product& product);

} // namespace boundedremesh::filter
