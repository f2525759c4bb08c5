// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Controls.h"

namespace boundedremesh
{

/// What the caller says of the parts. Each entry is per region.
struct PartTable
{
  /// From `PartArrayName`, or else from the order of the blocks. Zero where the shells must tell.
  std::vector<int> Numbers;

  /// Equal for the pieces of one block.
  std::vector<std::uint64_t> BlockKeys;

  /// Equal for regions that differ only in the piece of a block that they are in.
  std::vector<int> Kinds;

  /// Equal for the regions of one part in one block, as `CleanupOptions::PartOfRegion` wants it.
  std::vector<int> Groups;
};

/// Divides the regions of `soup` so that each is in one part. Throws a `Refusal` for an array that
/// holds no part numbers.
PartTable ReadParts(
  const Source& source, const Options& options, RegionTable& regions, Surface& soup);

} // namespace boundedremesh
