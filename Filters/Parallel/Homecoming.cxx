// SPDX-License-Identifier: BSD-3-Clause
#include "Parallel/Homecoming.h"

#include "Output/Arrays.h"
#include "Parallel/Stitching.h"

#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkVariant.h>

#include <unordered_map>

namespace boundedremesh::filter
{
namespace
{

struct CornerParcel
{
  Key Vertex;
  Vec3 Position;
  double Intensity;
  Key TriangleId;
  Vec3 Weights;
};

struct FaceParcel
{
  int SourceTriangle;
  std::array<CornerParcel, 3> Corners;
};

Mail PackFaces(const Subdomain& subdomain, const Result& mesh)
{
  Mail outgoing;
  for (int face = 0; face < Count(mesh.Triangles); ++face)
  {
    const Key source = subdomain.Triangles[mesh.SourceTriangles[face]].Id;
    FaceParcel parcel = { IndexOf(source), {} };
    for (int i = 0; i < 3; ++i)
    {
      const int point = mesh.Triangles[face][i];
      const Location& place = mesh.SourceCorners[face][i];
      parcel.Corners[i] = { subdomain.Vertices[point].Id, mesh.Points[point],
        subdomain.Vertices[point].Intensity, subdomain.Triangles[place.TriangleId].Id,
        place.Weights };
    }
    outgoing[RankOf(source)].Put(parcel);
  }
  return outgoing;
}

bool IsPlain(vtkAbstractArray* array)
{
  return array->IsNumeric() != 0 && array->GetDataType() != VTK_BIT;
}

/// VTK's own marshalling goes through its legacy files, which cut ids to 32 bits.
void PackArray(vtkAbstractArray* array, Message& message)
{
  message.Put(array->GetDataType());
  message.Put(array->GetNumberOfComponents());
  message.Put(array->GetNumberOfTuples());
  message.PutAll(std::string(array->GetName() != nullptr ? array->GetName() : ""));
  if (IsPlain(array))
  {
    message.PutBytes(
      array->GetVoidPointer(0), array->GetNumberOfValues() * array->GetDataTypeSize());
    return;
  }
  for (vtkIdType i = 0; i < array->GetNumberOfValues(); ++i)
  {
    message.PutAll<std::string>(ValueAt(array, i).ToString());
  }
}

vtkSmartPointer<vtkAbstractArray> UnpackArray(Message& message)
{
  auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(message.Take<int>()));
  array->SetNumberOfComponents(message.Take<int>());
  array->SetNumberOfTuples(message.Take<vtkIdType>());
  std::string text;
  message.TakeAll(text);
  array->SetName(text.empty() ? nullptr : text.c_str());
  if (IsPlain(array))
  {
    message.TakeBytes(
      array->GetVoidPointer(0), array->GetNumberOfValues() * array->GetDataTypeSize());
    return array;
  }
  for (vtkIdType i = 0; i < array->GetNumberOfValues(); ++i)
  {
    message.TakeAll(text);
    array->SetVariantValue(i, vtkVariant(text));
  }
  return array;
}

/// Packs the points `ids` of `data` with their arrays.
void PackPoints(vtkPolyData* data, vtkIdList* ids, Message& message)
{
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(ids->GetNumberOfIds());
  data->GetPoints()->GetPoints(ids, points);
  PackArray(points->GetData(), message);
  vtkNew<vtkPointData> arrays;
  PickArrays(data->GetPointData(), ids, arrays);
  message.Put(arrays->GetNumberOfArrays());
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    message.Put(arrays->GetAbstractArray(i) == arrays->GetTCoords());
    PackArray(arrays->GetAbstractArray(i), message);
  }
}

vtkSmartPointer<vtkPolyData> UnpackPoints(Message& message)
{
  auto data = vtkSmartPointer<vtkPolyData>::New();
  vtkNew<vtkPoints> points;
  points->SetData(vtkDataArray::SafeDownCast(UnpackArray(message)));
  data->SetPoints(points);
  for (int count = message.Take<int>(); count > 0; --count)
  {
    const bool isTexture = message.Take<bool>();
    const int index = data->GetPointData()->AddArray(UnpackArray(message));
    if (isTexture)
    {
      data->GetPointData()->SetActiveAttribute(index, vtkDataSetAttributes::TCOORDS);
    }
  }
  return data;
}

/// A clean triangle, or a twin of it, whose input triangle is lent.
struct Loan
{
  int Request; ///< which of the triangles that were asked for
  int Layer;
  Eigen::Matrix3d Frame;
};

/// Per block, the loans and then three points for each.
Message Lend(const Source& source, const CleanSurface& clean, const std::vector<int>& triangles)
{
  std::map<int, std::pair<std::vector<Loan>, vtkNew<vtkIdList>>> blocks;
  for (int request = 0; request < Count(triangles); ++request)
  {
    const Origin* origin = &clean.Origins[triangles[request]];
    for (int layer = 0; origin != nullptr;)
    {
      const Sample sample = source.SampleAt({ origin->TriangleId, Vec3::Zero() });
      auto& [loans, points] = blocks[sample.BlockId];
      loans.push_back({ request, layer, clean.Frames[origin->Frame] });
      for (const int point : sample.Points)
      {
        points->InsertNextId(point);
      }
      const Twin* twin = clean.FindTwin(triangles[request], ++layer);
      origin = twin != nullptr ? &twin->From : nullptr;
    }
  }
  Message message;
  for (const auto& [block, lent] : blocks)
  {
    message.PutAll(lent.first);
    PackPoints(source.Blocks[block].Data, lent.second, message);
  }
  return message;
}

/// Adds what Lend() packed. `slots` are the places in `clean` of the triangles asked for.
void Borrow(Message& message, const std::vector<int>& slots, Source& source, CleanSurface& clean,
  std::map<Edge, Origin>& twins)
{
  std::vector<Loan> loans;
  while (!message.AtEnd())
  {
    message.TakeAll(loans);
    const int first = Count(source.Triangles);
    source.Blocks.push_back({ UnpackPoints(message), "", 0, 0, first, first + Count(loans) });
    for (int i = 0; i < Count(loans); ++i)
    {
      source.Triangles.push_back({ 3 * i, 3 * i + 1, 3 * i + 2 });
      const int slot = slots[loans[i].Request];
      (loans[i].Layer == 0 ? clean.Origins[slot] : twins[{ slot, loans[i].Layer }]) = { first + i,
        Count(clean.Frames) };
      clean.Frames.push_back(loans[i].Frame);
    }
  }
}

void BorrowAll(
  const std::map<Key, int>& wanted, const Team& team, Source& source, CleanSurface& clean)
{
  Mail requests;
  std::map<int, std::vector<int>> slots;
  for (const auto& [key, slot] : wanted)
  {
    requests[RankOf(key)].Put(IndexOf(key));
    slots[RankOf(key)].push_back(slot);
  }
  Mail loans;
  for (auto& [rank, message] : team.Exchange(std::move(requests)))
  {
    loans[rank] = Lend(source, clean, message.TakeRest<int>());
  }
  clean.Origins.resize(clean.Origins.size() + wanted.size());
  std::map<Edge, Origin> twins;
  for (auto& [rank, message] : team.Exchange(std::move(loans)))
  {
    Borrow(message, slots[rank], source, clean, twins);
  }
  for (const auto& [slotAndLayer, origin] : twins)
  {
    clean.Twins.push_back({ slotAndLayer[0], origin });
  }
}

} // namespace

Numbering NumberKeys(const std::vector<Key>& keys, const Team& team)
{
  Mail questions;
  for (const Key key : keys)
  {
    questions[RankOf(key)].Put(key);
  }
  std::map<int, std::vector<Key>> asked;
  std::vector<Key> own;
  for (auto& [rank, message] : team.Exchange(std::move(questions)))
  {
    asked[rank] = message.TakeRest<Key>();
    own.insert(own.end(), asked[rank].begin(), asked[rank].end());
  }
  std::sort(own.begin(), own.end());
  own.erase(std::unique(own.begin(), own.end()), own.end());
  const std::int64_t first = team.SumBefore(team.Rank(), Count(own));
  Mail answers;
  for (const auto& [rank, list] : asked)
  {
    for (const Key key : list)
    {
      answers[rank].Put<std::int64_t>(
        first + (std::lower_bound(own.begin(), own.end(), key) - own.begin()));
    }
  }
  answers = team.Exchange(std::move(answers));
  Numbering numbering = { {}, team.Sum(Count(own)) };
  for (const Key key : keys)
  {
    numbering.Numbers.push_back(answers[RankOf(key)].Take<std::int64_t>());
  }
  return numbering;
}

void BringHome(const Subdomain& subdomain, const Result& mesh, const Team& team, Source& source,
  CleanSurface& clean, Product& product)
{
  Result& home = product.Mesh;
  home.Outcome = mesh.Outcome;
  home.Message = mesh.Message;
  home.AchievedError = mesh.AchievedError;
  home.AchievedMinimumAngle = mesh.AchievedMinimumAngle;
  std::vector<Key> keys;
  std::unordered_map<Key, int> points;
  std::map<Key, int> wanted;
  const auto pointOf = [&](const CornerParcel& corner)
  {
    const auto [entry, isNew] = points.try_emplace(corner.Vertex, Count(keys));
    if (isNew)
    {
      keys.push_back(corner.Vertex);
      home.Points.push_back(corner.Position);
      home.FeatureIntensity.push_back(corner.Intensity);
    }
    return entry->second;
  };
  const auto placeOf = [&](const CornerParcel& corner) -> Location
  {
    const int next = Count(clean.Origins) + Count(wanted);
    const bool isOwn = RankOf(corner.TriangleId) == team.Rank();
    return { isOwn ? IndexOf(corner.TriangleId)
                   : wanted.try_emplace(corner.TriangleId, next).first->second,
      corner.Weights };
  };
  for (auto& [rank, message] : team.Exchange(PackFaces(subdomain, mesh)))
  {
    while (!message.AtEnd())
    {
      const auto parcel = message.Take<FaceParcel>();
      const auto& [a, b, c] = parcel.Corners;
      home.Triangles.push_back({ pointOf(a), pointOf(b), pointOf(c) });
      home.SourceTriangles.push_back(parcel.SourceTriangle);
      home.SourceCorners.push_back({ placeOf(a), placeOf(b), placeOf(c) });
    }
  }
  product.PointNumbers = NumberKeys(keys, team).Numbers;
  BorrowAll(wanted, team, source, clean);
}

} // namespace boundedremesh::filter
