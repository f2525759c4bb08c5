// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

/// The end of Rivara's longest-side propagation path from a face: it goes on to the longest side of
/// the faces on the current edge for as long as that is longer. It stops short of fixed edges.
MeshEdge LongestSidePathEnd(const Reference& reference, const Mesh& mesh, FaceId face);

} // namespace boundedremesh
