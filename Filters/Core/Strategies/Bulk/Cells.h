// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// Large parts of the mesh, each to be edited as one patch and proven once.
struct Partition
{
  std::vector<std::vector<VertexId>> Members;
  std::vector<int> OfVertex;

  /// The first member of each that has any.
  std::vector<MeshTriangle> Sites() const;
};

/// Cuts the vertices that have a weight into compact cells that weigh at most about `most`, along
/// axes that differ from pass to pass. A cell lies on one part, since `PassageConstraint` lets a
/// move change only one.
Partition CutIntoCells(Editor& editor, const std::vector<float>& weights, double most, int pass);

/// Joins each cell that has hardly an inner vertex to the one that it shares most faces with. So a
/// fan or a band of slivers comes to lie in one cell.
void JoinHollowCells(const Mesh& mesh, Partition& cells);

/// Splits each cell into its connected pieces. The checks of a cell cost as much as there is in its
/// bounding box, which for scattered vertices is far more than the cell.
void SplitIntoIslands(const Mesh& mesh, Partition& cells);

} // namespace boundedremesh
