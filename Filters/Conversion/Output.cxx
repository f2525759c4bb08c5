// SPDX-License-Identifier: BSD-3-Clause
#include "Conversion/Output.h"

#include "Conversion/Arrays.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

namespace boundedremesh::filter
{
namespace
{

/// The arrays that the remesher makes hold numbers, words, labels or ids.
vtkAbstractArray* NewArrayFor(const Values& values)
{
  if (std::holds_alternative<std::vector<double>>(values))
  {
    return vtkDoubleArray::New();
  }
  if (std::holds_alternative<std::vector<std::string>>(values))
  {
    return vtkStringArray::New();
  }
  if (std::holds_alternative<std::vector<std::int32_t>>(values))
  {
    return vtkIntArray::New();
  }
  return vtkIdTypeArray::New();
}

void AddArrays(const std::vector<Array>& arrays, vtkFieldData* target)
{
  for (const Array& array : arrays)
  {
    const auto made = vtk::TakeSmartPointer(NewArrayFor(array.Data));
    Fill(made, array.Data, array.Components);
    made->SetName(array.Name.c_str());
    target->AddArray(made);
  }
}

vtkSmartPointer<vtkCellArray> MakeCells(
  const std::vector<std::int64_t>& points, const std::vector<std::int64_t>& offsets)
{
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->Use64BitStorage();
  Fill(cells->GetOffsetsArray(), offsets);
  Fill(cells->GetConnectivityArray(), points);
  return cells;
}

void FillPolyData(
  const Result& result, const OutputSurface& surface, vtkPolyData* input, vtkPolyData* output)
{
  vtkNew<vtkPoints> points;
  points->SetDataType(result.SinglePrecision ? VTK_FLOAT : VTK_DOUBLE);
  Fill(points->GetData(), surface.Points, 3);
  output->SetPoints(points);

  std::vector<std::int64_t> offsets = { 0 };
  while (offsets.size() <= surface.Triangles.size() / 3)
  {
    offsets.push_back(offsets.back() + 3);
  }
  output->SetVerts(MakeCells(surface.Vertices.Points, surface.Vertices.Offsets));
  output->SetLines(MakeCells(surface.Lines.Points, surface.Lines.Offsets));
  output->SetPolys(MakeCells(surface.Triangles, offsets));

  CopyArrays(surface.PointData, input->GetPointData(), output->GetPointData());
  CopyArrays(surface.CellData, input->GetCellData(), output->GetCellData());
  AddArrays(surface.PointQuality, output->GetPointData());
  AddArrays(surface.CellQuality, output->GetCellData());
  output->GetFieldData()->PassData(input->GetFieldData());
}

void FillTree(const Result& result, vtkDataObjectTree* input, vtkDataObjectTree* output)
{
  output->CopyStructure(input);
  output->GetFieldData()->PassData(input->GetFieldData());
  auto surface = result.Surfaces.begin();
  const auto leaf = vtk::TakeSmartPointer(input->NewTreeIterator());
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
  {
    if (auto* block = vtkPolyData::SafeDownCast(leaf->GetCurrentDataObject()))
    {
      vtkNew<vtkPolyData> data;
      FillPolyData(result, *surface++, block, data);
      AddArrays(FieldsOf(result), data->GetFieldData());
      output->SetDataSet(leaf, data);
    }
    else
    {
      const auto passed = vtk::TakeSmartPointer(leaf->GetCurrentDataObject()->NewInstance());
      passed->ShallowCopy(leaf->GetCurrentDataObject());
      output->SetDataSet(leaf, passed);
    }
  }
}

} // namespace

void FillOutput(const Result& result, vtkDataObject* input, vtkDataObject* output)
{
  auto* tree = vtkDataObjectTree::SafeDownCast(output);
  if (result.Outcome >= Status::Failed)
  {
    output->Initialize();
  }
  else if (tree != nullptr)
  {
    FillTree(result, vtkDataObjectTree::SafeDownCast(input), tree);
  }
  else
  {
    FillPolyData(result, result.Surfaces.front(), vtkPolyData::SafeDownCast(input),
      vtkPolyData::SafeDownCast(output));
  }
  AddArrays(FieldsOf(result), output->GetFieldData());
}

} // namespace boundedremesh::filter
