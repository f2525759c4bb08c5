// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Fields.h"

#include "Base/Text.h"
#include "Geometry/Hashes.h"

namespace boundedremesh
{

namespace
{

constexpr double TextureError = 0.005;

/// The share of a bound that is proven. The rest is for values that count as equal.
constexpr double ProvenShare = 1 - 3 * CornerFields::Jump;

const ArrayView* FindBounded(const SurfaceView& surface, const std::string& name)
{
  return name.empty() ? TextureOf(surface) : FindArray(surface.PointData, &ArrayView::Name, name);
}

/// What keeps an array from being bounded, and the remedy; or nothing.
std::string FaultOf(const ArrayView& array, std::int64_t points, int components)
{
  if (!HoldsReals(array.Data) || array.Role == ArrayRole::Labels ||
    array.Role == ArrayRole::GlobalIds)
  {
    return "holds labels, which are not interpolated. Convert it to floats, or to a cell array for "
           "RegionArrayName.";
  }
  if (array.Components != components)
  {
    return "has fewer components than elsewhere. Give it the same number everywhere.";
  }
  for (std::int64_t i = 0; i < points * components; ++i)
  {
    if (!std::isfinite(NumberAt(array.Data, i)))
    {
      return Text(
        "holds ", NumberAt(array.Data, i), " at point ", i / components, ". Replace that value.");
    }
  }
  return {};
}

} // namespace

double BoundedArrays::Component::At(const Sample& sample) const
{
  const ArrayView* array = FindBounded(*sample.Data, Name);
  double sum = 0;
  for (int i = 0; i < 3 && array != nullptr; ++i)
  {
    sum += sample.Origin.Weights[i] *
      (NumberAt(array->Data, std::int64_t{ sample.Points[i] } * array->Components + Index) - Low);
  }
  return sum / Unit;
}

BoundedArrays::BoundedArrays(const Source& source, const Options& options, const Maximum& maximum)
{
  for (const std::string& name : FindOption("PreservedArrayNames").NamesIn(options))
  {
    Add(source, name, options.MaximumArrayError, maximum);
  }
  if (options.PreserveTextureCoordinates && options.Strategy == Strategy::Extended)
  {
    Add(source, {}, TextureError, maximum);
  }
}

void BoundedArrays::Add(
  const Source& source, const std::string& name, double share, const Maximum& maximum)
{
  std::vector<std::pair<const Block*, const ArrayView*>> arrays;
  double own = 0;
  for (const Block& block : source.Blocks)
  {
    if (const ArrayView* array = FindBounded(*block.Data, name))
    {
      arrays.emplace_back(&block, array);
      own = std::max<double>(own, array->Components);
    }
  }
  const auto components = static_cast<int>(maximum(own));
  bool isFaulty = false;
  for (const auto& [block, array] : arrays)
  {
    const std::string fault = FaultOf(*array, block->PointCount(), components);
    isFaulty = isFaulty || !fault.empty();
    if (isFaulty && !name.empty())
    {
      throw Refusal(Text("The preserved array \"", name, "\"", block->Where, " ", fault),
        "PreservedArrayNames");
    }
  }
  if (maximum(isFaulty ? 1 : 0) > 0)
  {
    return;
  }
  bool isWhole = true;
  for (int index = 0; index < components; ++index)
  {
    double low = Infinity;
    double high = -Infinity;
    double epsilon = 16 * std::numeric_limits<double>::epsilon();
    for (const auto& [block, array] : arrays)
    {
      epsilon = HasType<float>(array->Data) ? std::numeric_limits<float>::epsilon() : epsilon;
      for (std::int64_t point = 0; point < block->PointCount(); ++point)
      {
        const double value = NumberAt(array->Data, point * components + index);
        low = std::min(low, value);
        high = std::max(high, value);
      }
    }
    low = -maximum(-low);
    high = maximum(high);
    const double bound = share * (high - low);
    const double unit = ProvenShare * bound - maximum(epsilon) * std::max(-low, high);
    if (high > low && unit > bound / 2 && std::isfinite(unit))
    {
      Components.push_back({ name, index, low, unit });
    }
    else if (high > low && !name.empty())
    {
      throw Refusal(Text("The values of \"", name, "\" are too coarse to be kept to within ", bound,
                      ". Raise MaximumArrayError, or subtract their mean."),
        "MaximumArrayError");
    }
    else
    {
      isWhole = isWhole && high <= low;
    }
  }
  Names.insert(Names.end(), isWhole ? 1 : 0, name);
}

bool BoundedArrays::Includes(const ArrayView& array) const
{
  return std::any_of(Names.begin(), Names.end(),
    [&](const std::string& name)
    { return name.empty() ? array.Role == ArrayRole::TextureCoordinates : array.Name == name; });
}

bool BoundedArrays::JumpBetween(const Sample& a, const Sample& b) const
{
  return std::any_of(Components.begin(), Components.end(),
    [&](const Component& c) { return std::abs(c.At(a) - c.At(b)) > CornerFields::Jump; });
}

CornerFields BoundedArrays::On(
  const Source& source, const Provenance& provenance, const Maximum& maximum) const
{
  if (IsEmpty())
  {
    return {};
  }
  int layers = 1;
  for (const Twin& twin : provenance.Twins)
  {
    layers += provenance.FindTwin(twin.Of, layers) != nullptr ? 1 : 0;
  }
  layers = static_cast<int>(maximum(layers));
  const bool hasBlocks = maximum(Count(source.Blocks)) > 1;
  CornerFields fields = { layers * (Count(Components) + (hasBlocks ? 1 : 0)), {} };
  fields.Values.reserve(3 * provenance.Origins.size() * fields.Components);
  for (const int corner : IdRange<int>{ 3 * Count(provenance.Origins) })
  {
    for (int layer = 0; layer < layers; ++layer)
    {
      const Sample sample =
        source.SampleAt(provenance.ToInput({ corner / 3, Vec3::Unit(corner % 3) }, layer));
      for (const Component& component : Components)
      {
        fields.Values.push_back(component.At(sample));
      }
      if (hasBlocks)
      {
        fields.Values.push_back(
          static_cast<double>(Scramble(source.Blocks[sample.Origin.Block].Key) >> 34));
      }
    }
  }
  return fields;
}

} // namespace boundedremesh
