// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Fields.h"
#include "Cleanup/Sample.h"

namespace boundedremesh
{

/// The point arrays of `block`, with a tuple per sample. Samples elsewhere read the arrays of the
/// same names there, and give zeros where there are none. Normals that are bounded are not
/// scaled to unit length.
std::vector<Array> SampleArrays(
  const SurfaceView& block, const std::vector<Sample>& samples, const BoundedArrays& bounded);

/// The tuples `ids` of each array.
std::vector<Array> PickArrays(
  const std::vector<ArrayView>& arrays, const std::vector<std::int64_t>& ids);

} // namespace boundedremesh
