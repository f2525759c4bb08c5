// SPDX-License-Identifier: BSD-3-Clause
#include "Input/Source.h"

#include "Input/PolygonCutter.h"
#include "Model/Request.h"
#include "Pipeline/Request.h"

#include <vtkBitArray.h>
#include <vtkCellArrayIterator.h>
#include <vtkCellData.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkInformation.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

namespace boundedremesh::filter
{
namespace
{

std::string DescribeBlock(vtkDataObjectTreeIterator* leaf)
{
  const char* name = leaf->HasCurrentMetaData() != 0
    ? leaf->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
    : nullptr;
  return name != nullptr ? Text(" of block \"", name, "\"")
                         : Text(" of block ", leaf->GetCurrentFlatIndex());
}

/// A key numbers the nodes that all ranks share, and below that the partitions of this rank.
std::vector<Block> ListLeaves(vtkDataObjectTree* tree)
{
  const auto partitionsOf = [](vtkDataObject* node)
  {
    auto* set = vtkPartitionedDataSet::SafeDownCast(node);
    return set != nullptr ? set->GetNumberOfPartitions() : 0;
  };
  std::vector<Block> blocks;
  std::uint64_t node = 0;
  std::uint64_t partition = 0;
  unsigned partitionsLeft = partitionsOf(tree);
  const auto leaf = vtk::TakeSmartPointer(tree->NewTreeIterator());
  leaf->VisitOnlyLeavesOff();
  leaf->SkipEmptyNodesOff();
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
  {
    vtkDataObject* object = leaf->GetCurrentDataObject();
    node += partitionsLeft > 0 ? 0 : 1;
    partition = partitionsLeft > 0 ? partition : 0;
    partitionsLeft = partitionsLeft > 0 ? partitionsLeft - 1 : partitionsOf(object);
    if (auto* data = vtkPolyData::SafeDownCast(object))
    {
      blocks.push_back({ data, DescribeBlock(leaf), node << 32 | partition });
      partition += data->GetNumberOfCells() > 0 ? 1 : 0;
    }
    else if (object != nullptr && vtkDataObjectTree::SafeDownCast(object) == nullptr &&
      object->GetNumberOfElements(vtkDataObject::CELL) > 0)
    {
      throw Refusal(Text("The type", DescribeBlock(leaf), " is ", object->GetClassName(),
        ", not vtkPolyData. Apply Extract Surface first."));
    }
  }
  return blocks;
}

void CheckLengths(vtkFieldData* arrays, vtkIdType needed, const char* kind, const Block& block)
{
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = arrays->GetAbstractArray(i);
    if (array->GetNumberOfTuples() < needed)
    {
      throw Refusal(Text("The ", kind, " array \"", array->GetName() ? array->GetName() : "", "\"",
        block.Where, " has ", array->GetNumberOfTuples(), " values for ", needed, " ", kind,
        "s. Complete it or remove it."));
    }
  }
}

void CheckSize(const std::vector<Block>& blocks)
{
  vtkIdType points = 0;
  vtkIdType cells = 0;
  for (const Block& block : blocks)
  {
    points += block.Data->GetNumberOfPoints();
    cells += block.Data->GetNumberOfCells() +
      block.Data->GetStrips()->GetNumberOfConnectivityIds() +
      block.Data->GetPolys()->GetNumberOfConnectivityIds() - 3 * block.Data->GetNumberOfPolys();
  }
  if (static_cast<double>(std::max(points / 3, cells)) > LargestTriangleCount)
  {
    throw Refusal(Text("The input has more than ", LargestTriangleCount,
      " cells, or three times as many points, the limit for one process. Spread it over more "
      "ranks."));
  }
}

class Reader
{
public:
  Reader(Source& source, Surface& soup, const std::function<void()>& checkpoint)
    : Target(source)
    , Points(soup.Points)
    , Checkpoint(checkpoint)
  {
  }

  void Read(Block& block)
  {
    vtkPolyData* data = block.Data;
    CheckLengths(data->GetPointData(), data->GetNumberOfPoints(), "point", block);
    CheckLengths(data->GetCellData(), data->GetNumberOfCells(), "cell", block);
    block.FirstPoint = Count(this->Points);
    block.FirstTriangle = Count(this->Target.Triangles);
    this->ReadPoints(block);
    this->Cell = 0;
    this->ForEachCell(block, data->GetVerts(), [] {});
    this->ForEachCell(block, data->GetLines(), [] {});
    this->ForEachCell(block, data->GetPolys(),
      [this] { this->Cutter.Cut(this->Points, this->Ids, this->Target.Triangles); });
    this->ForEachCell(block, data->GetStrips(), [this] { this->CutStrip(); });
    block.EndTriangle = Count(this->Target.Triangles);
  }

private:
  void ReadPoints(const Block& block)
  {
    const vtkIdType count = block.Data->GetNumberOfPoints();
    vtkPoints* points = block.Data->GetPoints();
    this->Points.resize(block.FirstPoint + count);
    for (vtkIdType id = 0; id < count; ++id)
    {
      Vec3& point = this->Points[block.FirstPoint + id];
      points->GetPoint(id, point.data());
      if (!point.allFinite())
      {
        throw Refusal(Text("The coordinates of point ", id, block.Where, " are not finite: (",
          point.x(), ", ", point.y(), ", ", point.z(), "). Correct the point or remove it."));
      }
    }
    if (count > 0 && points->GetDataType() != VTK_FLOAT)
    {
      this->Target.SinglePrecision = false;
    }
  }

  /// Calls `cut` with the checked point indices of each cell in `Ids`.
  template <typename Cut>
  void ForEachCell(const Block& block, vtkCellArray* cells, Cut cut)
  {
    const vtkIdType points = block.Data->GetNumberOfPoints();
    const bool hasGhosts = block.Data->GetCellData()->HasArray(vtkCellData::GhostArrayName()) != 0;
    const auto cursor = vtk::TakeSmartPointer(cells->NewIterator());
    for (cursor->GoToFirstCell(); !cursor->IsDoneWithTraversal(); cursor->GoToNextCell())
    {
      vtkIdType size = 0;
      const vtkIdType* ids = nullptr;
      cursor->GetCurrentCell(size, ids);
      this->Ids.clear();
      for (const vtkIdType* id = ids; id < ids + size; ++id)
      {
        if (*id < 0 || *id >= points)
        {
          throw Refusal(Text("The connectivity of cell ", this->Cell, block.Where, " names point ",
            *id, ", but there are only ", points, " points. Correct the cell or remove it."));
        }
        this->Ids.push_back(block.FirstPoint + static_cast<int>(*id));
      }
      if (!hasGhosts || !IsGhost(block.Data, this->Cell))
      {
        cut();
        this->Target.Cells.resize(this->Target.Triangles.size(), this->Cell);
      }
      if (++this->Cell % CheckpointInterval == 0)
      {
        this->Checkpoint();
      }
    }
  }

  /// Strips repeat points to turn corners and to jump, so those triangles are not faces.
  void CutStrip()
  {
    for (int i = 0; i + 2 < Count(this->Ids); ++i)
    {
      const int a = this->Ids[i + i % 2];
      const int b = this->Ids[i + 1 - i % 2];
      const int c = this->Ids[i + 2];
      if (a != b && b != c && c != a)
      {
        this->Target.Triangles.push_back({ a, b, c });
      }
    }
  }

  Source& Target;
  std::vector<Vec3>& Points;
  const std::function<void()>& Checkpoint;
  PolygonCutter Cutter;
  std::vector<int> Ids;
  int Cell = 0;
};

} // namespace

int Source::BlockOf(int triangle) const
{
  const auto block = std::partition_point(this->Blocks.begin(), this->Blocks.end(),
    [&](const Block& candidate) { return candidate.EndTriangle <= triangle; });
  return static_cast<int>(block - this->Blocks.begin());
}

Sample Source::SampleAt(const Location& place) const
{
  Sample sample = { this->BlockOf(place.TriangleId), this->Triangles[place.TriangleId],
    place.Weights };
  for (int& point : sample.Points)
  {
    point -= this->Blocks[sample.BlockId].FirstPoint;
  }
  return sample;
}

Vec3 Source::PositionOf(const Sample& sample) const
{
  Eigen::Matrix3d corners;
  for (int i = 0; i < 3; ++i)
  {
    this->Blocks[sample.BlockId].Data->GetPoint(sample.Points[i], corners.col(i).data());
  }
  return corners * sample.Weights;
}

Texel Source::TexelAt(const Location& place) const
{
  const Sample sample = this->SampleAt(place);
  vtkPolyData* data = this->Blocks[sample.BlockId].Data;
  vtkDataArray* texture = data->GetPointData()->GetTCoords();
  if (texture == nullptr)
  {
    return {};
  }
  Eigen::Matrix3d values = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d positions;
  for (int i = 0; i < 3; ++i)
  {
    data->GetPoint(sample.Points[i], positions.col(i).data());
    for (int c = 0; c < std::min(3, texture->GetNumberOfComponents()); ++c)
    {
      values(c, i) = texture->GetComponent(sample.Points[i], c);
    }
  }
  const auto spread = [](const Eigen::Matrix3d& m) { return (m.colwise() - m.col(0)).norm(); };
  const double size = spread(positions);
  return { positions * sample.Weights, values * sample.Weights,
    size > 0 ? spread(values) / size : 0 };
}

bool Texel::JumpsTo(const Texel& other) const
{
  // The margin allows for a texture that is stretched more in one direction than on average.
  constexpr double margin = 4;
  constexpr double rounding = 1e-6;
  const double apart = (this->Position - other.Position).norm();
  return (this->Value - other.Value).norm() >
    margin * apart * std::max(this->Stretch, other.Stretch) + rounding * (1 + this->Value.norm());
}

vtkVariant ValueAt(vtkAbstractArray* array, vtkIdType index)
{
  auto* bits = vtkBitArray::SafeDownCast(array);
  return bits != nullptr ? vtkVariant(bits->GetValue(index)) : array->GetVariantValue(index);
}

bool IsGhost(vtkPolyData* data, vtkIdType cell)
{
  auto* flags = vtkUnsignedCharArray::SafeDownCast(
    data->GetCellData()->GetAbstractArray(vtkCellData::GhostArrayName()));
  return flags != nullptr &&
    (flags->GetValue(cell) & (vtkCellData::DUPLICATECELL | vtkCellData::HIDDENCELL)) != 0;
}

Source ReadSource(vtkDataObject* input, Surface& soup, const std::function<void()>& checkpoint)
{
  Source source;
  if (auto* tree = vtkDataObjectTree::SafeDownCast(input))
  {
    source.Blocks = ListLeaves(tree);
  }
  else
  {
    source.Blocks.push_back({ vtkPolyData::SafeDownCast(input), "" });
  }
  source.OwnBlocks = Count(source.Blocks);
  CheckSize(source.Blocks);
  Reader reader(source, soup, checkpoint);
  for (Block& block : source.Blocks)
  {
    reader.Read(block);
  }
  for (const Triangle& triangle : source.Triangles)
  {
    for (const int point : triangle)
    {
      source.Bounds.extend(soup.Points[point]);
    }
  }
  soup.Triangles = source.Triangles;
  return source;
}

} // namespace boundedremesh::filter
