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

/// An array in one block, and the points at which it counts.
struct BlockArray
{
  const Block* In;
  const ArrayView* Array;
  std::vector<int> Points;

  double At(int point, int component) const
  {
    return NumberAt(Array->Data, std::int64_t{ point } * Array->Components + component);
  }
};

/// What keeps an array from being bounded, and the remedy; or nothing.
std::string FaultOf(const BlockArray& part, int components)
{
  const ArrayView& array = *part.Array;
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
  for (const int point : part.Points)
  {
    for (int c = 0; c < components; ++c)
    {
      if (!std::isfinite(part.At(point, c)))
      {
        return Text("holds ", part.At(point, c), " at point ", point, ". Replace that value.");
      }
    }
  }
  return {};
}

/// What the values of an array span on all ranks, and how well they are known.
struct ValueRange
{
  ValueRange(
    const std::vector<BlockArray>& parts, int components, const BoundedArrays::Maximum& maximum)
    : Low(components, Infinity)
    , High(components, -Infinity)
  {
    double offUnit = components == 3 ? 0 : 1;
    for (const BlockArray& part : parts)
    {
      Epsilon = HasType<float>(part.Array->Data) ? FloatEpsilon : Epsilon;
      for (const int point : part.Points)
      {
        double squaredLength = 0;
        for (int c = 0; c < components; ++c)
        {
          Low[c] = std::min(Low[c], part.At(point, c));
          High[c] = std::max(High[c], part.At(point, c));
          squaredLength += Square(part.At(point, c));
        }
        offUnit = std::max(offUnit, std::abs(squaredLength - 1));
      }
    }
    double largest = 0;
    for (int c = 0; c < components; ++c)
    {
      Low[c] = -maximum(-Low[c]);
      High[c] = maximum(High[c]);
      largest = std::max({ largest, -Low[c], High[c] });
    }
    Epsilon = maximum(Epsilon);
    // Directions come from differences of coordinates, which keep about half of a float's digits.
    const bool areDirections = maximum(offUnit) <= Roundings * FloatEpsilon;
    Noise = areDirections ? std::sqrt(FloatEpsilon) : Roundings * Epsilon * largest;
  }

  static constexpr double FloatEpsilon = std::numeric_limits<float>::epsilon();

  /// How many roundings a value may have gathered when it was computed.
  static constexpr double Roundings = 16;

  std::vector<double> Low;
  std::vector<double> High;

  /// The relative error of an output value, which is interpolated in doubles and then stored.
  double Epsilon = Roundings * std::numeric_limits<double>::epsilon();

  /// A component that spans no more than this is constant but for rounding.
  double Noise;
};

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
  std::vector<BlockArray> parts;
  double own = 0;
  for (const Block& block : source.Blocks)
  {
    if (const ArrayView* array = FindBounded(*block.Data, name))
    {
      parts.push_back({ &block, array, source.UsedPoints(block) });
      own = std::max<double>(own, array->Components);
    }
  }
  const auto components = static_cast<int>(maximum(own));
  bool isFaulty = false;
  for (auto part = parts.begin(); part != parts.end() && !isFaulty; ++part)
  {
    const std::string fault = FaultOf(*part, components);
    isFaulty = !fault.empty();
    if (isFaulty && !name.empty())
    {
      throw Refusal(Text("The preserved array \"", name, "\"", part->In->Where, " ", fault),
        "PreservedArrayNames");
    }
    if (isFaulty)
    {
      WarnOfTexture(Text("Their array", part->In->Where, " ", fault));
    }
  }
  if (maximum(isFaulty ? 1 : 0) > 0)
  {
    return;
  }
  const ValueRange range(parts, components, maximum);
  bool isWhole = true;
  for (int index = 0; index < components; ++index)
  {
    const double low = range.Low[index];
    const double high = range.High[index];
    if (high - low <= range.Noise)
    {
      continue;
    }
    const double bound = share * (high - low);
    const double unit = ProvenShare * bound - range.Epsilon * std::max(-low, high);
    if (unit > bound / 2 && std::isfinite(unit))
    {
      Components.push_back({ name, index, low, unit });
      continue;
    }
    const std::string fault = Text("are too coarse to be kept to within ", bound, ". ");
    if (!name.empty())
    {
      throw Refusal(Text("The values of \"", name, "\" ", fault,
                      "Raise MaximumArrayError, or subtract their mean."),
        "MaximumArrayError");
    }
    WarnOfTexture(Text("Their values ", fault, "Subtract a whole number, or make them doubles."));
    isWhole = false;
  }
  Names.insert(Names.end(), isWhole ? 1 : 0, name);
}

void BoundedArrays::WarnOfTexture(const std::string& fault)
{
  TextureWarning = Text("The error of the texture coordinates is not bounded. ", fault,
    " Or turn PreserveTextureCoordinates off.");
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
