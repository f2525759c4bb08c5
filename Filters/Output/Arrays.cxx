// SPDX-License-Identifier: BSD-3-Clause
#include "Output/Arrays.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <cmath>
#include <map>
#include <numeric>
#include <string_view>

namespace boundedremesh::filter
{
namespace
{

std::string_view ArrayName(vtkAbstractArray* array)
{
  return array->GetName() != nullptr ? array->GetName() : "";
}

/// Calls `fill` with each array of `arrays` and a zeroed copy of its layout that `target` then has.
/// Ghost flags are left out, since the output has no ghosts.
template <typename Fill>
void ForEachCopy(
  vtkDataSetAttributes* arrays, vtkIdType tuples, vtkDataSetAttributes* target, Fill fill)
{
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = arrays->GetAbstractArray(i);
    if (ArrayName(array) == vtkDataSetAttributes::GhostArrayName())
    {
      continue;
    }
    const auto copy = vtk::TakeSmartPointer(array->NewInstance());
    copy->SetName(array->GetName());
    copy->SetNumberOfComponents(array->GetNumberOfComponents());
    copy->CopyComponentNames(array);
    if (array->HasInformation())
    {
      copy->CopyInformation(array->GetInformation());
    }
    copy->SetNumberOfTuples(tuples);
    if (auto* numbers = vtkDataArray::SafeDownCast(copy))
    {
      numbers->Fill(0);
    }
    fill(i, copy.Get());
    copy->Modified();
    const int index = target->AddArray(copy);
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
    {
      if (arrays->GetAbstractAttribute(role) == array)
      {
        target->SetActiveAttribute(index, role);
      }
    }
  }
}

/// The array of `arrays` that corresponds to `model`, which is number `index` of its own block.
vtkAbstractArray* FindMatch(vtkDataSetAttributes* arrays, vtkAbstractArray* model, int index)
{
  vtkAbstractArray* match = arrays->GetAbstractArray(index);
  if (match == nullptr || ArrayName(match) != ArrayName(model))
  {
    match = arrays->GetAbstractArray(model->GetName());
  }
  const bool fits = match != nullptr && match->IsNumeric() == model->IsNumeric() &&
    match->GetNumberOfComponents() == model->GetNumberOfComponents();
  return fits ? match : nullptr;
}

bool Blends(vtkDataSetAttributes* arrays, vtkAbstractArray* array)
{
  return (array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE) &&
    array != arrays->GetPedigreeIds() && array != arrays->GetGlobalIds();
}

bool HoldsNormals(vtkDataSetAttributes* arrays, vtkAbstractArray* array)
{
  return array == arrays->GetNormals() ||
    (ArrayName(array) == "Normals" && array->GetNumberOfComponents() == 3);
}

/// Corners without weight are not read, and the others count as differences from the nearest. So an
/// unmoved point and a constant stay exact, and NaN does not spread to a neighbour.
double BlendComponent(vtkDataArray* array, const Sample& sample, int component)
{
  const double nearest = array->GetComponent(sample.NearestPoint(), component);
  double change = 0;
  for (int i = 0; i < 3 && std::isfinite(nearest); ++i)
  {
    if (sample.Weights[i] > 0)
    {
      change += sample.Weights[i] * (array->GetComponent(sample.Points[i], component) - nearest);
    }
  }
  return change == 0 ? nearest : nearest + change;
}

/// `target` holds the nearest corner's tuple, which stays where opposite normals cancel.
void BlendTuple(
  vtkDataArray* array, const Sample& sample, bool isNormal, vtkDataArray* target, vtkIdType id)
{
  if (!isNormal)
  {
    for (int c = 0; c < array->GetNumberOfComponents(); ++c)
    {
      target->SetComponent(id, c, BlendComponent(array, sample, c));
    }
    return;
  }
  constexpr double rounding = 1e-7;
  const Vec3 normal(BlendComponent(array, sample, 0), BlendComponent(array, sample, 1),
    BlendComponent(array, sample, 2));
  const double length = normal.norm();
  if (length > 0)
  {
    target->SetTuple(id, Vec3(normal / (std::abs(length - 1) < rounding ? 1 : length)).data());
  }
}

/// The samples that lie in one block.
struct Batch
{
  vtkNew<vtkIdList> Targets;
  vtkNew<vtkIdList> NearestPoints;
};

} // namespace

void SamplePointArrays(const Source& source, int blockId, const std::vector<Sample>& samples,
  vtkDataSetAttributes* target)
{
  std::map<int, Batch> batches;
  for (int id = 0; id < Count(samples); ++id)
  {
    Batch& batch = batches[samples[id].BlockId];
    batch.Targets->InsertNextId(id);
    batch.NearestPoints->InsertNextId(samples[id].NearestPoint());
  }
  vtkDataSetAttributes* arrays = source.Blocks[blockId].Data->GetPointData();
  ForEachCopy(arrays, Count(samples), target,
    [&](int index, vtkAbstractArray* copy)
    {
      vtkAbstractArray* model = arrays->GetAbstractArray(index);
      const bool isNormal = HoldsNormals(arrays, model);
      for (const auto& [block, batch] : batches)
      {
        vtkAbstractArray* array =
          FindMatch(source.Blocks[block].Data->GetPointData(), model, index);
        if (array == nullptr)
        {
          continue;
        }
        copy->InsertTuples(batch.Targets, batch.NearestPoints, array);
        auto* from = vtkDataArray::SafeDownCast(array);
        auto* to = Blends(arrays, model) ? vtkDataArray::SafeDownCast(copy) : nullptr;
        for (vtkIdType i = 0; to != nullptr && i < batch.Targets->GetNumberOfIds(); ++i)
        {
          const vtkIdType id = batch.Targets->GetId(i);
          BlendTuple(from, samples[id], isNormal, to, id);
        }
      }
    });
}

void PickArrays(vtkDataSetAttributes* arrays, vtkIdList* ids, vtkDataSetAttributes* target)
{
  vtkNew<vtkIdList> targets;
  targets->SetNumberOfIds(ids->GetNumberOfIds());
  std::iota(targets->begin(), targets->end(), 0);
  ForEachCopy(arrays, ids->GetNumberOfIds(), target,
    [&](int index, vtkAbstractArray* copy)
    {
      if (ids->GetNumberOfIds() > 0)
      {
        copy->InsertTuples(targets, ids, arrays->GetAbstractArray(index));
      }
    });
}

} // namespace boundedremesh::filter
