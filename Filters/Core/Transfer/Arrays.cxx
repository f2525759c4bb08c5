// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Arrays.h"

#include <cmath>

namespace boundedremesh
{
namespace
{

/// Calls `fill(values, index)` on a zeroed array in the layout of each of `models`.
template <typename Fill>
std::vector<Array> FillCopies(const std::vector<ArrayView>& models, std::size_t tuples, Fill fill)
{
  std::vector<Array> copies;
  for (const ArrayView& model : models)
  {
    Values data = MakeValues(model.Data.index(), tuples * model.Components);
    std::visit([&](auto& values) { fill(values, Count(copies)); }, data);
    copies.push_back({ model.Name, std::move(data), model.Components, model.Role });
  }
  return copies;
}

template <typename T>
void CopyTuple(const ArrayView& array, std::int64_t id, T* target)
{
  if (const auto* same = std::get_if<Span<T>>(&array.Data))
  {
    std::copy_n(same->Data + id * array.Components, array.Components, target);
  }
  else if constexpr (std::is_arithmetic_v<T>)
  {
    for (int c = 0; c < array.Components; ++c)
    {
      target[c] = NumberAt<T>(array.Data, id * array.Components + c);
    }
  }
}

/// The array of `arrays` that corresponds to `model`, which is number `index` of its own block.
const ArrayView* FindMatch(const std::vector<ArrayView>& arrays, const ArrayView& model, int index)
{
  const ArrayView* match = index < Count(arrays) && arrays[index].Name == model.Name
    ? &arrays[index]
    : FindArray(arrays, &ArrayView::Name, model.Name);
  return match != nullptr && match->Components == model.Components ? match : nullptr;
}

/// Corners without weight are not read, and the others count as differences from the nearest. So an
/// unmoved point and a constant stay exact, and NaN does not spread to a neighbour.
double BlendComponent(const ArrayView& array, const Sample& sample, int component)
{
  const auto valueAt = [&](std::int64_t point)
  { return NumberAt(array.Data, point * array.Components + component); };
  const double nearest = valueAt(sample.NearestPoint());
  double change = 0;
  for (int i = 0; i < 3 && std::isfinite(nearest); ++i)
  {
    const double weight = sample.Origin.Weights[i];
    change += weight > 0 ? weight * (valueAt(sample.Points[i]) - nearest) : 0;
  }
  return change == 0 ? nearest : nearest + change;
}

/// `target` holds the nearest corner's tuple, which stays for labels and where opposite normals
/// cancel.
template <typename Real>
void BlendTuple(const ArrayView& model, const ArrayView& array, const Sample& sample,
  bool isBounded, Real* target)
{
  if (!isBounded && HoldsNormals(model))
  {
    constexpr double rounding = 1e-7;
    const Vec3 normal(BlendComponent(array, sample, 0), BlendComponent(array, sample, 1),
      BlendComponent(array, sample, 2));
    const double length = normal.norm();
    for (int c = 0; c < 3 && length > 0; ++c)
    {
      target[c] = static_cast<Real>(normal[c] / (std::abs(length - 1) < rounding ? 1 : length));
    }
  }
  else if (model.Role != ArrayRole::Labels && model.Role != ArrayRole::GlobalIds)
  {
    for (int c = 0; c < model.Components; ++c)
    {
      target[c] = static_cast<Real>(BlendComponent(array, sample, c));
    }
  }
}

} // namespace

std::vector<Array> SampleArrays(
  const SurfaceView& block, const std::vector<Sample>& samples, const BoundedArrays& bounded)
{
  return FillCopies(block.PointData, samples.size(),
    [&](auto& values, int index)
    {
      const ArrayView& model = block.PointData[index];
      const bool isBounded = bounded.Includes(model);
      auto* target = values.data();
      for (const Sample& sample : samples)
      {
        if (const ArrayView* array = FindMatch(sample.Data->PointData, model, index))
        {
          CopyTuple(*array, sample.NearestPoint(), target);
          if constexpr (std::is_floating_point_v<std::decay_t<decltype(*target)>>)
          {
            BlendTuple(model, *array, sample, isBounded, target);
          }
        }
        target += model.Components;
      }
    });
}

std::vector<Array> PickArrays(
  const std::vector<ArrayView>& arrays, const std::vector<std::int64_t>& ids)
{
  return FillCopies(arrays, ids.size(),
    [&](auto& values, int index)
    {
      for (std::size_t i = 0; i < ids.size(); ++i)
      {
        CopyTuple(arrays[index], ids[i], &values[i * arrays[index].Components]);
      }
    });
}

} // namespace boundedremesh
