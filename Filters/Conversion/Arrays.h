// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <boundedremesh/Values.h>

#include <vtkAbstractArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkSmartPointer.h>

#include <deque>

namespace boundedremesh::filter
{

/// Views VTK's arrays. Those that are not flat in memory are copied, and kept here.
class ArrayViewer
{
public:
  ValuesView ValuesOf(vtkAbstractArray* array);

  /// Every array, in order. The ghost flags of cells tell which are hidden.
  std::vector<ArrayView> ArraysOf(vtkDataSetAttributes* arrays);

private:
  template <typename T, typename Get>
  ValuesView Keep(vtkIdType size, Get valueAt);

  std::deque<Values> Copies;
  std::vector<vtkSmartPointer<vtkAbstractArray>> FlatCopies;
};

/// Sizes `array`, which is flat in memory, and gives it these values.
void Fill(vtkAbstractArray* array, const Values& values, int components = 1);

/// Gives `target` the `arrays`, which came from `models`, with the types, names and roles of those.
/// Ghost flags are left out, since the output has no ghosts.
void CopyArrays(
  const std::vector<Array>& arrays, vtkDataSetAttributes* models, vtkDataSetAttributes* target);

} // namespace boundedremesh::filter
