// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/PartTable.h"

#include "Base/Text.h"

namespace boundedremesh
{
namespace
{

[[noreturn]] void RefusePartArray(
  const ArrayView& array, const Block& block, const std::string& fault)
{
  throw Refusal(Text("The cell array \"", array.Name, "\"", block.Where, " ", fault,
                  ". Set PartArrayName to an array with one whole number for each face, from 1."),
    "PartArrayName");
}

const ArrayView* PartArrayOf(const Block& block, const std::string& name)
{
  const ArrayView* array =
    name.empty() ? nullptr : FindArray(block.Data->CellData, &ArrayView::Name, name);
  if (array != nullptr && array->Components != 1)
  {
    RefusePartArray(*array, block, Text("has ", array->Components, " components"));
  }
  if (array != nullptr && HasType<std::string>(array->Data))
  {
    RefusePartArray(*array, block, "does not hold numbers");
  }
  return array;
}

int PartNumberAt(const ArrayView& array, const Block& block, int cell)
{
  constexpr double largest = 1e9; // leaves room for the parts that have no number
  const double value = NumberAt(array.Data, cell);
  if (!(value >= 1 && value <= largest) || value != std::floor(value))
  {
    RefusePartArray(array, block, Text("holds ", value, " at cell ", cell));
  }
  return static_cast<int>(value);
}

/// The index of a key among those seen so far.
template <typename Key>
int IndexIn(std::map<Key, int>& seen, const Key& key)
{
  return seen.try_emplace(key, Count(seen)).first->second;
}

} // namespace

PartTable ReadParts(
  const Source& source, const Options& options, RegionTable& regions, Surface& soup)
{
  std::map<std::uint64_t, int> blocks;
  for (const Block& block : source.Blocks)
  {
    if (block.EndTriangle > block.FirstTriangle)
    {
      IndexIn(blocks, block.Key);
    }
  }
  const bool areBlocksParts = options.PartArrayName.empty() && blocks.size() > 1;
  const RegionTable whole = std::exchange(regions, {});
  PartTable parts;
  std::map<Edge, int> divided;
  std::map<std::pair<std::uint64_t, int>, int> kinds;
  std::map<std::pair<std::uint64_t, int>, int> groups;
  soup.Regions.resize(soup.Triangles.size(), 0);
  for (const Block& block : source.Blocks)
  {
    const ArrayView* array = PartArrayOf(block, options.PartArrayName);
    for (int t = block.FirstTriangle; t < block.EndTriangle; ++t)
    {
      Pace(t);
      const int number = array != nullptr ? PartNumberAt(*array, block, source.CellOf(t))
                                          : (areBlocksParts ? blocks[block.Key] + 1 : 0);
      const int region = soup.Regions[t];
      soup.Regions[t] = IndexIn(divided, { region, number });
      if (soup.Regions[t] == Count(parts.Numbers))
      {
        regions.Blocks.push_back(whole.Blocks[region]);
        regions.Keys.push_back(whole.Keys[region]);
        regions.Names.push_back(whole.Names[region]);
        parts.Numbers.push_back(number);
        parts.BlockKeys.push_back(block.Key);
        parts.Kinds.push_back(IndexIn(kinds, { whole.Keys[region], number }));
        parts.Groups.push_back(IndexIn(groups, { block.Key, number }));
      }
    }
  }
  if (parts.Numbers.size() == 1)
  {
    soup.Regions.clear();
  }
  return parts;
}

} // namespace boundedremesh
