// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Preparation/Parts.h"
#include "Preparation/Preparation.h"

namespace boundedremesh::preparation
{

/// The share of the tolerance within which parts touch. A point that closes a gap leaves the input.
inline double ContactShare(const Options& options)
{
  return options.PointsOnSurface ? 0 : options.ContactDistance;
}

/// A workpiece with a face for each triangle of a clean surface, and for each twin.
Workpiece TakeUp(
  const Surface& surface, const Provenance& provenance, const PreparationOptions& options);

/// Replaces the surface that a workpiece was taken from, and its provenance, by what it has become.
/// `uncut` is the workpiece as it was when its parts had just been found.
Prepared HandOver(const Workpiece& work, const Workpiece& uncut, const std::vector<Part>& parts,
  const PreparationOptions& options, Surface& surface, Provenance& provenance, Workers& workers);

} // namespace boundedremesh::preparation
