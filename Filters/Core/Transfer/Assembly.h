// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Cleanup/Embedding.h"
#include "Cleanup/Fields.h"
#include "Cleanup/Source.h"
#include "Transfer/Remeshed.h"

namespace boundedremesh
{

struct AssemblyOptions
{
  bool SinglePrecision = false;
  bool HasSeams = false; ///< in the texture or in bounded values
  bool WithQualityArrays = false;

  /// The place on the caller's input of a corner of the mesh, as seen from a layer of its twins.
  std::function<Sample(const Location&, int)> SampleAt;

  const BoundedArrays& Bounded;
  const Embedding& Embedded;

  /// Null, or per triangle of the clean surface the parts behind it and in front of it.
  const std::vector<std::array<int, 2>>* Labels = nullptr;
};

struct AssembledBlock
{
  OutputSurface Surface;

  /// The points of the mesh that its first points are. The others are repeats or passed through.
  std::vector<int> MeshPoints;
};

/// Deals the faces of `mesh`, and those of their twins, to the blocks that they came from, with the
/// cells that pass through and all arrays.
std::vector<AssembledBlock> Assemble(const Source& source, const Provenance& provenance,
  const Remeshed& mesh, const AssemblyOptions& options);

} // namespace boundedremesh
