// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Input/Source.h"

class vtkDataSetAttributes;
class vtkIdList;

namespace boundedremesh::filter
{

/// Gives `target` the point arrays of block `blockId`, with a tuple per sample. Samples in another
/// block read its arrays of the same names.
void SamplePointArrays(const Source& source, int blockId, const std::vector<Sample>& samples,
  vtkDataSetAttributes* target);

/// Gives `target` the arrays of `arrays`, with their tuples `ids`.
void PickArrays(vtkDataSetAttributes* arrays, vtkIdList* ids, vtkDataSetAttributes* target);

} // namespace boundedremesh::filter
