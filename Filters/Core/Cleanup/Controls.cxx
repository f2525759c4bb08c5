// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Controls.h"

#include "Base/Text.h"
#include "Geometry/Hashes.h"

#include <cmath>
#include <map>

namespace boundedremesh
{
namespace
{

/// An option that names an array.
struct Control
{
  Control(const OptionDescription& option, std::string name)
    : Option(option.Name)
    , Kind(option.Domain.ArrayOf)
    , Name(std::move(name))
  {
  }

  Control(const char* option, const Options& options)
    : Control(FindOption(option), FindOption(option).TextIn(options))
  {
  }

  const ArrayView* Find(const Block& block, bool onPoints) const
  {
    return Name.empty()
      ? nullptr
      : FindArray(onPoints ? block.Data->PointData : block.Data->CellData, &ArrayView::Name, Name);
  }

  /// If an option takes both kinds and the name is on both, the point array wins.
  bool IsOnPoints(const Block& block) const
  {
    return Kind == "point" || (Kind != "cell" && Find(block, true) != nullptr);
  }

  const char* KindIn(const Block& block) const { return IsOnPoints(block) ? "point" : "cell"; }

  [[noreturn]] void Refuse(const Block& block, const std::string& complaint) const
  {
    throw Refusal(
      Text("The ", KindIn(block), " array \"", Name, "\"", block.Where, " ", complaint), Option);
  }

  /// The array, which has one component, or null.
  const ValuesView* ValuesIn(const Block& block, bool needsNumbers) const
  {
    const ArrayView* array = Find(block, IsOnPoints(block));
    if (array != nullptr && array->Components != 1)
    {
      Refuse(block,
        Text("has ", array->Components, " components. Set ", Option, " to an array with one."));
    }
    if (array != nullptr && needsNumbers && HasType<std::string>(array->Data))
    {
      Refuse(block, Text("does not hold numbers. Set ", Option, " to an array that does."));
    }
    return array != nullptr ? &array->Data : nullptr;
  }

  std::string Option;
  std::string Kind;
  std::string Name;
};

/// A label as 64 bits: a whole number itself, or the hash of a string.
std::uint64_t LabelAt(
  const Control& control, const Block& block, const ValuesView& labels, int cell)
{
  if (const auto* texts = std::get_if<Span<std::string>>(&labels))
  {
    return std::hash<std::string>()(texts->Data[cell]);
  }
  const double value = NumberAt(labels, cell);
  if (HoldsReals(labels) && (value != std::floor(value) || std::abs(value) >= 0x1p63))
  {
    control.Refuse(block,
      Text("holds ", value, " at cell ", cell,
        ". Set RegionArrayName to an array of labels: whole numbers or strings."));
  }
  return static_cast<std::uint64_t>(NumberAt<std::int64_t>(labels, cell));
}

RegionTable ReadRegions(const Source& source, const Control& control, Surface& soup)
{
  RegionTable table;
  const bool listed = source.Blocks.size() > 1 || !control.Name.empty();
  for (int b = 0; b < Count(source.Blocks); ++b)
  {
    const Block& block = source.Blocks[b];
    std::map<std::uint64_t, int> regions;
    const ValuesView* labels = control.ValuesIn(block, false);
    const auto regionOf = [&](int cell)
    {
      const std::uint64_t label = labels != nullptr ? LabelAt(control, block, *labels, cell) : 0;
      const auto [entry, isNew] = regions.try_emplace(label, Count(table.Keys));
      if (isNew)
      {
        table.Blocks.push_back(b);
        const auto* texts = std::get_if<Span<std::string>>(labels);
        const std::string name =
          texts != nullptr ? '"' + texts->Data[cell] + '"' : Text(static_cast<std::int64_t>(label));
        table.Names.push_back((labels != nullptr ? "region " + name : "the surface") + block.Where);
        table.Keys.push_back(Scramble(Scramble(block.Key) ^ label));
      }
      return entry->second;
    };
    if (!listed)
    {
      regionOf(0);
      continue;
    }
    for (int t = block.FirstTriangle; t < block.EndTriangle; ++t)
    {
      soup.Regions.push_back(regionOf(source.CellOf(t)));
    }
  }
  return table;
}

void ReadFrozen(const Source& source, const Control& control, Surface& soup)
{
  for (const Block& block : source.Blocks)
  {
    const ValuesView* flags = control.ValuesIn(block, true);
    for (int t = block.FirstTriangle; flags != nullptr && t < block.EndTriangle; ++t)
    {
      soup.Frozen.resize(soup.Triangles.size(), 0);
      soup.Frozen[t] = NumberAt(*flags, source.CellOf(t)) != 0 ? 1 : 0;
    }
  }
}

/// The limit at a point or a cell, or zero.
double SizeLimitAt(const Control& control, const Block& block, const ValuesView& lengths, int id)
{
  const double length = NumberAt(lengths, id);
  if (std::isnan(length) || length < 0)
  {
    control.Refuse(block,
      Text("holds ", length, " at ", control.KindIn(block), " ", id,
        ". SizingArrayName needs positive lengths, or 0 for no limit."));
  }
  return std::isfinite(length) ? length : 0;
}

void ReadPointSizes(const Source& source, const Control& control, Surface& soup)
{
  for (const Block& block : source.Blocks)
  {
    const ValuesView* lengths = control.IsOnPoints(block) ? control.ValuesIn(block, true) : nullptr;
    for (const int id : lengths != nullptr ? source.UsedPoints(block) : std::vector<int>())
    {
      soup.Sizing.resize(soup.Points.size(), 0);
      soup.Sizing[block.FirstPoint + id] = SizeLimitAt(control, block, *lengths, id);
    }
  }
}

/// Per input triangle, the limit of its cell; empty if the array is on no block's cells.
std::vector<double> ReadCellSizes(const Source& source, const Control& control)
{
  std::vector<double> sizes;
  for (const Block& block : source.Blocks)
  {
    const ValuesView* lengths = control.IsOnPoints(block) ? nullptr : control.ValuesIn(block, true);
    for (int t = block.FirstTriangle; lengths != nullptr && t < block.EndTriangle; ++t)
    {
      sizes.resize(source.Blocks.back().EndTriangle, 0);
      sizes[t] = SizeLimitAt(control, block, *lengths, source.CellOf(t));
    }
  }
  return sizes;
}

/// The least value of the error array at the corners of an input triangle.
double LocalErrorOn(const Source& source, const Control& control, int triangle)
{
  const ValuesView* lengths = control.ValuesIn(source.Blocks[source.BlockOf(triangle)], true);
  double smallest = Infinity;
  for (const int point : source.SampleAt({ triangle }).Points)
  {
    smallest = lengths != nullptr ? std::min(smallest, NumberAt(*lengths, point)) : smallest;
  }
  return smallest;
}

} // namespace

void CheckControlsExist(
  const Source& source, const Options& options, const std::function<bool(bool)>& onAnyRank)
{
  std::vector<Control> controls;
  for (const OptionDescription& option : OptionTable())
  {
    for (const std::string& name : option.NamesIn(options))
    {
      controls.emplace_back(option, name);
    }
  }
  for (const Control& control : controls)
  {
    const bool onPoints = control.Kind == "point";
    const auto anyHas = [&](bool amongPoints)
    {
      return onAnyRank(std::any_of(source.Blocks.begin(), source.Blocks.end(),
        [&](const Block& block) { return control.Find(block, amongPoints) != nullptr; }));
    };
    if ((control.Kind != "cell" && anyHas(true)) || (!onPoints && anyHas(false)) ||
      !onAnyRank(!source.Bounds.isEmpty()))
    {
      continue;
    }
    const char* converter = onPoints ? "Cell Data to Point Data" : "Point Data to Cell Data";
    throw Refusal(Text(control.Option, " names \"", control.Name, "\", but the input has no ",
                    control.Kind, " array of that name. ",
                    anyHas(!onPoints) ? Text("Convert the one that it has with ", converter, ".")
                                      : "Name another array, or none."),
      control.Option);
  }
}

double SmallestLocalError(const Source& source, const Options& options)
{
  const Control control("ErrorArrayName", options);
  double smallest = Infinity;
  for (const Block& block : source.Blocks)
  {
    const ValuesView* lengths = control.ValuesIn(block, true);
    for (const int id : lengths != nullptr ? source.UsedPoints(block) : std::vector<int>())
    {
      const double length = NumberAt(*lengths, id);
      if (!(length > 0))
      {
        control.Refuse(block,
          Text("holds ", length, " at point ", id, ". ErrorArrayName needs positive lengths."));
      }
      smallest = std::min(smallest, length);
    }
  }
  return smallest;
}

void ReadFaceLimits(
  const Source& source, const Provenance& provenance, const Options& options, Surface& clean)
{
  const Control errors("ErrorArrayName", options);
  for (const int t : IdRange<int>{ errors.Name.empty() ? 0 : Count(clean.Triangles) })
  {
    double& error = clean.LocalErrors.emplace_back(Infinity);
    provenance.ForEachSource(
      t, [&](int from) { error = std::min(error, LocalErrorOn(source, errors, from)); });
  }
  const std::vector<double> sizes = ReadCellSizes(source, Control("SizingArrayName", options));
  for (const int t : IdRange<int>{ sizes.empty() ? 0 : Count(clean.Triangles) })
  {
    double& size = clean.FaceSizes.emplace_back(0);
    provenance.ForEachSource(t, [&](int from) { size = TighterLimit(size, sizes[from]); });
  }
}

RegionTable ReadControls(const Source& source, const Options& options, Surface& soup)
{
  ReadFrozen(source, Control("FrozenArrayName", options), soup);
  ReadPointSizes(source, Control("SizingArrayName", options), soup);
  return ReadRegions(source, Control("RegionArrayName", options), soup);
}

} // namespace boundedremesh
