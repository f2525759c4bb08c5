// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Cleanup/Source.h"

namespace boundedremesh
{

/// What the regions of a surface stand for: one label in one block.
struct RegionTable
{
  /// Per region, its block.
  std::vector<int> Blocks;

  /// Per region, a hash of the block's key and the label, on which all ranks agree.
  std::vector<std::uint64_t> Keys;

  /// Per region, what to call it in a message.
  std::vector<std::string> Names;
};

/// Refuses a named array that no block of any rank has. A block that lacks it is not controlled.
/// `onAnyRank` tells whether its argument is true on some rank.
void CheckControlsExist(
  const Source& source, const Options& options, const std::function<bool(bool)>& onAnyRank);

/// The least value of the error array, or infinity. Throws a `Refusal` for one that is no length.
double SmallestLocalError(const Source& source, const Options& options);

/// Gives each triangle of a clean surface its local error and its size from a cell array: the
/// tightest of the input triangles that it stands for. Throws a `Refusal` for a bad size.
void ReadFaceLimits(
  const Source& source, const Provenance& provenance, const Options& options, Surface& clean);

/// Gives `soup` its regions, frozen flags and point sizes. Throws a `Refusal` for an array of the
/// wrong kind. There is always a region, though `soup` lists none where there is only one.
RegionTable ReadControls(const Source& source, const Options& options, Surface& soup);

} // namespace boundedremesh
