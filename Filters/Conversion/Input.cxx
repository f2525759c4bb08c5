// SPDX-License-Identifier: BSD-3-Clause
#include "Conversion/Input.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkIdList.h>
#include <vtkInformation.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>

namespace boundedremesh::filter
{
namespace
{

SurfaceView ViewPolyData(vtkPolyData* data, ArrayViewer& viewer)
{
  const auto cellsOf = [&](vtkCellArray* cells) -> CellsView
  {
    return { viewer.ValuesOf(cells->GetConnectivityArray()),
      viewer.ValuesOf(cells->GetOffsetsArray()) };
  };
  return { data->GetPoints() != nullptr ? viewer.ValuesOf(data->GetPoints()->GetData())
                                        : ValuesView(),
    cellsOf(data->GetVerts()), cellsOf(data->GetLines()), cellsOf(data->GetPolys()),
    cellsOf(data->GetStrips()), viewer.ArraysOf(data->GetPointData()),
    viewer.ArraysOf(data->GetCellData()), {}, {} };
}

std::string LabelOf(vtkDataObjectTreeIterator* leaf)
{
  const char* name = leaf->HasCurrentMetaData() != 0
    ? leaf->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
    : nullptr;
  return name != nullptr ? '"' + std::string(name) + '"'
                         : std::to_string(leaf->GetCurrentFlatIndex());
}

Refusal NoSurface(const std::string& what, vtkDataObject* object)
{
  return Refusal("The type of " + what + " is " + object->GetClassName() +
    ", not vtkPolyData. Apply Extract Surface first.");
}

/// `Triangulate` gave the corners' places until VTK 9.3, and `TriangulateLocalIds` does since.
template <typename Polygon>
auto Triangulate(Polygon* polygon, vtkIdList* ids, int /*preferred*/)
  -> decltype(polygon->TriangulateLocalIds(0, ids))
{
  return polygon->TriangulateLocalIds(0, ids);
}

template <typename Polygon>
int Triangulate(Polygon* polygon, vtkIdList* ids, long /*fallback*/)
{
  return polygon->Triangulate(ids);
}

unsigned PartitionsOf(vtkDataObject* node)
{
  auto* set = vtkPartitionedDataSet::SafeDownCast(node);
  return set != nullptr ? set->GetNumberOfPartitions() : 0;
}

} // namespace

std::vector<SurfaceView> ViewBlocks(vtkDataObject* input, ArrayViewer& viewer)
{
  auto* tree = vtkDataObjectTree::SafeDownCast(input);
  if (auto* data = vtkPolyData::SafeDownCast(input))
  {
    return { ViewPolyData(data, viewer) };
  }
  if (tree == nullptr)
  {
    throw NoSurface("the input", input);
  }

  // A key numbers the nodes that all ranks share, and below that the partitions of this rank.
  std::vector<SurfaceView> blocks;
  std::uint64_t node = 0;
  std::uint64_t partition = 0;
  unsigned partitionsLeft = PartitionsOf(tree);
  const auto leaf = vtk::TakeSmartPointer(tree->NewTreeIterator());
  leaf->VisitOnlyLeavesOff();
  leaf->SkipEmptyNodesOff();
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
  {
    vtkDataObject* object = leaf->GetCurrentDataObject();
    node += partitionsLeft > 0 ? 0 : 1;
    partition = partitionsLeft > 0 ? partition : 0;
    partitionsLeft = partitionsLeft > 0 ? partitionsLeft - 1 : PartitionsOf(object);
    if (auto* data = vtkPolyData::SafeDownCast(object))
    {
      blocks.push_back(ViewPolyData(data, viewer));
      blocks.back().Label = LabelOf(leaf);
      blocks.back().Key = node << 32 | partition;
      partition += data->GetNumberOfCells() > 0 ? 1 : 0;
    }
    else if (object != nullptr && vtkDataObjectTree::SafeDownCast(object) == nullptr &&
      object->GetNumberOfElements(vtkDataObject::CELL) > 0)
    {
      throw NoSurface("block " + LabelOf(leaf), object);
    }
  }
  return blocks;
}

std::vector<std::array<int, 3>> CutAsVtkDoes(const std::vector<std::array<double, 3>>& corners)
{
  vtkNew<vtkPolygon> polygon;
  for (const std::array<double, 3>& corner : corners)
  {
    polygon->GetPointIds()->InsertNextId(polygon->GetPoints()->InsertNextPoint(corner.data()));
  }
  vtkNew<vtkIdList> ids;
  std::vector<std::array<int, 3>> triangles(
    Triangulate(polygon.Get(), ids, 0) != 0 ? ids->GetNumberOfIds() / 3 : 0);
  for (std::size_t i = 0; i < 3 * triangles.size(); ++i)
  {
    triangles[i / 3][i % 3] = static_cast<int>(ids->GetId(static_cast<vtkIdType>(i)));
  }
  return triangles;
}

} // namespace boundedremesh::filter
