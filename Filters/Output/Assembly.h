// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Input/Source.h"

namespace boundedremesh::filter
{

class Team;

/// A remeshed surface whose source triangles and corners refer to a Source.
struct Product
{
  Result Mesh;

  /// Input triangles that come out as a line or a vertex.
  std::vector<int> Strays;

  /// Per point, its number among the points of all ranks. Empty if that is its index.
  std::vector<std::int64_t> PointNumbers;

  bool SinglePrecision = false;
  bool HasSeams = false;
  bool WithQualityArrays = false;
};

/// Gives the corners at an unmoved point of `mesh` the exact place of its original. `pointsOf`
/// gives the points of a triangle that was remeshed.
void SnapCorners(const std::function<Triangle(int)>& pointsOf, Result& mesh);

/// Makes `mesh`, a remeshing of `clean`, refer to the input instead, and adds the twins' faces.
void ReferToInput(const CleanSurface& clean, Result& mesh);

/// The output polydata of each own block of `source`.
std::vector<vtkSmartPointer<vtkPolyData>> Assemble(const Source& source, const Product& product,
  const Team& team, const std::function<void()>& checkpoint);

} // namespace boundedremesh::filter
