// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <boundedremesh/Result.h>

#include <vtkDataObject.h>

namespace boundedremesh::filter
{

/// Fills `output`, which has the type of `input`, with the result's surfaces, if any, and its
/// figures.
void FillOutput(const Result& result, vtkDataObject* input, vtkDataObject* output);

} // namespace boundedremesh::filter
