// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Conversion/Arrays.h"

#include <boundedremesh/Remesh.h>

#include <vtkDataObject.h>

namespace boundedremesh::filter
{

/// Views polydata, or each polydata leaf of a tree, in order. Throws a `Refusal` for any other
/// leaf that has cells. The views last as long as `viewer`.
std::vector<SurfaceView> ViewBlocks(vtkDataObject* input, ArrayViewer& viewer);

/// A `PolygonCutter` that cuts as vtkTriangleFilter does, and so as ParaView draws.
std::vector<std::array<int, 3>> CutAsVtkDoes(const std::vector<std::array<double, 3>>& corners);

} // namespace boundedremesh::filter
