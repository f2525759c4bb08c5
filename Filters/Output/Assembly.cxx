// SPDX-License-Identifier: BSD-3-Clause
#include "Output/Assembly.h"

#include "Geometry/Triangles.h"
#include "Output/Arrays.h"
#include "Parallel/Team.h"

#include <vtkCellArrayIterator.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>

#include <cmath>
#include <unordered_map>

namespace boundedremesh::filter
{
namespace
{

double SmallestAngle(const std::vector<Vec3>& points, const Triangle& t)
{
  const Corners corners = { points[t[0]], points[t[1]], points[t[2]] };
  return Degrees(std::min({ AngleAt(corners, 0), AngleAt(corners, 1), AngleAt(corners, 2) }));
}

template <typename Array, typename Value>
void AddColumn(vtkFieldData* arrays, const char* name, vtkIdType size, Value valueOf)
{
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfValues(size);
  for (vtkIdType i = 0; i < size; ++i)
  {
    array->SetValue(i, valueOf(i));
  }
  arrays->AddArray(array);
}

/// A finished block.
struct OutputBlock
{
  vtkSmartPointer<vtkPolyData> Data = vtkSmartPointer<vtkPolyData>::New();

  /// The product's points that its first points are. The others are repeats or passed through.
  std::vector<int> Points;
};

/// Builds the output of one block. Its points are the product's, then their repeats along texture
/// seams, then those of the cells that pass through.
class BlockBuilder
{
public:
  /// `slots` has None for each point of the product, before and after.
  BlockBuilder(const Source& source, const Product& product, int blockId, std::vector<int>& slots,
    const std::function<void()>& checkpoint)
    : From(source)
    , Work(product)
    , BlockId(blockId)
    , Input(source.Blocks[blockId].Data)
    , Slots(slots)
    , Checkpoint(checkpoint)
  {
  }

  OutputBlock Build(const std::vector<int>& faces, const std::vector<int>& strays)
  {
    this->AddSurfacePoints(faces);
    const vtkSmartPointer<vtkCellArray> polys = this->MakePolys(faces);
    this->Output.Data->SetVerts(this->PassCells(this->Input->GetVerts(), 0, strays, 1));
    this->Output.Data->SetLines(
      this->PassCells(this->Input->GetLines(), this->Input->GetNumberOfVerts(), strays, 2));
    this->Output.Data->SetPolys(polys);
    for (const int face : faces)
    {
      this->Cells->InsertNextId(this->From.Cells[this->Work.Mesh.SourceTriangles[face]]);
    }
    this->SetCoordinates();
    SamplePointArrays(this->From, this->BlockId, this->Samples, this->Output.Data->GetPointData());
    this->Checkpoint();
    PickArrays(this->Input->GetCellData(), this->Cells, this->Output.Data->GetCellData());
    this->Output.Data->GetFieldData()->PassData(this->Input->GetFieldData());
    if (this->Work.WithQualityArrays)
    {
      this->AddQualityArrays(faces);
    }
    for (const int point : this->Output.Points)
    {
      this->Slots[point] = None;
    }
    return std::move(this->Output);
  }

private:
  /// An output point that is a point of the product.
  struct Copy
  {
    int Point;
    const Location* Place;
    int NextCopy = None;
  };

  int AddCopy(int point, const Location& place)
  {
    this->Copies.push_back({ point, &place });
    this->Samples.push_back(this->From.SampleAt(place));
    return Count(this->Copies) - 1;
  }

  void AddSurfacePoints(const std::vector<int>& faces)
  {
    for (const int face : faces)
    {
      for (int i = 0; i < 3; ++i)
      {
        const int point = this->Work.Mesh.Triangles[face][i];
        if (this->Slots[point] == None)
        {
          this->Slots[point] = this->AddCopy(point, this->Work.Mesh.SourceCorners[face][i]);
          this->Output.Points.push_back(point);
        }
      }
    }
  }

  /// The copy of `point` on the same side of all texture seams as `place`.
  int CopyFor(int point, const Location& place)
  {
    int copy = this->Slots[point];
    while (this->Work.HasSeams && this->From.TextureJumps(*this->Copies[copy].Place, place))
    {
      if (this->Copies[copy].NextCopy == None)
      {
        const int added = this->AddCopy(point, place);
        this->Copies[copy].NextCopy = added;
        return added;
      }
      copy = this->Copies[copy].NextCopy;
    }
    return copy;
  }

  vtkSmartPointer<vtkCellArray> MakePolys(const std::vector<int>& faces)
  {
    auto polys = vtkSmartPointer<vtkCellArray>::New();
    polys->AllocateExact(Count(faces), vtkIdType{ 3 } * Count(faces));
    for (const int face : faces)
    {
      std::array<vtkIdType, 3> ids{};
      for (int i = 0; i < 3; ++i)
      {
        ids[i] =
          this->CopyFor(this->Work.Mesh.Triangles[face][i], this->Work.Mesh.SourceCorners[face][i]);
      }
      if (polys->InsertNextCell(3, ids.data()) % CheckpointInterval == 0)
      {
        this->Checkpoint();
      }
    }
    return polys;
  }

  void PassCell(vtkIdType cell, std::vector<vtkIdType> ids, vtkCellArray* target)
  {
    for (vtkIdType& id : ids)
    {
      const auto point = static_cast<int>(id);
      const auto [entry, isNew] = this->Passed.try_emplace(point, Count(this->Samples));
      if (isNew)
      {
        this->Samples.push_back({ this->BlockId, { point, point, point }, Vec3::UnitX() });
      }
      id = entry->second;
    }
    target->InsertNextCell(Count(ids), ids.data());
    this->Cells->InsertNextId(cell);
  }

  /// Copies `cells`, whose ids start at `cell`, and the strays that are left with `straySize`
  /// points.
  vtkSmartPointer<vtkCellArray> PassCells(
    vtkCellArray* cells, vtkIdType cell, const std::vector<int>& strays, int straySize)
  {
    auto target = vtkSmartPointer<vtkCellArray>::New();
    const auto cursor = vtk::TakeSmartPointer(cells->NewIterator());
    for (cursor->GoToFirstCell(); !cursor->IsDoneWithTraversal(); cursor->GoToNextCell(), ++cell)
    {
      if (!IsGhost(this->Input, cell))
      {
        vtkIdList* ids = cursor->GetCurrentCell();
        this->PassCell(cell, { ids->begin(), ids->end() }, target);
      }
    }
    for (const int stray : strays)
    {
      const std::vector<vtkIdType> ids = this->DistinctCorners(stray);
      if (std::min(Count(ids), 2) == straySize)
      {
        this->PassCell(this->From.Cells[stray], ids, target);
      }
    }
    return target;
  }

  std::vector<vtkIdType> DistinctCorners(int triangle) const
  {
    std::vector<vtkIdType> ids;
    std::vector<Vec3> seen;
    for (int i = 0; i < 3; ++i)
    {
      const Sample corner = this->From.SampleAt({ triangle, Vec3::Unit(i) });
      const Vec3 position = this->From.PositionOf(corner);
      if (std::find(seen.begin(), seen.end(), position) == seen.end())
      {
        seen.push_back(position);
        ids.push_back(corner.NearestPoint());
      }
    }
    return ids;
  }

  void SetCoordinates()
  {
    vtkNew<vtkPoints> points;
    points->SetDataType(this->Work.SinglePrecision ? VTK_FLOAT : VTK_DOUBLE);
    points->SetNumberOfPoints(Count(this->Samples));
    for (int id = 0; id < Count(this->Copies); ++id)
    {
      points->SetPoint(id, this->Work.Mesh.Points[this->Copies[id].Point].data());
    }
    for (const auto& [original, id] : this->Passed)
    {
      Vec3 position;
      this->Input->GetPoint(original, position.data());
      points->SetPoint(id, position.data());
    }
    this->Output.Data->SetPoints(points);
  }

  void AddQualityArrays(const std::vector<int>& faces)
  {
    const Result& mesh = this->Work.Mesh;
    const auto addToPoints = [&](const char* name, auto valueOf)
    {
      AddColumn<vtkDoubleArray>(this->Output.Data->GetPointData(), name, Count(this->Samples),
        [&](vtkIdType id) { return id < Count(this->Copies) ? valueOf(id) : 0.0; });
    };
    addToPoints("Error",
      [&](vtkIdType id)
      {
        return (mesh.Points[this->Copies[id].Point] - this->From.PositionOf(this->Samples[id]))
          .norm();
      });
    addToPoints("FeatureIntensity",
      [&](vtkIdType id) { return mesh.FeatureIntensity[this->Copies[id].Point]; });

    vtkCellData* arrays = this->Output.Data->GetCellData();
    const vtkIdType cells = this->Cells->GetNumberOfIds();
    const vtkIdType passed = cells - Count(faces);
    AddColumn<vtkDoubleArray>(arrays, "MinimumAngle", cells,
      [&](vtkIdType id)
      {
        return id < passed ? std::nan("")
                           : SmallestAngle(mesh.Points, mesh.Triangles[faces[id - passed]]);
      });
    AddColumn<vtkIdTypeArray>(
      arrays, "SourceCellId", cells, [&](vtkIdType id) { return this->Cells->GetId(id); });
  }

  const Source& From;
  const Product& Work;
  int BlockId;
  vtkPolyData* Input;
  std::vector<int>& Slots; ///< per point of the product, its first copy
  const std::function<void()>& Checkpoint;

  OutputBlock Output;
  std::vector<Copy> Copies;
  std::unordered_map<int, int> Passed; ///< from input point to output point
  std::vector<Sample> Samples;         ///< per output point
  vtkNew<vtkIdList> Cells;             ///< per output cell, the input cell
};

/// Numbers points and cells from zero over all blocks and ranks. A point that several share has one
/// number.
void RenumberGlobalIds(
  const Product& product, const std::vector<OutputBlock>& pieces, const Team& team)
{
  const std::vector<std::int64_t>& numbers = product.PointNumbers;
  std::int64_t extras = 0;
  std::int64_t cells = 0;
  for (const OutputBlock& piece : pieces)
  {
    extras += piece.Data->GetNumberOfPoints() - Count(piece.Points);
    cells += piece.Data->GetNumberOfCells();
  }
  const std::int64_t last = numbers.empty() ? Count(product.Mesh.Points) - 1
                                            : *std::max_element(numbers.begin(), numbers.end());
  std::int64_t nextPoint = team.Max(last) + 1;
  nextPoint += team.SumBefore(team.Rank(), extras);
  std::int64_t nextCell = team.SumBefore(team.Rank(), cells);
  for (const OutputBlock& piece : pieces)
  {
    vtkDataArray* ids = piece.Data->GetPointData()->GetGlobalIds();
    for (int i = 0; ids != nullptr && i < ids->GetNumberOfTuples(); ++i)
    {
      const int point = i < Count(piece.Points) ? piece.Points[i] : None;
      const std::int64_t id = point == None ? nextPoint++
        : numbers.empty()                   ? point
                                            : numbers[point];
      ids->SetComponent(i, 0, static_cast<double>(id));
    }
    ids = piece.Data->GetCellData()->GetGlobalIds();
    for (int i = 0; ids != nullptr && i < ids->GetNumberOfTuples(); ++i)
    {
      ids->SetComponent(i, 0, static_cast<double>(nextCell++));
    }
  }
}

} // namespace

void SnapCorners(const std::function<Triangle(int)>& pointsOf, Result& mesh)
{
  for (int face = 0; face < Count(mesh.Triangles); ++face)
  {
    for (int i = 0; i < 3; ++i)
    {
      Location& place = mesh.SourceCorners[face][i];
      const int corner =
        CornerOf(pointsOf(place.TriangleId), mesh.SourcePoints[mesh.Triangles[face][i]]);
      if (corner != None)
      {
        place.Weights = Vec3::Unit(corner);
      }
    }
  }
}

void ReferToInput(const CleanSurface& clean, Result& mesh)
{
  const int faces = Count(mesh.Triangles);
  for (int face = 0; face < faces; ++face)
  {
    const int under = mesh.SourceTriangles[face];
    const auto cornersIn = [&](int layer) -> std::array<Location, 3>
    {
      const auto& [a, b, c] = mesh.SourceCorners[face];
      return { clean.ToInput(a, layer), clean.ToInput(b, layer), clean.ToInput(c, layer) };
    };
    for (int layer = 1; const Twin* twin = clean.FindTwin(under, layer); ++layer)
    {
      mesh.Triangles.push_back(mesh.Triangles[face]);
      mesh.SourceTriangles.push_back(twin->From.TriangleId);
      mesh.SourceCorners.push_back(cornersIn(layer));
      if (twin->Reversed)
      {
        std::swap(mesh.Triangles.back()[1], mesh.Triangles.back()[2]);
        std::swap(mesh.SourceCorners.back()[1], mesh.SourceCorners.back()[2]);
      }
    }
    mesh.SourceTriangles[face] = clean.Origins[under].TriangleId;
    mesh.SourceCorners[face] = cornersIn(0);
  }
}

std::vector<vtkSmartPointer<vtkPolyData>> Assemble(const Source& source, const Product& product,
  const Team& team, const std::function<void()>& checkpoint)
{
  std::vector<OutputBlock> pieces;
  team.Together(
    [&]
    {
      std::vector<std::vector<int>> faces(source.OwnBlocks);
      std::vector<std::vector<int>> strays(source.OwnBlocks);
      for (int face = 0; face < Count(product.Mesh.Triangles); ++face)
      {
        faces[source.BlockOf(product.Mesh.SourceTriangles[face])].push_back(face);
      }
      for (const int stray : product.Strays)
      {
        strays[source.BlockOf(stray)].push_back(stray);
      }
      std::vector<int> slots(product.Mesh.Points.size(), None);
      for (int b = 0; b < source.OwnBlocks; ++b)
      {
        pieces.push_back(
          BlockBuilder(source, product, b, slots, checkpoint).Build(faces[b], strays[b]));
      }
    });
  RenumberGlobalIds(product, pieces, team);
  std::vector<vtkSmartPointer<vtkPolyData>> outputs(pieces.size());
  std::transform(pieces.begin(), pieces.end(), outputs.begin(),
    [](const OutputBlock& piece) { return piece.Data; });
  return outputs;
}

} // namespace boundedremesh::filter
